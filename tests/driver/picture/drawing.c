// SPDX-License-Identifier: GPL-2.0-only
/* The segments and columns files. */

#include "lib/expect.h"

/* What all of a display's modules light */
static const char *row_lit(const struct display *d)
{
	return d->modules > 1 ? text("%s | %s", lit(d), lit(d + 1)) : lit(d);
}

static void expect_like_text(const struct display *d, const char *file, const char *drawing,
			     const char *message)
{
	const char *expected;

	show(d, message);
	expected = row_lit(d);
	show(d, "");
	assert_string_not_equal(row_lit(d), expected);
	put(d, file, drawing);
	assert_string_equal(row_lit(d), expected);
}

TEST(segments_follow_the_wiring_of_a_six_digit_module)
{
	struct display *d = shipped("tm1637-6digit", "");

	expect_like_text(d, "segments", "06 5b 4f 66 6d 7d\n", "123456");
	expect_ram(d, "4f 5b 06 7d 6d 66");
}

TEST_EACH(any_chip, segments_look_like_text_on_every_chip)
{
	expect_like_text(display(chip->name, ""), "segments", "06 5b 4f 66", "1234");
}

TEST(segments_follow_rotation_and_align_across_a_row)
{
	struct display *d = start(plug_several("tm1640", 2), WIDTH(3) TURNED ANODE);

	expect_like_text(d, "segments", "06 db 4f 66", "12.34");
	put(d, "align", "right");
	expect_like_text(d, "segments", "06 db 4f 66", "12.34");
}

TEST(bit_7_is_the_point_or_else_the_colon)
{
	struct display *clock = shipped("tm1637-clock", TURNED);
	struct display *d = display("tm1642", NODES(DIGIT(0, 0, SEVEN(0) ", <0 7>; colon = <0 8>")
						    DIGIT(1, 1, SEVEN(1) "; colon = <1 8>")
						    DIGIT(2, 2, SEVEN(2))));

	expect_put_lit(d, "segments", "81 82 84", "81 102 04");
	expect_like_text(clock, "segments", "06 db 4f 66", "12:34");
}

TEST(fourteen_segments_have_the_bits_of_their_map)
{
	struct display *d = display("tm1640", FOURTEEN);
	const u8 *k = (const u8 *)get(d, "map_seg14") + 2 * 'K';

	expect_like_text(d, "segments", text("%x", 0x4000 | k[0] << 8 | k[1]), "K.");
	expect_put_ram(d, "segments", "80", "00 01");
}

TEST(columns_look_like_text_at_every_rotation)
{
	int degrees;

	for (degrees = 0; degrees < 360; degrees += 90)
		expect_like_text(start(plug_several("tm1640", 2),
				       text(MATRIX WIDTH(8) "rotation = <%d>;", degrees)),
				 "columns", "7f 40 40 40 0 7f 8 8 7f 0 7d", "LHi");
}

TEST(a_column_may_have_sixteen_rows)
{
	struct display *d = display("tm1640", MATRIX "rotation = <90>;");

	expect_put_ram(d, "columns", "c001", "01 01 00 00 00 00 00 00 00 00 00 00 00 00 00 01");
}

TEST(a_drawing_blinks_as_text_does)
{
	struct display *d = shipped("tm1637-clock", "");

	put(d, "segments", "06 db 4f 66");
	put(d, "blink", "0 colon");
	expect_lit_after(d, 500, "00 5b 4f 66");
	expect_lit_after(d, 500, "06 db 4f 66");
}

TEST(a_wide_drawing_scrolls_and_wraps_with_no_seam)
{
	static const char * const steps[] = { "01 82", "82 04", "04 01", "01 82" };
	struct display *digits = display("tm1640", WIDTH(2));
	struct display *matrix = display("tm1640", WIDTH(2) MATRIX);
	int i;

	put(matrix, "scroll_step_ms", "500");
	put(digits, "segments", "1 82 4");
	put(matrix, "columns", "1 82 4");
	for (i = 0; i < ARRAY_SIZE(steps); i++, sleep_ms(500)) {
		expect_lit(digits, steps[i]);
		expect_lit(matrix, steps[i]);
	}
}

TEST(a_drawing_ignores_the_map)
{
	struct display *d = display("tm1640", WIDTH(2));

	put(d, "segments", "31");
	expect_put_ram(d, "map_seg7", repeat("\x7f", 128), "31");
}

static const char *files(const struct display *d)
{
	return text("%s%s%s", get(d, "showing"), get(d, "message"), get(d, "segments"));
}

TEST(the_files_say_what_is_shown_and_read_back_what_was_written)
{
	struct display *d = display("tm1640", WIDTH(2)), *matrix = display("tm1640", MATRIX);

	show(d, "1 7");
	assert_string_equal(files(d), "message\n1 7\n\n");
	put(d, "segments", "1 7");
	assert_string_equal(files(d), "segments\n\n1 7\n");
	expect_ram(d, "01 07");
	put(d, "frame", "8");
	assert_string_equal(files(d), "frame\n\n1 7\n");
	put(d, "segments", " 0x1\t00FF\r\n");
	assert_string_equal(files(d), "segments\n\n 0x1\t00FF\n");
	expect_ram(d, "01 ff");
	expect_put_ram(d, "segments", "\n", "");

	put(matrix, "columns", text("%s1", repeat("1 ", 1999)));
	expect_file(matrix, "columns", text("%s1\n", repeat("1 ", 1999)));
	expect_file(matrix, "showing", "columns\n");
}

TEST(one_changed_digit_is_two_bytes_on_the_wire)
{
	struct display *d = display("tm1642", "");

	put(d, "segments", "06 5b 4f 66");
	forget(d);
	put(d, "segments", "06 5b 07 66");
	assert_string_equal(traffic(d), "c4 07");
}
