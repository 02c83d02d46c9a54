// SPDX-License-Identifier: GPL-2.0-only
/* Text on a matrix. */

#include "lib/expect.h"

/* Columns from the left, with the top row in bit 0. */
#define HI	"7f 08 08 7f 00 7d"

TEST(text_is_drawn_in_columns)
{
	struct display *d = display("tm1640", MATRIX);

	expect_file(d, "num_chars", "16\n");
	assert_null(find_path(path_of(d, "map_seg*")));
	expect_text_ram(d, "Hi", HI);
	expect_text_ram(d, "1.:°", "42 7f 40 00 40 00 24 00 02 05 02");
}

TEST(text_that_just_fits_stands_still)
{
	struct display *d = display("tm1640", MATRIX WIDTH(6));

	show(d, "Hi");
	sleep_ms(1000);
	expect_ram(d, HI);
}

TEST(a_time_drops_the_blanks_beside_its_colon_to_stand_still)
{
	struct display *d = display("tm1640", MATRIX);

	show(d, "20:48");
	sleep_ms(1000);
	expect_ram(d, "71 49 46 00 7f 41 7f 24 0f 08 7f 00 7f 49 7f");
	expect_text_ram(d, "0:48", "7f 41 7f 00 24 00 0f 08 7f 00 7f 49 7f");
}

TEST(a_point_with_no_blanks_beside_it_stands_below_the_baseline)
{
	struct display *d = display("tm1640", MATRIX);

	expect_text_ram(d, "20.48", "71 49 46 00 7f 41 7f 80 0f 08 7f 00 7f 49 7f");
}

TEST(text_that_scrolls_anyway_keeps_its_blanks)
{
	struct display *d = display("tm1640", MATRIX WIDTH(6));

	expect_text_ram(d, "0:0", "7f 41 7f 00 24 00");
}

TEST(a_time_scrolls_over_8x8_with_its_colon)
{
	struct display *d = shipped("tm1640-8x8", "");

	show(d, "20:48");
	/* The 0, the colon and the start of the 4, as rows from the bottom */
	expect_lit_soon(d, "00 07 15 05 c5 55 45 47");
}

TEST(longer_text_moves_a_column_a_step)
{
	static const char tape[] = HI " 00 " HI;
	struct display *d = display("tm1640", MATRIX WIDTH(5));
	int step;

	expect_file(d, "scroll_step_ms", "80\n");
	show(d, "Hi");
	for (step = 0; step < 8; step++) {
		expect_ram(d, text("%.14s", tape + 3 * step));
		sleep_ms(80);
	}
}

TEST(every_character_has_a_glyph_of_its_own)
{
	struct display *d = display("tm1640", MATRIX);
	const char *seen[96] = { "" };
	int count, i;

	for (count = 1; count < 96; count++) {
		show(d, count < 95 ? text("%c", ' ' + count) : "°");
		seen[count] = lit(d);
		assert_in_range(strlen(seen[count]), 2, 14);
		for (i = 0; i < count; i++)
			assert_string_not_equal(seen[i], seen[count]);
	}
}

TEST(other_alphabets_have_their_own_glyphs)
{
	struct display *d = display("tm1640", MATRIX);

	expect_text_ram(d, "При", "7f 01 01 7f 00 fc 24 24 18 00 7c 20 10 7c");
	expect_text_ram(d, "ÅÄA", "70 2a 2d 2a 70 00 78 15 14 15 78 00 7e 09 09 7e");
	expect_text_ram(d, "❤\ufe0f€ß", "0c 1e 3c 1e 0c 00 14 3e 55 55 41 00 7e 01 49 36");
}

TEST(a_frame_draws_pixels)
{
	struct display *d = display("tm1640", MATRIX);

	expect_put_ram(d, "frame", "81 42 24 18", "81 42 24 18");
}

/* An L has its corner at the viewer's bottom left. Ten rows tall, it starts one row down. */
TEST(a_matrix_turns_by_quarters)
{
	static const struct {
		int degrees, width;
		const char *ram;
	} turns[] = {
		{ 0, 10, "7f 40 40 40" },
		{ 90, 8, "00 00 0f 01 01 01 01 01 01" },
		{ 180, 10, "00 00 00 00 00 00 02 02 02 fe" },
		{ 270, 8, "00 80 80 80 80 80 80 f0" },
	};

	for_each_index(turns) {
		struct display *d = display("tm1640", text(MATRIX WIDTH(10) "rotation = <%d>;",
							   turns[i].degrees));

		show(d, "L");
		assert_int_equal(atoi(get(d, "num_chars")), turns[i].width);
		expect_ram(d, turns[i].ram);
	}
}

/* The manual's form for a red and green matrix, against a quarter turn of one colour */
TEST(anode_turns_each_colour_where_rotation_cannot)
{
	struct display *one = display("tm1640", MATRIX WIDTH(8) "rotation = <90>;");
	struct display *two = display("tm1640", MATRIX ANODE SEGMENTS("7 6 5 4 3 2 1 0")
				      FIELDS("8 8"));

	show(one, "L");
	put(two, "field1/message", "L");
	expect_put_ram(two, "field2/message", "L", text("%.23s %.23s", ram(one), ram(one)));
	expect_lit(one, "00 0f 01 01 01 01 01 01");
}

TEST(the_orders_place_columns_and_rows)
{
	struct display *d = display("tm1642", MATRIX DIGITS("3 2 1 0") SEGMENTS("13 0 1 2 3 4 9"));

	expect_text_lit(d, "L", "200 200 200 221f");
}
