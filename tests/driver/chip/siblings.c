// SPDX-License-Identifier: GPL-2.0-only
/* Where the TM1623, TM1624 and TM1630 differ from the other chips with a strobe. */

#include "lib/expect.h"

#define BOOT_MESSAGE(text)	"titanmec,boot-message = \"" text "\";"

/* Its datasheet gives 0x7e for a zero, and 0x03 for five grids. */
TEST(a_tm1630_starts_at_seg2_and_has_its_own_command_for_five_grids)
{
	struct display *five = display("tm1630", BOOT_MESSAGE("01"));
	struct display *four = display("tm1630", WIDTH(4) BOOT_MESSAGE("0.1"));

	assert_string_equal(traffic(five), "03, 40, c0 7e 00 0c 00 00 00 00 00 00 00, 8b");
	assert_string_equal(traffic(four), "00, 40, c0 7e 20 0c 00 00 00 00 00 00 00, 8b");
}

TEST(a_tm1623_and_a_tm1624_drive_four_digits_of_14_segments)
{
	static const char * const chips[] = { "tm1623", "tm1624" };

	for_each_index(chips) {
		struct display *d = display(chips[i],
					    WIDTH(4) SEGMENTS("0 1 2 3 4 5 6 7 8 9 10 11 12 13"));

		expect_put_ram(d, "segments", "3fff 0400", "ff 3f 00 04");
		assert_int_equal(chip_of(d).mode, 0);
	}
}
