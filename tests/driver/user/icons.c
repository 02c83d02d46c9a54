// SPDX-License-Identifier: GPL-2.0-only
/* Icons, as LED-class devices. */

#include "lib/expect.h"

/* Digits with no points, and an icon in the place of the first. */
static const char *with_alarm(const char *more)
{
	return text(SEGMENTS("0 1 2 3 4 5 6")
		    ICONS("led@0,7 { reg = <0 7>; label = \"alarm\"; %s };"), more);
}

TEST(an_icon_and_the_text_share_a_byte_in_peace)
{
	struct display *d = display("tm1640", with_alarm(""));

	show(d, "1");
	set_led(d, "alarm", "brightness", "1");
	expect_ram(d, "86");
	expect_text_ram(d, "7", "87");
	expect_text_ram(d, "", "80");
	show(d, "8");
	set_led(d, "alarm", "brightness", "0");
	expect_ram(d, "7f");
}

TEST(icons_are_named_in_the_led_cores_way)
{
	static const char icons[] =
		"led@0,8 { reg = <0 8>; function = \"wlan\"; color = <1>; };"
		"led@1,9 { reg = <1 9>; };"
		"led@2,8 { reg = <2 8>; status = \"disabled\"; };";
	struct display *d = display("tm1642", text(ICONS("%s"), icons));

	set_led(d, "display:red:wlan", "brightness", "1");
	set_led(d, "display::icon-1-9", "brightness", "255");
	expect_lit(d, "100 200");
	expect_file(d, "../display:red:wlan/max_brightness", "1\n");
	assert_null(find_path("/sys/class/leds/*icon-2-8"));
}

TEST(listed_icons_need_no_nodes_and_widen_the_mode)
{
	struct display *d = display("tm1642", WIDTH(4) LISTED("04 00 04 01")
				    ICONS("led@0,8 { reg = <0 8>; label = \"alarm\"; };"));

	expect_text_ram(d, "1234", "06 00 5b 00 4f 00 66");
	set_led(d, "display::icon-4-1", "brightness", "1");
	expect_lit(d, "06 5b 4f 66 02");
	set_led(d, "display::icon-4-0", "brightness", "1");
	set_led(d, "alarm", "brightness", "1");
	expect_lit(d, "106 5b 4f 66 03");
}

TEST(each_module_has_the_listed_icons)
{
	struct display *d = start(plug_several("tm1628", 2), WIDTH(1) LISTED("01 09"));

	set_led(d, "display-2::icon-1-9", "brightness", "1");
	expect_lit(d, "");
	expect_lit(d + 1, "00 200");
}

TEST(an_icon_can_be_on_from_the_start)
{
	struct display *d = display("tm1640", with_alarm("default-state = \"on\";"));

	expect_in(traffic(d), "c0 80 00");
	assert_string_equal(read_file("/sys/class/leds/alarm/brightness", NULL), "1\n");
}

/* These triggers run from timers, in atomic context. */
TEST(triggers_blink_an_icon_under_scrolling_text)
{
	static const char * const triggers[] = { "timer", "heartbeat" };
	int step, seen;

	for_each_index(triggers) {
		const char *icon = with_alarm(text("linux,default-trigger = \"%s\";", triggers[i]));
		struct display *d = display("tm1640", text(WIDTH(1) "%s", icon));

		put(d, "scroll_step_ms", "70");
		show(d, "17");
		for (step = 0, seen = 0; step < 400; step++) {
			u8 byte = chip_of(d).ram[0];

			assert_int_equal(byte & 0x7e, 0x06);
			seen |= BIT((byte & 1) + (byte >> 7) * 2);
			sleep_ms(13);
		}
		assert_int_equal(seen, 0xf);
		reset_boards(true);
	}
}
