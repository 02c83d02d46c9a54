// SPDX-License-Identifier: GPL-2.0-only
/* The pattern trigger, which blinks without telling the LED core. The debug kernel lacks it. */

#include "lib/expect.h"

/* Returns between two blinks. */
static void blink_a_pattern(const struct display *d)
{
	show(d, "1");
	put(d, "trigger", "pattern");
	put(d, "pattern", "3 300 3 0 0 900 0 0");
	expect_lit_soon(d, "06");
	expect_lit_soon(d, "");
}

TEST(a_retained_display_is_lit_under_a_blinking_pattern_unless_it_is_turned_off)
{
	struct display *d = display("tm1640", "retain-state-shutdown;");

	blink_a_pattern(d);
	unbind(d);
	expect_lit(d, "06");
	assert_int_equal(chip_of(d).level, 2);

	assert_int_equal(bind_again(d), 0);
	blink_a_pattern(d);
	put(d, "brightness", "0");
	unbind(d);
	assert_false(chip_of(d).on);
}
