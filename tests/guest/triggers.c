// SPDX-License-Identifier: GPL-2.0-only
/* Triggers that set each level themselves. For timer, it is the LED core that blinks. */

#include "lib/test.h"

static void expect_lit_after_unbind(const char *start_blinking, int level)
{
	struct display *d = display("tm1640",
				    "retain-state-shutdown; titanmec,boot-message = \"1\";");
	const char *command = text("cd %s; %s", path_of(d, ""), start_blinking);

	run(NULL, command);
	expect_lit_soon(d, "");
	expect_lit_soon(d, "06");
	expect_lit_soon(d, "");
	unbind(d);
	assert_string_equal(lit(d), "06");
	assert_int_equal(chip_of(d).level, level);

	assert_int_equal(bind_again(d), 0);
	run(NULL, command);
	put(d, "brightness", "0");
	unbind(d);
	assert_false(chip_of(d).on);
}

TEST(a_retained_display_is_lit_between_two_heartbeats)
{
	expect_lit_after_unbind("echo heartbeat >trigger", 7);
}

TEST(a_retained_display_is_lit_under_a_blinking_pattern)
{
	expect_lit_after_unbind("echo pattern >trigger; echo 3 300 3 0 0 900 0 0 >pattern", 2);
}
