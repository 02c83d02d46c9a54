// SPDX-License-Identifier: GPL-2.0-only
/* Each shipped overlay, on the board that it is for. */

#include "lib/expect.h"

TEST_EACH(any_chip, the_chips_overlay_works_as_shipped)
{
	struct display *d = shipped(chip->name, "");

	expect_text_lit(d, "17", "06 07");
}

TEST(each_module_is_wired_as_it_is_sold)
{
	static const struct {
		const char *overlay, *message, *ram;
	} cases[] = {
		{ "tm1640-16digit", "1.              7",
		  "86 00 00 00 00 00 00 00 00 00 00 00 00 00 00 07" },
		/* GRID1 is at the bottom. */
		{ "tm1640-8x8", "L", "00 0f 01 01 01 01 01 01" },
		/* SEG1 is at the top. */
		{ "tm1640-16x8", "L", "7f 40 40 40" },
		{ "tm1640b-anode", "1              .",
		  "00 01 01 00 00 00 00 00 00 00 00 00 00 00 00 40" },
		/* It has a colon and no points. */
		{ "tm1637-clock", "12:34", "06 db 4f 66" },
		{ "tm1637-clock", "21.5", "5b 86 6d" },
		{ "tm1637-6digit", "123456", "4f 5b 06 7d 6d 66" },
	};

	for_each_index(cases) {
		expect_text_ram(shipped(cases[i].overlay, ""), cases[i].message, cases[i].ram);
		reset_boards(true);
	}
	expect_file(shipped("tm1640-8x8", ""), "num_chars", "8\n");
}

TEST(the_tm1650_module_has_points_and_no_keys)
{
	struct display *d = shipped("tm1650-4digit", "");

	expect_text_lit(d, "12.34.", "06 db 4f e6");
	assert_null(event_device(d));
}

TEST(the_battery_gauge_starts_empty_and_shows_a_frame)
{
	struct display *d = plug("tm1651");

	assert_true(apply_shipped(d, "tm1651-battery", "/dts-v1/; /plugin/; / { };"));
	settle(d);
	assert_true(chip_of(d).on);
	expect_lit(d, "");
	expect_put_lit(d, "frame", "1f", "1f");
	assert_null(event_device(d));
}

TEST(led_and_key_has_its_leds_and_keys_in_printed_order)
{
	static const int ks_of_key[] = { 1, 3, 5, 7, 2, 4, 6, 8 };
	struct display *d = shipped("tm1638-ledkey", "");
	int fd = listen_to(d), i;

	control(d, "undefined-bits 0");
	show(d, "12345678");
	set_led(d, "display::indicator-1", "brightness", "1");
	set_led(d, "display::indicator-8", "brightness", "1");
	expect_lit(d, "106 5b 4f 66 6d 7d 07 17f");

	for (i = 0; i < 8; i++) {
		expect_press(d, fd, 3, ks_of_key[i], text("2%d:+H%d", ks_of_key[i] - 1, i + 1));
		press(d, 3, ks_of_key[i], false);
		events(fd);
	}
	/* S8 alone */
	expect_in(traffic(d), "42 00 00 00 10");
}

TEST(the_lkm1638_has_red_on_seg9_and_green_on_seg10)
{
	struct display *d = shipped("tm1638-lkm", "");
	int fd = listen_to(d);

	show(d, "12345678");
	set_led(d, "display:red:indicator-1", "brightness", "1");
	set_led(d, "display:green:indicator-8", "brightness", "1");
	expect_lit(d, "106 5b 4f 66 6d 7d 07 27f");

	expect_press(d, fd, 3, 2, "21:+H5");
}

TEST(qyf_is_common_anode_from_seg8)
{
	struct display *d = shipped("tm1638-qyf", "");
	int fd = listen_to(d);

	expect_text_lit(d, "1      -.", "00 80 80 00 00 00 01 01");
	expect_press(d, fd, 2, 8, "17:+H16");
}
