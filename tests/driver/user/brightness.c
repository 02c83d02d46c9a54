// SPDX-License-Identifier: GPL-2.0-only
/* The display as an LED-class device. */

#include "lib/expect.h"

TEST_EACH(any_chip, brightness_rises_from_one_to_the_number_of_levels)
{
	struct display *d = display(chip->name, "titanmec,boot-message = \"1\";");
	int level;

	assert_int_equal(atoi(get(d, "brightness")), first_brightness(chip));
	assert_int_equal(atoi(get(d, "max_brightness")), sheet_levels(chip));
	for (level = 0; level < sheet_levels(chip); level++) {
		forget(d);
		put(d, "brightness", text("%d", level + 1));
		assert_int_equal(chip_of(d).level, level);
		assert_int_equal(chip_of(d).frames, 1);
		expect_lit(d, "06");
	}
}

TEST_EACH(with_bursts, brightness_is_one_command)
{
	struct display *d = display(chip->name, "titanmec,boot-message = \"1\";");

	forget(d);
	put(d, "brightness", "0");
	put(d, "brightness", "1");
	put(d, "brightness", "8");
	put(d, "brightness", "8");
	assert_string_equal(traffic(d), "80, 88, 8f");
}

TEST(a_point_in_the_last_digit_survives_a_brightness_change)
{
	struct display *d = display("tm1640", "");
	const char *expected = text("%s ff", repeat(" 00", 15) + 1);

	forget(d);
	show(d, text("%s8.", repeat(" ", 15)));
	assert_string_equal(ram(d), expected);
	put(d, "brightness", "2");
	assert_string_equal(ram(d), expected);
	assert_string_equal(traffic(d), "cf ff, 89");
}

TEST_EACH(any_chip, off_stays_off_through_scrolling_text_and_refresh)
{
	struct display *d = display(chip->name, WIDTH(2) REFRESHED);
	const struct frame *frames;
	int count;

	put(d, "brightness", "0");
	forget(d);
	show(d, "12345");
	sleep_ms(2500);
	show(d, "17");

	frames = frames_of(d, &count);
	assert_true(count > 8);
	while (count--)
		assert_false(turns_on(chip, &frames[count]));
	expect_lit(d, "");

	expect_put_lit(d, "brightness", "3", "06 07");
}

TEST(the_description_sets_the_first_and_the_highest_brightness)
{
	struct display *dark = display("tm1640", "default-brightness = <0>;");
	struct display *dim = display("tm1640", "max-brightness = <2>;");

	assert_false(chip_of(dark).on);
	expect_file(dim, "brightness", "2\n");
	put(dim, "brightness", "1");
	put(dim, "brightness", "255");
	assert_int_equal(chip_of(dim).level, 1);
}

TEST(the_timer_trigger_blinks)
{
	struct display *d = display("tm1642", "linux,default-trigger = \"timer\";");

	expect_in(get(d, "trigger"), "[timer]");
	sleep_ms(200);
	forget(d);
	sleep_ms(2000);
	assert_string_equal(traffic(d), "8b, 80, 8b, 80");
}
