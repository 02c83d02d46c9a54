// SPDX-License-Identifier: GPL-2.0-only
/* Text on a matrix of fewer than eight rows. */

#include "lib/expect.h"

TEST(six_rows_tell_e_from_f_and_show_a_point)
{
	struct display *d = display("tm1620b", MATRIX WIDTH(7));

	expect_text_ram(d, "EF", "1f 00 15 00 11 00 00 00 1f 00 05 00 01 00");
	expect_text_ram(d, "1.", "12 00 1f 00 10 00 00 00 10 00");
	/* Set tight, the point takes the row below the baseline. */
	expect_text_ram(d, "1.1", "12 00 1f 00 10 00 20 00 12 00 1f 00 10 00");
	assert_string_equal(log_text(), "");
}

TEST(seven_rows_keep_the_tails_of_g_and_q)
{
	struct display *d = display("tm1616", MATRIX);

	expect_text_ram(d, "g", "48 00 54 00 54 00 3c");
	expect_text_ram(d, "q", "18 00 24 00 24 00 7c");
}

TEST(below_five_rows_the_log_says_once_that_text_cannot_be_read)
{
	struct display *d;

	display("tm1640", MATRIX SEGMENTS("0 1 2 3 4"));
	assert_string_equal(log_text(), "");

	d = display("tm1640", MATRIX SEGMENTS("0 1 2 3"));
	show(d, "12");
	show(d, "34");
	expect_put_ram(d, "columns", "1 2 4 8", "01 02 04 08");
	assert_int_equal(log_count("\n"), 1);
	expect_in(log_text(), "text cannot be read on fewer than 5 rows");
}
