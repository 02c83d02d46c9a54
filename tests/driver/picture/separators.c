// SPDX-License-Identifier: GPL-2.0-only
/* Where text is placed: its separators, and align. */

#include "lib/expect.h"

#define NO_POINTS	"display-width-chars = <4>; titanmec,segment-order = [00010203040506];"
#define COLON_ICON	ICONS("led@4,4 { reg = <4 4>; function = \"colon\"; };")

/* It lights these words, and the chip hears nothing more. */
#define expect_no_scroll(d, message, words) ({			\
	const struct display *s_ = (d);				\
	expect_text_lit(s_, message, words);			\
	forget(s_);						\
	sleep_ms(1200);						\
	assert_string_equal(traffic(s_), "");			\
})

/* The last digit of each step, for one turn of a scroll of five cells. */
static const char *five_steps(const struct display *d, const char *message)
{
	u8 seen[5];
	int i;

	show(d, message);
	for (i = 0; i < 5; i++, sleep_ms(500))
		seen[i] = chip_of(d).ram[3];
	return hex(seen, 5);
}

TEST(text_moves_to_bring_its_colon_onto_the_led)
{
	struct display *d = shipped("tm1637-clock", "");

	expect_no_scroll(d, "7:30", "00 87 4f 3f");
	expect_no_scroll(d, "1:2", "00 86 5b");
	expect_no_scroll(d, ":30", "00 80 4f 3f");
	expect_no_scroll(d, "730", "07 4f 3f");
}

TEST(a_point_uses_the_colon_where_there_are_no_points)
{
	struct display *d = shipped("tm1637-clock", "");

	expect_no_scroll(d, "12.34", "06 db 4f 66");
	expect_no_scroll(d, "1,5", "00 86 6d");
}

TEST(a_separator_that_no_place_serves_takes_a_digit)
{
	struct display *d = shipped("tm1637-clock", "");

	expect_no_scroll(d, "123.", "06 5b 4f 10");
	assert_string_equal(five_steps(d, "1.234"), "4f 66 06 10 5b");
	assert_string_equal(five_steps(d, "123:4"), "48 66 06 5b 4f");
}

TEST(scrolling_text_has_its_points_on_digits_and_its_colons_in_the_gaps)
{
	struct display *d = shipped("tm1637-clock", "");

	expect_text_lit(d, "1.2:345", "06 10 5b 4f");
	expect_lit_after(d, 500, "10 db 4f 66");
}

/* This clock has its colon where the second digit's point would be. */
TEST(colon_after_makes_a_colon_of_one_point)
{
	struct display *d = display("tm1650", SEGMENTS("5 7 2 3 4 6 1 0") COLON_AFTER(2));

	expect_text_ram(d, "7:30", "00 a5 ae fc");
	expect_text_ram(d, "7.30", "a5 ae fc 00");
}

TEST(a_point_moves_to_a_point_then_uses_a_colon_then_takes_a_digit)
{
	struct display *d = display("tm1640", WIDTH(4) COLON_AFTER(2));
	struct display *few = display("tm1640", NODES(DIGIT(0, 0, SEVEN(0) ", <0 7>")
		DIGIT(1, 1, SEVEN(1) "; colon = <1 7>") DIGIT(2, 2, SEVEN(2))
		DIGIT(3, 3, SEVEN(3))));

	expect_text_ram(d, "21.5", "00 5b 86 6d");
	expect_text_ram(d, "12.34", "06 db 4f 66");
	expect_text_ram(few, "21.5", "5b 86 6d");
	expect_text_ram(few, "215.", "5b 06 6d 10");
}

TEST(a_colon_moves_to_the_real_one_and_uses_a_point_only_if_it_cannot)
{
	struct display *d = display("tm1628", WIDTH(4) COLON_ICON);

	expect_text_lit(d, "9:05", "00 6f 3f 6d 10");
	expect_text_lit(d, "9:059", "ef 3f 6d 6f");
}

TEST(colon_after_counts_on_each_module_before_it_is_turned)
{
	struct display *d = start(plug_several("tm1628", 2), WIDTH(4) COLON_AFTER(1) TURNED);

	expect_text_lit(d, "1:1", "");
	expect_lit(d + 1, "b0 30");
	expect_put_lit(d, "align", "right", "b0 30");
}

TEST(one_led_is_both_a_point_and_a_part_of_the_colon)
{
	struct display *d = display("tm1650", NODES(DIGIT(0, 0, SEVEN(0))
		DIGIT(1, 1, SEVEN(1) ", <3 7>; colon = <2 7>, <3 7>") DIGIT(2, 2, SEVEN(2))
		DIGIT(3, 3, SEVEN(3))));

	expect_text_ram(d, "12:34", "06 5b cf e6");
	expect_text_ram(d, "24.12", "5b 66 06 db");
	show(d, "12:34");
	put(d, "blink", "colon");
	expect_lit_soon(d, "06 5b 4f 66");
}

TEST(with_no_separators_a_text_leaves_out_its_colons_to_fit)
{
	struct display *d = shipped("tm1616", "");

	expect_no_scroll(d, "12:34", "06 5b 4f 66");
	expect_file(d, "message", "12:34\n");
	expect_text_lit(d, "1:23", "06 48 5b 4f");
	expect_text_lit(d, "12:345", "06 5b 48 4f");
	expect_text_lit(d, "12.34", "06 5b 10 4f");
}

TEST(a_turned_display_has_no_point_after_its_last_digit)
{
	struct display *d = display("tm1640", WIDTH(4) TURNED);

	put(d, "align", "right");
	expect_no_scroll(d, "1", "30");
	expect_no_scroll(d, "1.", "80 30");
	assert_string_equal(five_steps(d, "1234."), "30 5b 79 74 02");
}

TEST(a_turned_clock_finds_its_colon)
{
	expect_no_scroll(shipped("tm1637-clock", TURNED), "7:30", "3f f9 38");
}

TEST(a_colon_icon_is_the_colon_of_the_middle_gap)
{
	struct display *d = display("tm1628", NO_POINTS COLON_ICON);

	expect_no_scroll(d, "12:34", "06 5b 4f 66 10");
	expect_no_scroll(d, "7:30", "00 07 4f 3f 10");
	expect_no_scroll(d, "1234", "06 5b 4f 66");
	expect_no_scroll(display("tm1628", NO_POINTS TURNED COLON_ICON), "12:34", "74 79 5b 30 10");
}

TEST(a_colon_icon_is_lit_if_either_wants_it)
{
	struct display *d = display("tm1628", WIDTH(4) COLON_ICON);

	set_led(d, "display::colon", "brightness", "1");
	expect_no_scroll(d, "12:34", "06 5b 4f 66 10");
	expect_no_scroll(d, "1234", "06 5b 4f 66 10");
	show(d, "12:34");
	set_led(d, "display::colon", "brightness", "0");
	expect_lit(d, "06 5b 4f 66 10");
	expect_no_scroll(d, "12.34", "06 db 4f 66");
}

TEST(the_text_does_not_keep_a_retained_colon_icon_lit)
{
	struct display *d = display("tm1628", WIDTH(4) ICONS("led@4,4 { reg = <4 4>;"
				    "function = \"colon\"; retain-state-shutdown; };"));

	show(d, "12:34");
	unbind(d);
	expect_lit(d, "");
}

TEST(a_colon_that_would_never_pass_the_led_takes_a_digit)
{
	struct display *d = shipped("tm1637-clock", "");

	expect_text_lit(d, "1:2345", "06 5b 4f 66");
	expect_put_lit(d, "scroll_mode", "once", "06 48 5b 4f");
}

TEST(a_row_aligns_blinks_and_finds_a_colon_as_one_display)
{
	struct display *d = start(plug_several("tm1628", 2), NO_POINTS COLON_ICON);

	put(d, "align", "right");
	expect_text_lit(d, "7:30", "");
	expect_lit(d + 1, "00 07 4f 3f 10");

	show(d, "12:3456:78");
	put(d, "blink", "3-4 colon");
	expect_lit_after(d, 500, "06 5b 4f");
	expect_lit(d + 1, "00 7d 07 7f");

	put(d, "blink", "\n");
	put(d, "scroll_mode", "once");
	show(d, "0123456789");
	expect_lit_after(d, 2000, "5b 4f 66 6d");
	expect_lit(d + 1, "7d 07 7f 6f");
}

TEST(align_moves_the_text_that_is_shown)
{
	struct display *d = display("tm1640", WIDTH(5));

	expect_file(d, "align", "[left] right center\n");
	show(d, "1.7");
	expect_put_lit(d, "align", "right\n", "00 00 00 86 07");
	expect_put_lit(d, "align", "center", "00 86 07");
	expect_file(d, "align", "left right [center]\n");
	expect_no_scroll(d, "1", "00 00 06");
	expect_put_lit(d, "align", "left", "06");
}

TEST(a_separator_moves_aligned_text_by_the_fewest_digits)
{
	struct display *d = shipped("tm1637-clock", "titanmec,align = \"right\";");

	expect_file(d, "align", "left [right] center\n");
	expect_no_scroll(d, "17", "00 00 06 07");
	expect_no_scroll(d, "1:7", "00 86 07");
}

TEST(align_leaves_a_scroll_and_a_frame_alone)
{
	struct display *d = display("tm1640", WIDTH(2));

	show(d, "1234");
	sleep_ms(500);
	expect_put_lit(d, "align", "right", "5b 4f");
	put(d, "frame", "1");
	expect_put_lit(d, "align", "center", "01");
}

TEST(a_matrix_aligns_by_columns)
{
	struct display *d = display("tm1640", MATRIX WIDTH(8) "titanmec,align = \"right\";");
	struct display *turned = display("tm1640", MATRIX WIDTH(8) TURNED);

	expect_no_scroll(d, "L", "00 00 00 00 7f 40 40 40");
	expect_put_lit(d, "align", "center", "00 00 7f 40 40 40");
	put(turned, "align", "right");
	expect_no_scroll(turned, "L", "02 02 02 fe");
}
