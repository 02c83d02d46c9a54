// SPDX-License-Identifier: GPL-2.0-only
/* The blink file. */

#include "lib/expect.h"

/* From just after a write to blink: lit, dark and lit again, half a second each. */
static void expect_blink(const struct display *d, const char *on, const char *off)
{
	expect_lit(d, on);
	expect_lit_after(d, 400, on);
	expect_lit_after(d, 120, off);
	expect_lit_after(d, 380, off);
	expect_lit_after(d, 120, on);
}

static struct display *blinking(const char *properties, const char *message, const char *blink)
{
	struct display *d = display("tm1640", properties);

	show(d, message);
	put(d, "blink", blink);
	return d;
}

TEST(digits_blink_with_their_points_and_leave_the_colon)
{
	expect_blink(blinking("", "12:3.4", "2-3\n"), "06 db cf 66", "06 db");
	expect_blink(blinking("", "12:3.4", "0,1"), "06 db cf 66", "00 80 cf 66");
	expect_blink(blinking("", "12:3.4", "0 colon"), "06 db cf 66", "00 5b cf 66");
}

TEST(the_colon_is_whatever_a_colon_lights)
{
	expect_blink(blinking("", "1:2.3", "colon"), "86 db 4f", "06 db 4f");
	expect_blink(blinking(SEGMENTS("0 1 2 3 4 5 6"), "1:2", "colon"), "06 48 5b", "06 00 5b");
	expect_blink(blinking(MATRIX, "i:i", "colon"), "7d 00 24 00 7d", "7d 00 00 00 7d");
	expect_blink(blinking(WIDTH(2) ICONS("led@2,0 { reg = <2 0>; function = \"colon\"; };"),
			      "1:2", "colon"), "06 5b 01", "06 5b");
}

TEST(a_point_on_the_colons_led_is_no_colon)
{
	struct display *d = shipped("tm1637-clock", "");

	show(d, "12.34");
	put(d, "blink", "colon");
	expect_blink(d, "06 db 4f 66", "06 db 4f 66");
	put(d, "blink", "1");
	expect_blink(d, "06 db 4f 66", "06 00 4f 66");
}

TEST(positions_count_from_the_viewers_left)
{
	expect_blink(blinking(WIDTH(2) "rotation = <180>;", "12", "0"), "5b 30", "5b");
	expect_blink(blinking(MATRIX, "L", "1-2"), "7f 40 40 40", "7f 00 00 40");
}

TEST(a_scroll_passes_through_a_blinking_digit)
{
	struct display *d = blinking(WIDTH(2), "12345", "1");

	expect_lit_after(d, 600, "5b");
	expect_lit_after(d, 500, "4f 66");
}

TEST(a_new_message_keeps_the_rhythm)
{
	struct display *d = blinking("", "11", "0");

	sleep_ms(700);
	show(d, "77");
	expect_put_lit(d, "blink", "0", "00 07");
	expect_lit_after(d, 300, "07 07");
}

TEST(a_new_choice_starts_lit_and_an_empty_line_ends_it)
{
	struct display *d = blinking("", "17", "0");

	sleep_ms(700);
	put(d, "blink", "1");
	expect_blink(d, "06 07", "06");
	sleep_ms(500);
	put(d, "blink", "\n");
	expect_blink(d, "06 07", "06 07");
}

TEST(it_reads_back_as_it_can_be_written)
{
	static const char * const cases[][2] = {
		{ "3,2,0", "0,2-3\n" },
		{ "colon\n", "colon\n" },
		{ "colon,15\n", "15 colon\n" },
		{ "all colon", "0-15 colon\n" },
		{ "on\n", "0-15\n" },
		{ "\n", "\n" },
	};
	struct display *d = display("tm1640", "");

	expect_file(d, "blink", "\n");
	for_each_index(cases) {
		put(d, "blink", cases[i][0]);
		expect_file(d, "blink", cases[i][1]);
		put(d, "blink", cases[i][1]);
		expect_file(d, "blink", cases[i][1]);
	}
}

TEST(a_blink_sends_only_the_byte_that_changes)
{
	struct display *d = blinking("", "12:34", "colon");

	forget(d);
	expect_wakeups(d, 1000, 2);
	assert_string_equal(traffic(d), "c1 5b, c1 db");
}

TEST(with_nothing_to_hide_there_is_no_wake_up)
{
	struct display *d = blinking("", "12.34", "8-15 colon");

	expect_wakeups(d, 5000, 0);
}

TEST(a_frame_does_not_blink)
{
	struct display *d = blinking("", "1", "0");

	put(d, "frame", "7f");
	expect_blink(d, "7f", "7f");
}

TEST(retained_text_is_whole_between_two_blinks)
{
	struct display *d = blinking("retain-state-shutdown;", "1:7", "0 colon");

	expect_lit_after(d, 700, "00 07");
	unbind(d);
	expect_lit(d, "86 07");
}

#define LIT_ICON(grid, rest) \
	"led@" #grid ",0 { reg = <" #grid " 0>; default-state = \"on\"; " rest " };"
#define LABEL(name)	"label = \"" name "\";"

static const char alarms[] = WIDTH(2) ICONS(LIT_ICON(3, "") LIT_ICON(2, LABEL("hot")));

TEST(icons_blink_in_step_with_the_digits)
{
	expect_blink(blinking(alarms, "17", "1,hot display::icon-3-0"), "06 07 01 01", "06");
}

TEST(an_icon_that_is_off_stays_dark_and_joins_the_rhythm_when_lit)
{
	struct display *d = blinking(alarms, "17", "hot");

	set_led(d, "hot", "brightness", "0");
	expect_wakeups(d, 1600, 0);
	set_led(d, "hot", "brightness", "1");
	expect_lit(d, "06 07 00 01");
	expect_lit_after(d, 500, "06 07 01 01");
	assert_string_equal(read_file("/sys/class/leds/hot/brightness", NULL), "1\n");
}

TEST(an_icon_keeps_its_rhythm_under_other_texts_lists_and_frames)
{
	struct display *d = blinking(alarms, "17", "0 hot");

	sleep_ms(600);
	put(d, "blink", "hot");
	expect_text_lit(d, "88", "7f 7f 00 01");
	expect_put_lit(d, "frame", "08", "08 00 00 01");
	expect_lit_after(d, 450, "08 00 01 01");
}

TEST(icons_read_back_by_name_and_off_or_none_clears_the_list)
{
	struct display *d = blinking(alarms, "17", "display::icon-3-0,colon hot 1");
	const char *list = get(d, "blink");

	assert_string_equal(list, "1 colon hot display::icon-3-0\n");
	put(d, "blink", "off\n");
	expect_file(d, "blink", "\n");
	put(d, "blink", list);
	expect_file(d, "blink", list);
	put(d, "blink", "none");
	expect_blink(d, "06 07 01 01", "06 07 01 01");
}

/* Only "on" gives way to an icon, because scripts for 0.4.0 may name one so. */
TEST(an_icon_does_not_take_over_a_word_and_belongs_to_one_display)
{
	struct display *d = blinking(WIDTH(2) ICONS(LIT_ICON(2, LABEL("all"))
				     LIT_ICON(3, LABEL("colon")) LIT_ICON(4, LABEL("off"))
				     LIT_ICON(5, LABEL("on"))),
				     "17", "all colon on");
	struct display *other = display("tm1640", alarms);

	expect_file(d, "blink", "0-1 colon on\n");
	outlast_log_limit();
	assert_int_equal(try_put(d, "blink", "0 off", 5), EINVAL);
	assert_int_equal(try_put(d, "blink", "hot", 3), EINVAL);
	assert_int_equal(try_put(other, "blink", "ho", 2), EINVAL);
	expect_in(log_text(),
		  "blink: \"ho\"; write on, off or a list of 0-1, colon and icons such as hot");
}

TEST(each_module_of_a_row_has_its_own_icon_in_the_list)
{
	struct display *d = start(plug_several("tm1640", 2), alarms);

	put(d, "blink", "hot-2");
	expect_lit_after(d, 600, "00 00 01 01");
	expect_lit(d + 1, "00 00 00 01");
}

TEST(a_retained_icon_is_lit_between_two_blinks)
{
	struct display *d = blinking(WIDTH(2) ICONS(LIT_ICON(2, "retain-state-shutdown;")), "1",
				     "display::icon-2-0");

	expect_lit_soon(d, "06");
	unbind(d);
	expect_lit(d, "00 00 01");
}
