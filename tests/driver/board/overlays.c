// SPDX-License-Identifier: GPL-2.0-only
/* Each shipped overlay, on the board that it is for. */

#include "lib/test.h"

TEST_EACH(any_chip, the_chips_overlay_works_as_shipped)
{
	struct display *d = shipped(chip->name, "");

	show(d, "17");
	assert_string_equal(lit(d), "06 07");
}

TEST(jy_lm1640)
{
	struct display *d = shipped("tm1640-16digit", "");

	show(d, "1.              7");
	expect_ram(d, "86 00 00 00 00 00 00 00 00 00 00 00 00 00 00 07");
}

TEST(the_8x8_matrix_has_grid1_at_the_bottom)
{
	struct display *d = shipped("tm1640-8x8", "");

	assert_string_equal(get(d, "num_chars"), "8\n");
	show(d, "L");
	expect_ram(d, "00 0f 01 01 01 01 01 01");
}

TEST(the_16x8_matrix_has_seg1_at_the_top)
{
	struct display *d = shipped("tm1640-16x8", "");

	show(d, "L");
	expect_ram(d, "7f 40 40 40");
}

TEST(sixteen_common_anode_digits)
{
	struct display *d = shipped("tm1640b-anode", "");

	show(d, "1              .");
	expect_ram(d, "00 01 01 00 00 00 00 00 00 00 00 00 00 00 00 40");
}

TEST(the_clock_has_a_colon_and_no_points)
{
	struct display *d = shipped("tm1637-clock", "");

	show(d, "12:34");
	expect_ram(d, "06 db 4f 66");
	show(d, "21.5");
	expect_ram(d, "5b 86 6d");
}

TEST(the_six_digit_module)
{
	struct display *d = shipped("tm1637-6digit", "");

	show(d, "123456");
	expect_ram(d, "4f 5b 06 7d 6d 66");
}

TEST(the_tm1650_module_has_points_and_no_keys)
{
	struct display *d = shipped("tm1650-4digit", "");

	show(d, "12.34.");
	assert_string_equal(lit(d), "06 db 4f e6");
	assert_null(event_device(d));
}

TEST(the_battery_gauge_starts_empty_and_shows_a_frame)
{
	struct display *d = plug("tm1651");

	assert_true(apply_shipped(d, "tm1651-battery", "/dts-v1/; /plugin/; / { };"));
	settle(d);
	assert_true(chip_of(d).on);
	assert_string_equal(lit(d), "");
	put(d, "frame", "1f");
	assert_string_equal(lit(d), "1f");
	assert_null(event_device(d));
}

TEST(led_and_key_has_its_leds_and_keys_in_printed_order)
{
	static const int ks_of_key[] = { 1, 3, 5, 7, 2, 4, 6, 8 };
	struct display *d = shipped("tm1638-ledkey", "");
	int fd = listen_to(d), i;

	show(d, "12345678");
	set_led(d, "display::indicator-1", "brightness", "1");
	set_led(d, "display::indicator-8", "brightness", "1");
	assert_string_equal(lit(d), "106 5b 4f 66 6d 7d 07 17f");

	for (i = 0; i < 8; i++) {
		press(d, 3, ks_of_key[i], true);
		assert_string_equal(events(fd), text("2%d:+H%d", ks_of_key[i] - 1, i + 1));
		press(d, 3, ks_of_key[i], false);
		events(fd);
	}
}

TEST(on_led_and_key_00_00_00_10_is_s8_alone)
{
	struct display *d = shipped("tm1638-ledkey", "");
	int fd = listen_to(d);

	control(d, "undefined-bits 0");
	press(d, 3, 8, true);
	assert_string_equal(events(fd), "27:+H8");
	expect_in(traffic(d), "42 00 00 00 10");
}

TEST(the_lkm1638_has_red_on_seg9_and_green_on_seg10)
{
	struct display *d = shipped("tm1638-lkm", "");
	int fd = listen_to(d);

	show(d, "12345678");
	set_led(d, "display:red:indicator-1", "brightness", "1");
	set_led(d, "display:green:indicator-8", "brightness", "1");
	assert_string_equal(lit(d), "106 5b 4f 66 6d 7d 07 27f");

	press(d, 3, 2, true);
	assert_string_equal(events(fd), "21:+H5");
}

TEST(qyf_is_common_anode_from_seg8)
{
	struct display *d = shipped("tm1638-qyf", "");
	int fd = listen_to(d);

	show(d, "1      -.");
	assert_string_equal(lit(d), "00 80 80 00 00 00 01 01");
	press(d, 2, 8, true);
	assert_string_equal(events(fd), "17:+H16");
}
