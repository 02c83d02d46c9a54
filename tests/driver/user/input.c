// SPDX-License-Identifier: GPL-2.0-only
/* Bad and untidy writes to every file. */

#include "lib/expect.h"

static const char * const files[] = {
	"message", "frame", "scroll_step_ms", "map_seg7", "brightness", "notice",
};

/* Everything that a write can change. */
static const char *snapshot(const struct display *d)
{
	settle(d);
	return text("%s%s%s%s%s%s %s", get(d, "message"), get(d, "notice"), get(d, "frame"),
		    get(d, "scroll_step_ms"), get(d, "brightness"),
		    hex((u8 *)get(d, "map_seg7"), 128), lit(d));
}

static void expect_refusal(const struct display *d, const char *file, const char *data,
			   size_t length, int error, const char *cause)
{
	const char *before = snapshot(d);

	outlast_log_limit();
	log_mark();
	assert_int_equal(try_put(d, file, data, length), error);
	expect_in(log_text(), cause);
	assert_string_equal(snapshot(d), before);
}

static struct display *showing_text(void)
{
	return display("tm1642", "titanmec,boot-message = \"1234\";");
}

TEST(a_bad_message_is_refused_with_its_cause)
{
	struct display *d = showing_text();

	expect_refusal(d, "message", repeat("x", 4001), 4001, EINVAL, "longer than 4000 bytes");
	expect_refusal(d, "message", repeat("x", 70000), 70000, EINVAL, "longer than 4000 bytes");
	expect_refusal(d, "message", "\377\3761\0002\0", 6, EINVAL, "NUL byte; write UTF-8");
	expect_refusal(d, "message", "12\0", 3, EINVAL, "NUL byte");
}

TEST(a_bad_notice_is_refused_with_its_cause_and_the_old_one_stays)
{
	const char *form = "write 0 to 86400000 ms, a blank and a text", *cases[][2] = {
		{ "12\n", "notice: \"12\"; write 0 to" }, { "door open", form }, { " 5 a", form },
		{ "5\ta", form }, { "-1 a", form }, { "1.5 a", form }, { "86400001 a", form },
		{ "4294967297 a", form }, { "weak", form }, { "weak 5", form },
		{ "weak  5 a", form }, { "5 \377\3761", "notice: starts as UTF-16" },
		{ text("5 %s", repeat("x", 4001)), "notice: longer than 4000 bytes" },
		{ text("%s a%sb", repeat("0", 2000), repeat("\n", 3000)), "notice: longer than" },
	};
	struct display *d = showing_text();
	int i;

	put(d, "notice", "weak 86400000 7");
	for (i = 0; i < ARRAY_SIZE(cases); i++)
		expect_refusal(d, "notice", cases[i][0], strlen(cases[i][0]), EINVAL, cases[i][1]);
	expect_refusal(d, "notice", "5 a\0", 4, EINVAL, "notice: has a NUL byte");
	expect_refusal(d, "message", "a\0", 2, EINVAL, "NUL byte");
	expect_lit(d, "07");
}

TEST(a_bad_frame_is_refused_with_its_cause)
{
	static const char * const cases[][2] = {
		{ "1 2 zz", "word 3 is not a 16-bit hex number" },
		{ "10000", "word 1 is not" },
		{ "-1", "word 1 is not" },
		{ "1;2", "word 1 is not" },
		{ ",1", "word 1 is not" },
		{ "1, ,2", "word 2 is not" },
		{ "\377\3761", "starts as UTF-16 does; write UTF-8" },
		{ "0 400", "word 2 lights SEG11, which the tm1642 lacks" },
		{ "1 1 1 1 1 1 1 1", "too many words; the tm1642 has 7 grids" },
		{ "2000 0 0 0 1", "with GRID5 in use, the pin of SEG14 is a grid" },
	};
	struct display *d = showing_text();
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++)
		expect_refusal(d, "frame", cases[i][0], strlen(cases[i][0]), EINVAL, cases[i][1]);
	expect_refusal(d, "frame", "1\0002", 3, EINVAL, "word 1 is not");
	expect_refusal(d, "frame", repeat("0", 50), 50, EINVAL, "word 1 is not");
	expect_refusal(d, "frame", text("1%s2", repeat(" ", 5000)), 5002, EINVAL, "longer than");
}

TEST(a_map_of_another_size_is_refused)
{
	static const int sizes[] = { 1, 64, 127, 129, 256, 5000 };
	struct display *d = showing_text();
	int i;

	for (i = 0; i < ARRAY_SIZE(sizes); i++)
		expect_refusal(d, "map_seg7", repeat("x", sizes[i]), sizes[i], EINVAL,
			       "it takes 128 in one write");
}

TEST(a_bad_number_is_refused)
{
	struct display *d = showing_text();

	expect_refusal(d, "scroll_step_ms", "-1", 2, EINVAL, "");
	expect_refusal(d, "scroll_step_ms", "\n", 1, EINVAL, "");
	expect_refusal(d, "scroll_step_ms", "0x10", 4, EINVAL, "");
	expect_refusal(d, "scroll_step_ms", "4294967296", 10, ERANGE, "");
	expect_refusal(d, "brightness", "on", 2, EINVAL, "");
	expect_refusal(d, "num_chars", "4", 1, EACCES, "");
}

#define BOM	"\xef\xbb\xbf"

TEST(a_number_or_a_word_may_have_blanks_a_cr_and_a_byte_order_mark)
{
	static const char * const cases[][3] = {
		{ "scroll_step_ms", "250\r\n", "250\n" },
		{ "scroll_step_ms", BOM " 300\t\r", "300\n" },
		{ "scroll_pause_ms", "  4294967295 \r\n\r\n", "4294967295\n" },
		{ "scroll_gap", " 00000000000000000000000000000000004 \r\n", "4\n" },
		{ "scroll_mode", BOM " once \r\n", "loop [once] bounce ticker\n" },
		{ "align", " centre\r\n", "left right [center]\n" },
		{ "blink", BOM " 1, colon \r\n", "1 colon\n" },
		{ "blink", " off\r\n", "\n" },
		{ "notice", BOM "9000  a b \r\n", " a b \n" },
	};
	struct display *d = showing_text();
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		put(d, cases[i][0], cases[i][1]);
		expect_file(d, cases[i][0], cases[i][2]);
	}
	assert_int_equal(try_put(d, "scroll_mode", "centre", 6), EINVAL);
	assert_int_equal(try_put(d, "scroll_gap", "1 2", 3), EINVAL);
}

TEST(hex_words_may_be_pasted_from_a_c_array)
{
	static const char * const forms[] = {
		"0x71, 0x06", "71,6", "0x71 , 0X06,\n", BOM "\t0x71,\r\n\t0x06,\r\n",
	};
	struct display *digits = display("tm1640", ""), *matrix = display("tm1640", MATRIX);
	int i;

	for (i = 0; i < ARRAY_SIZE(forms); i++) {
		put(digits, "segments", forms[i]);
		put(matrix, "columns", forms[i]);
		expect_ram(digits, "71 06");
		expect_ram(matrix, "71 06");
		show(digits, "");
		show(matrix, "");
		put(digits, "frame", forms[i]);
		expect_ram(digits, "71 06");
		show(digits, "");
	}
}

TEST(a_write_of_no_bytes_changes_nothing)
{
	struct display *d = showing_text();
	int i;

	for (i = 0; i < ARRAY_SIZE(files); i++)
		expect_refusal(d, files[i], "", 0, 0, "");
}

TEST(each_part_of_a_split_write_stands_alone)
{
	struct display *d = showing_text();
	int fd = open(path_of(d, "message"), O_WRONLY);

	assert_int_equal(write(fd, "88", 2), 2);
	assert_int_equal(write(fd, "1", 1), 1);
	close(fd);
	settle(d);
	expect_lit(d, "06");
	expect_file(d, "message", "1\n");
}

TEST(refusals_do_not_flood_the_log)
{
	struct display *d = showing_text();
	int i;

	outlast_log_limit();
	for (i = 0; i < 100; i++)
		assert_int_equal(try_put(d, "message", "\0", 1), EINVAL);
	assert_in_range(log_count("\n"), 1, 20);
}

TEST(random_bytes_are_taken_or_change_nothing)
{
	struct display *d = showing_text();
	int round, refused = 0, i;
	u8 data[300];

	put(d, "scroll_step_ms", "0");
	seed(7);
	for (round = 0; round < 200; round++) {
		const char *file = files[below(ARRAY_SIZE(files))], *before = snapshot(d);
		int length = below(4) ? 1 + below(sizeof(data)) : 128, error;

		for (i = 0; i < length; i++)
			data[i] = below(256);
		error = try_put(d, file, data, length);
		if (error) {
			assert_int_equal(error, EINVAL);
			assert_string_equal(snapshot(d), before);
			refused++;
		}
	}
	assert_in_range(refused, 100, 190);
}

static const char *random_cells(int count)
{
	static const u32 limits[] = { 2, 8, 8, 17, 300, 0x7fffffff };

	return count ? text("%s %u", random_cells(count - 1),
			    below(limits[below(ARRAY_SIZE(limits))])) : "";
}

static const char *random_value(void)
{
	static const char * const fixed[] = {
		"", "= \"\"", "= \"on\"", "= \"a\", \"b\"", "= <180>", "= [02 01 00]", "= [41]",
		"= [07 06 05 04 03 02 01]", "= [00 01 02 03 04 05 0b 0c]", "= <0x0100001c>",
	};

	if (below(2))
		return fixed[below(ARRAY_SIZE(fixed))];
	return text("= <%s>", random_cells(below(2) ? 1 : below(3) ? 2 : below(40)));
}

/* Each name appears with a chance of one in so many. */
static const char *random_properties(const char *names, int odds)
{
	int length = strcspn(names, "\n ");

	if (!length)
		return "";
	return text("%s %s", below(odds) ? "" : text("%.*s %s;", length, names, random_value()),
		    random_properties(names + length + 1, odds));
}

TEST(a_random_description_works_or_gets_one_line)
{
	static const char own[] = "display-width-chars default-brightness max-brightness rotation\n"
		"titanmec,boot-message retain-state-shutdown clock-frequency linux,keymap\n"
		"poll-interval debounce-delay-ms autorepeat titanmec,digit-order titanmec,matrix\n"
		"titanmec,segment-order titanmec,common-anode linux,default-trigger\n"
		"titanmec,scroll-mode titanmec,scroll-step-ms titanmec,scroll-gap ";
	int round, taken = 0;

	seed(8);
	for (round = 0; round < 100; round++) {
		struct display *d = plug(sheets[below(SHEETS)].name);
		const char *properties = random_properties(own, 12);

		if (!below(5))
			properties = text("%s" NODES("digit@0 { %s };"), properties,
					  random_properties("reg segments colon ", 1));
		if (!below(5))
			properties = text("%s" ICONS("led@0,0 { reg = <%u 8>; %s };"), properties,
					  below(8), random_properties("label function color ", 2));

		log_mark();
		if (describe(d, properties)) {
			put(d, "brightness", "1");
			show(d, "8");
			assert_string_not_equal(lit(d), "");
			taken++;
		} else if (log_count("error -") != 1) {
			fail_msg("{ %s } logged: %s", properties, log_text());
		}
		reset_boards(true);
	}
	assert_in_range(taken, 15, 85);
}
