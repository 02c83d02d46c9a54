// SPDX-License-Identifier: GPL-2.0-only
/* Where the TM1623, TM1624 and TM1630 differ from the other chips with a strobe. */

#include "lib/test.h"

#define BOOT_MESSAGE(text)	"titanmec,boot-message = \"" text "\";"

/* Its datasheet gives 0x7e for a zero, and 0x03 for five grids. */
TEST(a_tm1630_starts_at_seg2_and_has_its_own_command_for_five_grids)
{
	struct display *five = display("tm1630", BOOT_MESSAGE("01"));
	struct display *four = display("tm1630", WIDTH(4) BOOT_MESSAGE("0.1"));

	assert_string_equal(traffic(five), "03, 40, c0 7e 00 0c 00 00 00 00 00 00 00, 8b");
	assert_string_equal(traffic(four), "00, 40, c0 7e 20 0c 00 00 00 00 00 00 00, 8b");
}

TEST(a_tm1630_has_no_seg1_and_no_ks1)
{
	assert_false(describe(plug("tm1630"), SEGMENTS("0 1 2 3 4 5 6")));
	expect_in(log_text(), "no segment 0; with 5 grids the tm1630 has segments 1-7");
	assert_false(describe(plug("tm1630"), "linux,keymap = <0x0100001c>;"));
	expect_in(log_text(), "no key at row 1, column 0; the tm1630 has rows 1 and columns 1-7");
}

TEST(a_tm1623_and_a_tm1624_drive_four_digits_of_14_segments)
{
	static const char * const chips[] = { "tm1623", "tm1624" };
	int i;

	for (i = 0; i < ARRAY_SIZE(chips); i++) {
		struct display *d = display(chips[i],
					    WIDTH(4) SEGMENTS("0 1 2 3 4 5 6 7 8 9 10 11 12 13"));

		put(d, "segments", "3fff 0400");
		expect_ram(d, "ff 3f 00 04");
		assert_int_equal(chip_of(d).mode, 0);
	}
}
