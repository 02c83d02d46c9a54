// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx show --number */

#include "lib/expect.h"

#define NUMBERS		150

static void expect_number(const struct display *d, const char *typed, const char *shown)
{
	run(NULL, text("tm16xx show -d %s --number \"%s\"", d->label, typed));
	expect_file(d, "message", text("%s\n", shown));
}

TEST(a_number_gives_up_its_decimals_and_then_its_unit)
{
	/* Typed, on four digits with points, and on four with none */
	static const char * const cases[][3] = {
		{ "23.456", "23.46", "  23" }, { "21.5°C", "22°C", "22°C" },
		{ "-7,25", "-7.25", "  -7" }, { "12345", "----", "----" },
		{ "+007.50", " 7.50", "   8" }, { "-.0004", "0.000", "   0" },
		{ "9999.5", "----", "----" }, { "123.4 °C", "123°", "123°" },
		{ " 5 V ", " 5 V", " 5 V" }, { "−1.25 m3", "-1m3", "-1m3" },
		{ "1234%", "1234", "1234" }, { "1.5℃", "1.5℃", " 2℃" },
		{ "2.49999999999999999999999", "2.500", "   2" },
		{ "temp=47.2'C", "47°C", "47°C" }, { "volt=0.8600V", "0.86V", "  1V" },
	};
	struct display *with = display("tm1640", WIDTH(4)), *without = display("tm1616", "");
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		expect_number(with, cases[i][0], cases[i][1]);
		expect_number(without, cases[i][0], cases[i][2]);
	}
	expect_number(with, repeat("9", 4000), "----");
	expect_number(with, text("0.%s", repeat("9", 3998)), "1.000");
	expect_number(with, text("12%s", repeat("°", 1999)), "12°°");

	run(NULL, "tm16xx show -d display --number -12.6");
	settle(with);
	expect_ram(with, "40 06 db 7d");
}

TEST(a_line_that_is_no_number_is_refused_and_the_next_is_read)
{
	static const char * const lines[] = {
		"1e-05", "12:34", "1,234.5", "1E5", "1.2.3", "1 000", "1'000", "0xff", "4k7", "3/4",
		"nan", "-", ".", "", "--5", "$5", "error=1 error_msg=none", "no reply=1",
	};
	struct display *d = display("tm1640", WIDTH(4));
	const char *input = "", *output;
	int i;

	for (i = 0; i < ARRAY_SIZE(lines); i++)
		input = text("%s%s\n", input, lines[i]);
	put_file("/tmp/note", text("%s\033[1m7\033[m\r\n\n", input));

	forget(d);
	output = fails(1, "tm16xx show --number </tmp/note");
	for (i = 0; i < ARRAY_SIZE(lines); i++)
		expect_in(output, text("line %d: '%s' is not a number", i + 1, lines[i]));
	settle(d);
	assert_string_equal(writes(d), "c3 07");
}

TEST(else_shows_its_text_for_anything_but_a_number)
{
	static const char * const inputs[] = { "echo nan", "echo 1; echo", "echo a=b", "true" };
	struct display *d = display("tm1640", WIDTH(4));
	int i;

	for (i = 0; i < ARRAY_SIZE(inputs); i++) {
		expect_number(d, "7", "   7");
		assert_string_equal(run(NULL, text("(%s) | tm16xx show --number --else ----",
						   inputs[i])), "");
		expect_file(d, "message", "----\n");
	}
}

TEST(a_number_on_a_matrix_does_not_scroll_and_is_at_the_right)
{
	struct display *d = shipped("tm1640-16x8", "");

	expect_number(d, "3.14159", "3.142");
	expect_file(d, "scroll_passes", "1\n");
	expect_number(d, "12345", "----");
	expect_number(d, "1.5", "  1.5");
	expect_number(d, "11", "   11");
	settle(d);
	expect_ram(d, "00 00 00 00 00 00 00 00 00 42 7f 40 00 42 7f 40");
}

/* Digits on the first grids, with a to g and the point on the first segment pins */
struct board {
	const char *overlay;
	const char *properties;
	int width;
	/* A bit for each digit that has a point, from the left */
	unsigned int points;
};

static u64 power_of_ten(int exponent)
{
	return exponent ? 10 * power_of_ten(exponent - 1) : 1;
}

/* Lights a text that has its point before its last decimals, as far right as it can stand. */
static bool place(const struct board *board, const char *chars, int decimals, u16 grids[16])
{
	static const u8 shapes[] = { 0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f };
	int length = strlen(chars), point = length - decimals - 1, start, i;

	for (start = board->width - length; start >= 0; start--) {
		if (decimals && !(board->points >> (start + point) & 1))
			continue;

		for (i = 0; i < length; i++)
			grids[start + i] = chars[i] == '-' ? 0x40 : shapes[chars[i] - '0'];
		grids[start + point] |= decimals ? 0x80 : 0;
		return true;
	}
	return false;
}

/* What the board should light for value / 10^scale, worked out in integers. */
static const char *expected(const struct board *board, bool negative, u64 value, int scale)
{
	u16 grids[16] = { };
	int decimals;

	for (decimals = scale; decimals >= 0; decimals--) {
		u64 step = power_of_ten(scale - decimals);
		unsigned long long rounded = (value + step / 2) / step;

		if (place(board, text("%s%0*llu", negative && rounded ? "-" : "", decimals + 1,
				      rounded), decimals, grids))
			return words(grids);
	}
	place(board, repeat("-", board->width), 0, grids);
	return words(grids);
}

static void try_a_random_number(const struct display *d, const struct board *board, int pipe)
{
	int scale = below(8), digits = 1 + below(board->width + 2) + scale, sign = below(3);
	const char *typed = "", *wanted;
	u64 value = 0;

	/* These digits make ties, carries and zeros common. */
	while (digits--) {
		int digit = below(2) ? below(10) : "00459999"[below(8)] - '0';

		value = 10 * value + digit;
		typed = text("%s%d%s", typed, digit,
			     scale && digits == scale ? below(4) ? "." : "," : "");
	}
	typed = text("%.*s%s", sign < 2, &"-+"[sign], typed);

	dprintf(pipe, "%s\n", typed);
	await_reader(pipe);
	settle(d);
	wanted = expected(board, !sign, value, scale);
	if (strcmp(lit(d), wanted))
		fail_msg("%s on %s { %s } lights %s, not %s", typed, board->overlay,
			 board->properties, lit(d), wanted);
}

TEST(random_numbers_agree_with_integer_arithmetic)
{
	static const struct board boards[] = {
		{ "tm1640", WIDTH(4), 4, 0x0f },
		{ "tm1640", WIDTH(8) "titanmec,align = \"center\";", 8, 0xff },
		{ "tm1640", WIDTH(1), 1, 0x01 },
		{ "tm1616", "", 4, 0 },
		{ "tm1637-clock", "", 4, 0 },
		{ "tm1640", WIDTH(5) COLON_AFTER(3), 5, 0x1b },
	};
	const char *align;
	struct display *d;
	FILE *pipe;
	int i, round;

	seed(24);
	for (i = 0; i < ARRAY_SIZE(boards); i++) {
		reset_boards(true);
		d = shipped(boards[i].overlay, boards[i].properties);
		align = get(d, "align");
		pipe = popen("tm16xx show --number", "w");
		for (round = 0; round < NUMBERS; round++)
			try_a_random_number(d, &boards[i], fileno(pipe));
		assert_int_equal(pclose(pipe), 0);
		expect_file(d, "align", align);
	}
}
