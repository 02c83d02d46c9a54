// SPDX-License-Identifier: GPL-2.0-only
/* LEDs that follow another. */

#include "lib/expect.h"

/* The timer has a to g on these segment pins, whatever the grid. */
#define A_TO_G(g)	"<" #g " 6 " #g " 0 " #g " 3 " #g " 4 " #g " 5 " #g " 7 " #g " 1>"

/* An icon on GRID5 of a chip with four digits, and the rest of that grid following it */
static const char *with_bell(const char *more)
{
	return text(WIDTH(4) LINKS("4 0 4 1  4 0 4 2  4 0 4 3  4 0 4 4  4 0 4 5  4 0 4 6  4 0 4 7")
		    ICONS("led@4,0 { reg = <4 0>; label = \"bell\"; %s };"), more);
}

static const char *timer(void)
{
	static const int twins[][2] = { { 12, 13 }, { 14, 15 }, { 4, 5 }, { 11, 1 } };
	static const char digits[] =
		NODES(DIGIT(0, 0, A_TO_G(12)) DIGIT(1, 1, A_TO_G(14) "; colon = <14 2>, <4 2>")
		      DIGIT(2, 2, A_TO_G(4)) DIGIT(3, 3, A_TO_G(11)) DIGIT(4, 4, A_TO_G(6))
		      DIGIT(5, 5, A_TO_G(7)) DIGIT(6, 6, A_TO_G(9))
		      DIGIT(7, 7, A_TO_G(10) ", <8 2>") DIGIT(8, 8, A_TO_G(8)));
	const char *cells = "";
	int pin;

	for_each_index(twins)
		for (pin = 0; pin < 8; pin++)
			if (pin != 2)
				cells = text("%s %d %d %d %d", cells, twins[i][0], pin, twins[i][1],
					     pin);
	return text(LINKS("%s") "%s", cells, digits);
}

TEST(a_timer_has_two_leds_in_each_large_segment)
{
	struct display *d = display("tm1640b", timer());

	expect_text_ram(d, "12:345623.5", "00 8b 00 00 5f 5b da fa de 73 5b 8b 09 09 77 73");
	expect_text_ram(d, "7", "00 00 00 00 00 00 00 00 00 00 00 00 49 49");
}

TEST(followers_blink_and_turn_with_their_leaders)
{
	struct display *d = display("tm1640", WIDTH(2) "rotation = <180>;" LINKS("1 4 2 0"));

	expect_text_ram(d, "1-", "40 30 01");
	put(d, "blink", "0");
	expect_lit_soon(d, "40");
	expect_lit_soon(d, "40 30 01");
}

/* GRID1 has a1, b, c, d1, e, f, g1 and g2. GRID2 has h to m, a2 and d2. */
TEST(sixteen_segments_light_both_halves_of_their_bars)
{
	struct display *d = display("tm1640", LINKS("0 0 1 6  0 3 1 7") NODES(DIGIT(0, 0,
				    SEVEN(0) ", <0 7  1 0  1 1  1 2  1 3  1 4  1 5>")));

	expect_text_ram(d, "I", "09 d2");
	expect_text_ram(d, "T", "01 52");
	expect_text_ram(d, "L", "38 80");
	expect_text_ram(d, "H", "f6");
}

TEST(an_icon_of_eight_leds_is_one_in_sysfs)
{
	struct display *d = display("tm1640", with_bell(""));

	assert_string_equal(run(NULL, "ls /sys/class/leds | grep -e bell -e display"),
			    "bell\ndisplay\n");
	set_led(d, "bell", "brightness", "1");
	expect_ram(d, "00 00 00 00 ff");
	set_led(d, "bell", "brightness", "0");
	expect_ram(d, "");
}

TEST(points_colons_and_pixels_may_lead)
{
	struct display *digits = display("tm1640", LINKS("0 7 2 0  1 0 2 1  1 1 2 2")
					 NODES(DIGIT(0, 0, SEVEN(0) ", <0 7>; colon = <1 0 1 1>")));
	struct display *matrix = display("tm1640", MATRIX WIDTH(2) LINKS("1 7 9 7"));

	expect_text_ram(digits, "1.", "86 00 01");
	expect_text_ram(digits, "1:", "06 03 06");
	expect_put_ram(matrix, "columns", "ff 80", "ff 80 00 00 00 00 00 00 00 80");
}

TEST(a_follower_widens_the_mode_and_reads_back_in_frame)
{
	struct display *d = display("tm1642", WIDTH(1) LINKS("0 1 5 9"));

	show(d, "1");
	assert_int_equal(chip_of(d).mode, 2);
	expect_ram(d, "06 00 00 00 00 00 00 00 00 00 00 02");
	expect_file(d, "frame", "0006 0000 0000 0000 0000 0200 0000\n");
}

TEST(a_frame_has_no_links_but_an_icon_over_it_has)
{
	struct display *d = display("tm1640", WIDTH(1) LISTED("01 00") LINKS("0 0 2 0  1 0 2 1"));

	expect_put_ram(d, "frame", "01 01", "01 01");
	set_led(d, "display::icon-1-0", "brightness", "1");
	expect_ram(d, "01 01 02");
}

TEST(a_frame_keeps_the_follower_of_an_icon_in_view)
{
	struct display *d = display("tm1642", WIDTH(1) LISTED("01 00") LINKS("1 0 6 0"));

	assert_int_equal(try_put(d, "frame", "2000", 4), EINVAL);
	expect_in(log_text(), "with GRID7 in use, the pin of SEG14 is a grid");
}

TEST(followers_stay_lit_with_what_is_retained)
{
	struct display *icon = display("tm1640", with_bell("retain-state-shutdown;"));
	struct display *all = display("tm1640", WIDTH(1) LINKS("0 1 1 1") "retain-state-shutdown;");

	show(icon, "8");
	set_led(icon, "bell", "brightness", "1");
	unbind(icon);
	expect_lit(icon, "00 00 00 00 ff");
	show(all, "1");
	unbind(all);
	expect_lit(all, "06 02");
}

TEST(each_module_of_a_row_has_its_own_followers)
{
	struct display *d = start(plug_several("tm1628", 2), WIDTH(1) LINKS("0 0 1 0"));

	expect_text_lit(d, "17", "06");
	expect_lit(d + 1, "07 01");
}

TEST(a_follower_belongs_to_the_field_of_its_leader)
{
	struct display *d = display("tm1640", WIDTH(2) FIELDS("1 1") LINKS("1 0 2 0"));

	expect_put_ram(d, "field2/message", "7", "00 07 01");
	put(d, "field1/message", "7");
	expect_put_ram(d, "field2/message", "1", "07 06");
}
