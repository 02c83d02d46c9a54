// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx wiring, answered by a viewer who sees only the model's light. */

#include <sys/socket.h>
#include <sys/wait.h>

#include "lib/test.h"

/* Words a lit digit as the helper asks: "3", "3.", or "3abp", and "3:". */
static const char *look(const struct display *d, const struct layout *layout)
{
	struct chip chip = chip_of(d);
	const char *answer = "-";
	int position, i;

	for (position = 0; position < layout->width; position++) {
		const int *led = layout->led[position];
		bool point = led_is_lit(&chip, led[POINT]);
		const char *letters = "";

		for (i = 0; i < layout->segments; i++)
			if (led_is_lit(&chip, led[i]))
				letters = text("%s%c", letters, 'a' + i);

		if (strlen(letters) == layout->segments)
			answer = text("%s %d%s", answer, position + 1, point ? "." : "");
		else if (*letters || point)
			answer = text("%s %d%s%s", answer, position + 1, letters, point ? "p" : "");
		if (led_is_lit(&chip, led[COLON]))
			answer = text("%s %d:", answer, position + 1);
	}
	return answer;
}

/* Answers until the helper ends, and counts the questions. Its result goes to a file. */
static int converse(const struct display *d, const struct layout *layout, const char *options)
{
	int ends[2], questions = 0, status;
	char prompt[4096] = "";
	size_t length = 0;
	pid_t helper;

	socketpair(AF_UNIX, SOCK_STREAM, 0, ends);
	helper = spawn(text("tm16xx wiring %s <&%d 2>&%d >/tmp/answer", options, ends[1], ends[1]));
	close(ends[1]);

	while (read(ends[0], prompt + length, 1) == 1) {
		prompt[++length] = '\0';
		if (length < 3 || strcmp(prompt + length - 3, " > "))
			continue;

		settle(d);
		if (strstr(prompt, "How many rows"))
			dprintf(ends[0], "%d\n", layout->segments);
		else if (strstr(prompt, "How many"))
			dprintf(ends[0], "%d\n", layout->width);
		else if (strstr(prompt, "is a colon lit"))
			dprintf(ends[0], "0\n");
		else
			dprintf(ends[0], "%s\n", strstr(prompt, "(y/n)") ? "y" : look(d, layout));
		assert_true(++questions < 40);
		length = 0;
	}

	close(ends[0]);
	waitpid(helper, &status, 0);
	if (status)
		fail_msg("with { %s }: %s", layout->properties, prompt);
	return questions;
}

/* Finds the wiring, and gives the chip the answer. */
static struct display *find_and_apply(const struct layout *layout, const char *options,
				      bool regular, int *questions)
{
	struct display *d = shipped(layout->chip->name, "");
	const char *answer;

	show(d, "old");
	*questions = converse(d, layout, options);
	assert_string_equal(get(d, "message"), "old\n");
	reset_boards(true);

	answer = read_file("/tmp/answer", NULL);
	if (regular)
		assert_null(strstr(answer, "/dts-v1/"));
	if (!strstr(answer, "/dts-v1/"))
		return shipped(layout->chip->name, answer);

	d = plug(layout->chip->name);
	assert_true(apply_shipped(d, layout->chip->name, answer));
	put(d, "scroll_step_ms", "0");
	return d;
}

static int try_board(const struct sheet *chip, enum style style, int width, int segments)
{
	struct layout layout;
	struct display *d;
	int questions, i;

	for (i = 0; !random_layout(&layout, chip, style, width, segments); i++)
		if (i == 30)
			return 0;

	d = find_and_apply(&layout, segments == 14 ? "--seg14" : "", style != IRREGULAR,
			   &questions);
	for (i = 0; i < 5; i++)
		expect_random_text(d, &layout);
	reset_boards(true);
	return questions;
}

TEST_EACH(any_chip, shuffled_wirings_are_found)
{
	/* Each segment pin takes a question. */
	int most = __builtin_popcount(sheet_segments(chip, 0)) == 14 ? 20 : 19;

	seed(chip - sheets);
	assert_in_range(try_board(chip, CATHODE, 4, 7), 1, most);
	assert_in_range(try_board(chip, COMMON_ANODE, 5, 7), 0, most);
	assert_in_range(try_board(chip, IRREGULAR, 3, 7), 1, most);
}

TEST(eight_regular_digits_take_under_twenty_questions)
{
	static const char * const chips[] = { "tm1640", "tm1638", "tm1642" };
	int i;

	seed(1);
	for (i = 0; i < ARRAY_SIZE(chips); i++) {
		const struct sheet *sheet = &sheets[sheet_find(chips[i])];

		assert_in_range(try_board(sheet, COMMON_ANODE, 8, 7), 1, 19);
		if (sheet_grids(sheet, sheet_last_mode(sheet)) >= 8)
			assert_in_range(try_board(sheet, CATHODE, 8, 7), 1, 19);
	}
}

TEST(sixteen_digits_and_fourteen_segments_are_found)
{
	seed(2);
	assert_true(try_board(&sheets[0], CATHODE, 16, 7));
	assert_true(try_board(&sheets[0], COMMON_ANODE, 16, 7));
	assert_true(try_board(&sheets[0], IRREGULAR, 6, 14));
}

TEST(a_matrix_is_found)
{
	static const u8 hi[] = { 0x7f, 0x08, 0x08, 0x7f, 0x00, 0x7d, 0x00, 0x00 };
	struct layout layout;
	struct chip seen;
	struct display *d;
	int questions, x, y;

	seed(3);
	assert_true(random_layout(&layout, &sheets[0], COMMON_ANODE, 8, 8));
	d = find_and_apply(&layout, "--matrix 8", true, &questions);

	show(d, "Hi");
	seen = chip_of(d);
	for (x = 0; x < 8; x++)
		for (y = 0; y < 8; y++)
			assert_int_equal(led_is_lit(&seen, layout.led[x][y]), hi[x] >> y & 1);
}

/* For a plain TM1640 with four digits, in the short forms that a person would use. */
#define SEGMENT_ANSWERS	"a\nB\nc\nd\ne\nf\ng\n.\n"
#define GRID_ANSWERS	"1. 3.\n2-3.\n4.\n-\n\n"
#define NO_COLON	"0\n"

static const char *answer_with(const char *answers, int expected_status)
{
	put_file("/tmp/typed", answers);
	return fails(expected_status, "tm16xx wiring </tmp/typed");
}

TEST(short_answers_work_and_nonsense_is_asked_again)
{
	struct display *d = display("tm1640", "default-brightness = <0>;");
	const char *output = answer_with("four\n4\n5a\nz\n" SEGMENT_ANSWERS GRID_ANSWERS
					 "\n4\n" NO_COLON "y\n", 0);

	expect_in(output, "Type a number from 1 to 18");
	expect_in(output, "'5a' is not on this board");
	expect_in(output, "'z' is not on this board");
	expect_in(output, "Type a number from 0 to 3");
	assert_string_equal(strstr(output, "\n\ndisplay-"), "\n\ndisplay-width-chars = <4>;\n");
	assert_string_equal(get(d, "brightness"), "0\n");
}

TEST(wrong_answers_are_named_and_the_text_comes_back)
{
	struct display *d = display("tm1640", "titanmec,boot-message = \"1\";");

	expect_in(answer_with("4\na\na\n", 1), "1a cannot be lit twice");
	expect_in(answer_with("4\n" SEGMENT_ANSWERS "1.\n2.\n4.\n-\n-\n", 1), "3a was missed");
	expect_in(answer_with("4\n" SEGMENT_ANSWERS "1. 3.\n2.\n4.\n-\n-\n", 1), "disagree on 3a");
	expect_in(answer_with("4\n" SEGMENT_ANSWERS GRID_ANSWERS NO_COLON "n\n", 1),
		  "an answer was wrong");
	expect_in(answer_with("4\na\n", 1), "stopped with no answer");
	settle(d);
	assert_string_equal(lit(d), "06");
}

/* What the helper printed on standard output. */
static const char *wiring_from(const char *answers)
{
	put_file("/tmp/typed", answers);
	return run(NULL, "tm16xx wiring </tmp/typed 2>/tmp/asked");
}

/* A TM1650 clock with segments=05:07:02:03:04:06:01:00. Its one mark is the colon. */
TEST(the_colon_is_asked_for_or_taken_from_an_answer)
{
	static const char * const answers[] = {
		"4\n2p\ng\nc\nd\ne\na\nf\nb\n1 3\n2. 3\n4\n1\n2\ny\n",
		"4\n2:\ng\nc\nd\ne\na\nf\nb\n1 3\n2 2: 3\n4\ny\n",
	};
	const char *properties;
	struct display *d;
	int i;

	for (i = 0; i < ARRAY_SIZE(answers); i++) {
		display("tm1650", "");
		properties = wiring_from(answers[i]);
		expect_in(properties, "titanmec,colon-after = <2>;");
		if (!i)
			expect_in(read_file("/tmp/asked", NULL), "nothing is lit after digit 1");
		reset_boards(true);

		d = display("tm1650", properties);
		show(d, "7:30");
		expect_ram(d, "00 a5 ae fc");
		reset_boards(true);
	}
}

TEST(a_colon_beside_a_point_takes_an_overlay)
{
	display("tm1638", "");
	expect_in(wiring_from("2\na\nb\nc\nd\ne\nf\ng\np\n1:\n-\n1. 1:\n2.\n-\n-\ny\n"),
		  "colon = <0 8>;");
}

TEST(a_matrix_is_asked_for_its_rows_and_columns_and_not_for_digits)
{
	const char *properties, *asked;

	display("tm1640", MATRIX);
	properties = wiring_from("2\n3\nb\na\n-\n-\n-\n-\n-\n-\n1 3\n2 3\n-\n-\n-\ny\n");
	asked = read_file("/tmp/asked", NULL);
	expect_in(asked, "How many rows?");
	assert_null(strstr(asked, "digit"));
	assert_string_equal(properties, MATRIX "\ndisplay-width-chars = <3>;\n"
					"titanmec,segment-order = [01 00];\n");

	expect_in(fails(1, "tm16xx wiring --seg7 </dev/null"), "How many digits?");
}
