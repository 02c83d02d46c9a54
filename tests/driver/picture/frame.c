// SPDX-License-Identifier: GPL-2.0-only
/* The frame file. */

#include "lib/expect.h"

TEST(frame_reads_what_is_lit)
{
	struct display *narrow = display("tm1637", ""), *wide = display("tm1620b", WIDTH(4));

	show(narrow, "12.34");
	expect_file(narrow, "frame", "06 db 4f 66 00 00\n");
	show(wide, "12.34");
	expect_file(wide, "frame", "0006 181b 080f 0826 0000 0000 0000\n");
}

TEST(a_frame_replaces_the_text_until_the_next_message)
{
	struct display *d = display("tm1640", WIDTH(2));

	show(d, "88888");
	put(d, "frame", " 1\t0xFF 0 0080\r\n");
	sleep_ms(2000);
	expect_ram(d, "01 ff 00 80");
	expect_file(d, "message", "88888\n");

	expect_put_ram(d, "frame", "\n", "");
	expect_text_ram(d, "1", "06");
}

TEST(icons_stay_lit_over_a_frame)
{
	struct display *d = display("tm1642",
				    ICONS("led@1,8 { reg = <1 8>; default-state = \"on\"; };"));

	expect_put_lit(d, "frame", "1 2", "01 102");
	expect_in(get(d, "frame"), "0001 0102 0000");
}

TEST_EACH(any_chip, a_frame_lights_each_led_of_the_chip_and_no_other)
{
	struct display *d = display(chip->name, WIDTH(4));
	int grids = sheet_grids(chip, sheet_last_mode(chip)), grid, bit, mode = 0;

	for (grid = 0; grid < grids; grid += grid < 6 ? 1 : 3) {
		if (grid >= sheet_grids(chip, mode))
			mode++;

		for (bit = 0; bit < 16; bit++) {
			const char *frame = text("%s%02lx", repeat("00 ", grid), BIT(bit));
			int error = try_put(d, "frame", frame, strlen(frame));

			assert_int_equal(error, sheet_segments(chip, mode) & BIT(bit) ? 0 : EINVAL);
			if (error)
				continue;
			settle(d);
			assert_string_equal(lit_pins(d), frame);
		}
	}
	assert_int_equal(try_put(d, "frame", repeat("0 ", grids + 1), 2 * grids + 2), EINVAL);
}

TEST(a_frame_changes_the_mode_only_where_it_must)
{
	struct display *d = display("tm1642", WIDTH(5));

	put(d, "frame", "1");
	assert_int_equal(chip_of(d).mode, 1);
	put(d, "frame", "2000");
	assert_int_equal(chip_of(d).mode, 0);
	put(d, "frame", "0 0 0 0 0 0 1");
	assert_int_equal(chip_of(d).mode, 3);
	show(d, "1");
	assert_int_equal(chip_of(d).mode, 1);
	expect_lit(d, "06");
}
