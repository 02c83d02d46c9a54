// SPDX-License-Identifier: GPL-2.0-only
/* Bad and untidy writes to every file. */

#include "lib/expect.h"

static const char * const files[] = {
	"message", "frame", "scroll_step_ms", "map_seg7", "brightness", "notice",
};

/* Everything that a write can change. */
static const char *snapshot(const struct display *d)
{
	static const char * const names[] = {
		"message", "notice", "segments", "columns", "frame", "brightness", "align", "blink",
		"scroll_mode", "scroll_step_ms", "scroll_pause_ms", "scroll_gap",
	};
	const char *all = "";

	settle(d);
	for_each_index(names)
		if (!access(path_of(d, names[i]), F_OK))
			all = text("%s%s", all, get(d, names[i]));
	if (!access(path_of(d, "map_seg7"), F_OK))
		all = text("%s%s", all, hex((u8 *)get(d, "map_seg7"), 128));
	return text("%s %s", all, lit(d));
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

/* Each of the strings after @cause fails with EINVAL. An @ in them stands for a NUL byte. */
static void expect_invalid(const struct display *d, const char *file, const char *cause, ...)
{
	va_list values;
	char *value, *nul;

	va_start(values, cause);
	while ((value = va_arg(values, char *))) {
		size_t length = strlen(value);

		value = strdup(value);
		while ((nul = memchr(value, '@', length)))
			*nul = '\0';
		expect_refusal(d, file, value, length, EINVAL, text("%s: %s", file, cause));
		free(value);
	}
	va_end(values);
}

#define expect_invalid(...)	expect_invalid(__VA_ARGS__, NULL)

/* The settings are not the defaults, so that a write which resets one is noticed. */
static struct display *showing_text(void)
{
	struct display *d = display("tm1642", "titanmec,boot-message = \"1234\";"
				    "titanmec,align = \"right\"; titanmec,scroll-mode = \"bounce\";"
				    "titanmec,scroll-step-ms = <7>; titanmec,scroll-gap = <7>;"
				    "titanmec,scroll-pause-ms = <7>;");

	/* The text has no colon and leaves this digit blank, so the picture does not change. */
	put(d, "blink", "2 colon");
	return d;
}

#define TOO_LONG	"longer than 4000 bytes"
#define UTF16		"starts as UTF-16 does; write UTF-8"

TEST(a_bad_message_is_refused_with_its_cause)
{
	struct display *d = showing_text();

	expect_invalid(d, "message", TOO_LONG, repeat("x", 4001), repeat("x", 70000));
	expect_invalid(d, "message", "has a NUL byte; write UTF-8", "\377\3761@2@", "12@");
	expect_invalid(d, "message", UTF16, "\xff\xfe\x1f\x04\x38\x04", "\xfe\xff\x04\x1f");
}

TEST(a_bad_write_is_refused_with_its_cause_and_ends_no_notice)
{
	struct display *d = showing_text();

	put(d, "notice", "weak 86400000 7");
	expect_invalid(d, "notice", "\"12\"; write 0 to 86400000 ms, a blank and a text", "12\n");
	expect_invalid(d, "notice", "\"", "door open", " 5 a", "5\ta", "-1 a", "1.5 a",
		       "86400001 a", "4294967297 a", "weak", "weak 5", "weak  5 a");
	expect_invalid(d, "notice", UTF16, "5 \377\3761");
	expect_invalid(d, "notice", "has a NUL byte", "5 a@");
	expect_invalid(d, "notice", TOO_LONG, text("5 %s", repeat("x", 4001)),
		       text("%s a%sb", repeat("0", 2000), repeat("\n", 3000)));
	expect_invalid(d, "message", "has a NUL byte", "a@");
	expect_lit(d, "00 00 00 00 00 00 07");
}

static struct display *showing_drawing(const char *properties, const char *file)
{
	struct display *d = display("tm1640", properties);

	put(d, file, "1");
	return d;
}

TEST(a_bad_drawing_is_refused_with_its_cause)
{
	struct display *d = showing_drawing("", "segments");

	expect_invalid(d, "segments", "word 2 is not a 16-bit hex", "2 g", "2 -1", "2 3;4", "2,,4",
		       "2 10000", "2 0x", "2 0000000000000001");
	expect_invalid(d, "segments", "has a NUL byte", "2@3");
	expect_invalid(d, "segments", TOO_LONG, text("%s2", repeat("2 ", 2000)),
		       repeat("2 ", 40000));
	expect_invalid(d, "segments", "word 3 is 100; a digit takes 0 to ff", "2 3 100");
	expect_invalid(showing_drawing(FOURTEEN, "segments"), "segments",
		       "word 1 is 8000; a digit takes 0 to 7fff", "8000");
	expect_invalid(showing_drawing(MATRIX SEGMENTS("0 1 2 3 4"), "columns"), "columns",
		       "word 1 is 20; a column takes 0 to 1f", "20");
}

TEST(a_bad_frame_or_setting_is_refused_with_its_cause)
{
	static const char * const cases[][3] = {
		{ "frame", "word 3 is not a 16-bit hex number", "1 2 zz" },
		{ "frame", "word 2 is not", "1, ,2" },
		{ "frame", UTF16, "\377\3761" },
		{ "frame", "word 2 lights SEG11, which the tm1642 lacks", "0 400" },
		{ "frame", "too many words; the tm1642 has 7 grids", "1 1 1 1 1 1 1 1" },
		{ "frame", "with GRID5 in use, the pin of SEG14 is a grid", "2000 0 0 0 1" },
		{ "scroll_mode", "\"twice\"; it is loop, once, bounce or ticker", "twice\n" },
		{ "scroll_gap", "\"-1\"; it is a number", "-1" },
		{ "scroll_gap", "\"\"; it is a number", "\n" },
		{ "scroll_pause_ms", "\".5\"; it is a number from 0 to 4294967295", ".5" },
		{ "scroll_step_ms", "\"2s\"; it is a number", "2s" },
		{ "align", "\"middle\"; it is left, right or center", "middle\n" },
		{ "align", "", "left@x" },
		{ "blink", "\"7\"; write on, off or a list of 0-6, colon or both", "7" },
	};
	struct display *d = showing_text();

	for_each_index(cases)
		expect_invalid(d, cases[i][0], cases[i][1], cases[i][2]);
	expect_invalid(d, "frame", "word 1 is not", "10000", "-1", "1;2", ",1", "1@2",
		       repeat("0", 50));
	expect_invalid(d, "frame", TOO_LONG, text("1%s2", repeat(" ", 5000)));
	expect_invalid(d, "scroll_step_ms", "", "-1", "\n", "0x10");
	expect_invalid(d, "blink", "", "3-1", "-1", "colons", "1colon", "1\nx", "0 onn", "0 off",
		       "none,colon", "1@2");

	expect_refusal(d, "scroll_gap", "1001\n", 5, ERANGE,
		       "scroll_gap: \"1001\"; it is a number from 0 to 1000");
	expect_refusal(d, "scroll_pause_ms", "4294967296", 10, ERANGE,
		       "scroll_pause_ms: \"4294967296\"; it is a number");
	expect_refusal(d, "scroll_step_ms", "4294967296", 10, ERANGE, "");
	expect_refusal(d, "brightness", "on", 2, EINVAL, "");
	expect_refusal(d, "num_chars", "4", 1, EACCES, "");
}

TEST(a_map_of_another_size_is_refused)
{
	static const int sizes[] = { 1, 64, 127, 129, 256, 5000 };
	struct display *d = showing_text();

	for_each_index(sizes)
		expect_refusal(d, "map_seg7", repeat("x", sizes[i]), sizes[i], EINVAL,
			       "it takes 128 in one write");
}

#define WITH_COLON(leds)	NODES(DIGIT(0, 0, SEVEN(0) "; colon = <" leds ">"))

TEST(a_bad_setting_or_colon_in_the_description_is_refused_with_its_cause)
{
	static const char * const cases[][2] = {
		{ "titanmec,align = \"middle\";",
		  "titanmec,align: \"middle\"; it is left, right or center" },
		{ "titanmec,scroll-mode = \"round\";",
		  "titanmec,scroll-mode: \"round\"; it is loop, once, bounce or ticker" },
		{ "titanmec,scroll-gap = <1001>;",
		  "titanmec,scroll-gap: 1001; it must be 0 to 1000" },
		{ "titanmec,scroll-step-ms = <1 2>;", "titanmec,scroll-step-ms: not one number" },
		{ "titanmec,scroll-pause-ms;", "titanmec,scroll-pause-ms: not one number" },
		{ WITH_COLON("0 7 0 6"), "digits colon: the LED <0 6> is used twice" },
		{ WITH_COLON("0 7 16 0"), "digits colon: no grid 16" },
		{ WITH_COLON("1 0 1 1 1 2 1 3 1 4"), "colon: 10 cells; it takes 1 to 4 x 2" },
	};

	for_each_index(cases) {
		assert_false(describe(plug("tm1640"), cases[i][0]));
		expect_in(log_text(), cases[i][1]);
		reset_boards(true);
	}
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
		{ "notice", BOM "9000  a b\r\n", " a b\n" },
	};
	struct display *d = showing_text();

	for_each_index(cases) {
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

	for_each_index(forms) {
		put(digits, "segments", forms[i]);
		put(matrix, "columns", forms[i]);
		expect_ram(digits, "71 06");
		expect_ram(matrix, "71 06");
		show(digits, "");
		show(matrix, "");
		expect_put_ram(digits, "frame", forms[i], "71 06");
		show(digits, "");
	}
}

TEST(a_write_of_no_bytes_changes_nothing)
{
	struct display *d = showing_text();

	for_each_index(files)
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
	expect_lit(d, "00 00 00 00 00 00 06");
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
	put(d, "blink", "off");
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
