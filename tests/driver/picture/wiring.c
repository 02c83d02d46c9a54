// SPDX-License-Identifier: GPL-2.0-only
/* Digits, however they are wired. */

#include <linux/map_to_14segment.h>

#include "lib/expect.h"

#define CLOCK_DIGITS	NODES(DIGIT(0, 0, SEVEN(0)) DIGIT(1, 1, SEVEN(1) "; colon = <1 7>") \
			      DIGIT(2, 2, SEVEN(2)) DIGIT(3, 3, SEVEN(3)))

TEST(the_digit_order_holds_for_still_and_scrolling_text)
{
	struct display *d = display("tm1640", DIGITS("2 1 0 5 4 3"));

	expect_file(d, "num_chars", "6\n");
	expect_text_ram(d, "123456", "4f 5b 06 7d 6d 66");

	expect_text_ram(d, "1234567", "4f 5b 06 7d 6d 66");
	sleep_ms(500);
	expect_ram(d, "66 4f 5b 07 7d 6d");
}

TEST(the_segment_order_moves_segments_and_the_point)
{
	struct display *d = display("tm1640", SEGMENTS("7 6 5 4 3 2 1 0"));

	expect_text_ram(d, "1.7", "61 e0");
}

TEST(turned_digits_read_upright_and_keep_the_middle_point)
{
	struct display *d = display("tm1640", WIDTH(4) TURNED);

	expect_text_ram(d, "1234", "74 79 5b 30");
	expect_text_ram(d, "12:34", "74 f9 5b 30");
	expect_text_ram(d, "1.234", "74 79 db 30");
}

TEST(a_turned_clock_keeps_its_colon)
{
	struct display *d = display("tm1640", TURNED CLOCK_DIGITS);

	expect_text_ram(d, "12:34", "74 f9 5b 30");
}

TEST(a_colon_has_its_own_led_where_there_is_one)
{
	struct display *d = display("tm1642", NODES(DIGIT(0, 0, SEVEN(0) ", <0 7>; colon = <0 8>")
						    DIGIT(1, 1, SEVEN(1) ", <1 7>")));

	expect_text_lit(d, "1:1:", "106 86");
	expect_text_lit(d, "1.1", "86 06");
}

TEST(a_colon_may_have_several_leds)
{
	static const char digits[] = NODES(DIGIT(0, 0, SEVEN(0))
					   DIGIT(1, 1, SEVEN(1) "; colon = <1 7>, <2 7>")
					   DIGIT(2, 2, SEVEN(2)) DIGIT(3, 3, SEVEN(3)));
	struct display *d = display("tm1640", digits);
	struct display *turned = display("tm1640", text(TURNED "%s", digits));

	expect_text_ram(d, "12:34", "06 db cf 66");
	put(d, "blink", "colon");
	sleep_ms(500);
	expect_ram(d, "06 5b 4f 66");
	expect_text_ram(turned, "12:34", "74 f9 db 30");
}

static bool with_two_banks(const struct sheet *chip)
{
	return !strncmp(chip->name, "tm1640", 6);
}

TEST_EACH(with_two_banks, common_anode_uses_the_second_bank)
{
	struct display *d = display(chip->name, ANODE);

	expect_text_ram(d, "1       1", "00 01 01 00 00 00 00 00 00 01 01");
}

static bool with_an_anode_example(const struct sheet *chip)
{
	return !strcmp(chip->name, "tm1620b") || !strcmp(chip->name, "tm1642");
}

TEST_EACH(with_an_anode_example, common_anode_zero_is_the_datasheets)
{
	struct display *d = display(chip->name, ANODE);

	expect_text_ram(d, "0", "01 00 01 00 01 00 01 00 01 00 01 00 00 00");
	assert_int_equal(chip_of(d).mode, 3);
}

/* Each description here goes through an overlay, which reverses child nodes. */
TEST(digit_nodes_read_from_the_left_in_any_order)
{
	struct display *forward = display("tm1640", CLOCK_DIGITS);
	struct display *mixed = display("tm1640", NODES(DIGIT(2, 2, SEVEN(2)) DIGIT(0, 0, SEVEN(0))
		"digit@3 { status = \"disabled\"; };" DIGIT(1, 1, SEVEN(1))));

	expect_text_ram(forward, "1234", "06 5b 4f 66");
	expect_text_ram(mixed, "123", "06 5b 4f");
}

TEST(fourteen_segments_have_their_own_map)
{
	struct display *d = display("tm1640", "titanmec,kernel-font;" FOURTEEN);
	struct seg14_conversion_map stock = { { MAP_ASCII14SEG_ALPHANUM } }, map = stock;
	int k = map_to_seg14(&map, 'K');
	size_t length;

	expect_text_ram(d, "K.", text("%02x %02x", k & 0x7f, k >> 7 | 0x80));
	expect_text_ram(d, "°", "63 01");

	assert_int_not_equal(access(path_of(d, "map_seg7"), F_OK), 0);
	assert_memory_equal(read_file(path_of(d, "map_seg14"), &length), &stock, 256);
	assert_int_equal(length, 256);
	assert_int_equal(try_put(d, "map_seg14", &map, 128), EINVAL);

	map.table['K'] = __cpu_to_be16(0x2001);
	show(d, "K");
	assert_int_equal(try_put(d, "map_seg14", &map, 256), 0);
	settle(d);
	expect_ram(d, "01 40");
}

TEST(on_fourteen_segments_an_unknown_character_is_no_7)
{
	struct display *d = display("tm1640", FOURTEEN);

	expect_text_ram(d, "¥", "03 21");
}

/* Each of these looks the same upside down. */
TEST(turned_fourteen_segment_digits_keep_their_diagonals)
{
	struct display *upright = display("tm1640", FOURTEEN);
	struct display *turned = display("tm1640", TURNED FOURTEEN);
	const char *ch;

	for (ch = "/\\NZ0"; *ch; ch++) {
		show(upright, text("%c", *ch));
		expect_text_lit(turned, text("%c", *ch), lit(upright));
	}
}

TEST(a_list_of_fifteen_makes_fourteen_segment_digits)
{
	struct display *d = display("tm1640", ANODE WIDTH(8)
				    SEGMENTS("0 1 2 3 4 5 6 7 8 9 10 11 12 13 14"));

	expect_text_ram(d, " -.", "00 00 00 00 00 00 02 02 00 00 00 00 00 00 02");
}

TEST(the_mode_takes_in_every_grid_in_use)
{
	struct display *with_icon = display("tm1642", WIDTH(2) ICONS("led@5,0 { reg = <5 0>; };"));

	assert_int_equal(chip_of(display("tm1642", DIGITS("4 0"))).mode, 1);
	assert_int_equal(chip_of(with_icon).mode, 2);
}

TEST_EACH(any_chip, random_wirings_show_random_texts)
{
	struct layout layout;
	int boards = 0, i;

	seed(chip - sheets);
	while (boards < 12) {
		struct display *d;

		if (!random_layout(&layout, chip, below(3), 1 + below(below(2) ? 18 : 6),
				   below(4) ? 7 : 14))
			continue;
		boards++;

		layout.turned = below(2);
		d = display(chip->name,
			    text("%s %s", layout.turned ? TURNED : "", layout.properties));
		for (i = 0; i < 4; i++)
			expect_random_text(d, &layout);
		reset_boards(true);
	}
}
