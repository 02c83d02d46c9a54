// SPDX-License-Identifier: GPL-2.0-only
/* What only the TM1650, FD6551 and FD655 have: frames of two bytes, and slowly scanned keys. */

#include "lib/expect.h"

TEST(a_number_is_four_frames)
{
	struct display *d = display("tm1650", "");

	forget(d);
	show(d, "12.34");
	assert_string_equal(traffic(d), "68 06, 6a db, 6c 4f, 6e 66");
}

TEST(five_grids_start_one_command_lower)
{
	struct display *d = display("fd6551", "");

	forget(d);
	show(d, "12345");
	assert_string_equal(traffic(d), "66 06, 68 5b, 6a 4f, 6c 66, 6e 6d");
}

static const char *every_level(const char *chip)
{
	struct display *d = display(chip, "");
	int level;

	forget(d);
	for (level = 1; level <= atoi(get(d, "max_brightness")); level++)
		put(d, "brightness", text("%d", level));
	return traffic(d);
}

TEST(each_chip_has_its_own_brightness_bytes)
{
	assert_string_equal(every_level("tm1650"),
			    "48 11, 48 21, 48 31, 48 41, 48 51, 48 61, 48 71, 48 01");
	assert_string_equal(every_level("fd6551"),
			    "48 0f, 48 0d, 48 0b, 48 09, 48 07, 48 05, 48 03, 48 01");
	assert_string_equal(every_level("fd655"), "48 21, 48 41, 48 01");
}

TEST(an_fd655_shows_text_that_came_while_it_was_off)
{
	struct display *d = display("fd655", "default-brightness = <0>;");

	show(d, "17");
	expect_put_lit(d, "brightness", "255", "06 07");
	expect_file(d, "brightness", "3\n");
}

/* On the debug kernel these updates are the longest, and settle() must outlast their rests. */
TEST(text_that_comes_during_the_first_update_or_its_rest_is_shown)
{
	int round;

	for (round = 0; round < 16; round++) {
		struct display *d = plug("fd655");

		assert_true(describe(d, ""));
		usleep(700 * round);
		put(d, "brightness", "1");
		expect_text_lit(d, "8", "7f");
		reset_boards(true);
	}
}

/* Its datasheet asks for that. */
TEST(a_tm1650_is_set_up_again_once_it_is_back_on)
{
	struct display *d = display("tm1650", "default-brightness = <0>;");

	show(d, "12");
	forget(d);
	put(d, "brightness", "1");
	expect_in(traffic(d), "48 11, 68 06, 6a 5b, 6c 00, 6e 00");
}

TEST(the_answer_44_is_the_first_key_down_and_04_is_it_up)
{
	struct display *d = display("tm1650", "");
	int fd = listen_to(d);

	assert_string_equal(events(fd), "");
	expect_in(traffic(d), "4f 2e");

	expect_press(d, fd, 1, 1, "00:+H1");
	expect_in(traffic(d), "4f 44");

	expect_release(d, fd, 1, 1, "00:-H1");
	expect_in(traffic(d), "4f 04");
	expect_empty_log();
}

/* The host has sigrok decode this traffic. */
TEST(a_recording_has_text_brightness_and_a_key)
{
	struct display *d = display("tm1650", "");
	int fd;

	forget(d);
	fd = listen_to(d);
	show(d, "12.34");
	put(d, "brightness", "1");
	expect_press(d, fd, 3, 5, "24:+H19");

	unbind(d);
	put_file("/out/traffic", traffic(d));
	put_file("/out/tm1650.vcd", read_file(MODEL_DIR "/0/vcd", NULL));
}

TEST(ki1_with_ki2_is_a_chord)
{
	struct display *d = display("tm1650", "");
	int fd = listen_to(d);

	expect_press(d, fd, 4, 2, "31:+H23");
	expect_press(d, fd, 4, 1, "30:+H22");
	expect_in(traffic(d), "4f 7f");

	press(d, 4, 1, false);
	expect_release(d, fd, 4, 2, "30:-H22 31:-H23");
}

TEST(a_keymap_can_name_all_28_keys)
{
	const char *entries = "";
	struct display *d;
	int fd, key;

	for (key = 0; key < 28; key++)
		entries = text("%s %#x", entries, key / 7 << 24 | key % 7 << 16 | (KEY_1 + key));
	d = display("tm1650", text("linux,keymap = <%s>;", entries));
	fd = listen_to(d);
	expect_press(d, fd, 4, 7, text("36:+%d", KEY_1 + 27));
}

TEST(keys_work_in_the_dark)
{
	struct display *d = display("tm1650", REFRESHED "titanmec,boot-message = \"8888\";"
				    "default-brightness = <0>;");
	int fd, i;

	assert_false(chip_of(d).on);
	fd = listen_to(d);
	expect_press(d, fd, 2, 3, "12:+H10");

	expect_put_lit(d, "brightness", "2", "7f 7f 7f 7f");
	put(d, "brightness", "0");
	show(d, "12345");
	for (i = 0; i < 120; i++) {
		expect_lit(d, "");
		sleep_ms(10);
	}
	expect_release(d, fd, 2, 3, "12:-H10");

	stop_listening();
	assert_true(comes_within(50, !chip_of(d).on));
}

/* While the chip is off, its answer stays what it last was. */
TEST(a_key_that_came_up_while_the_chip_was_off_is_not_pressed_again)
{
	struct display *d = display("tm1650", "default-brightness = <0>;");
	int fd = listen_to(d);

	expect_press(d, fd, 1, 1, "00:+H1");
	stop_listening();
	settle(d);
	press(d, 1, 1, false);
	sleep_ms(500);

	fd = listen_to(d);
	assert_string_equal(events(fd), "");
	expect_press(d, fd, 1, 1, "00:+H1");
}

/* Whether any frame so far left a segment lit, on a chip that began dark. */
static bool flashed(const struct display *d, struct chip chip)
{
	int count, i, grid;
	const struct frame *frames = frames_of(d, &count);

	for (i = 0; i < count; i++) {
		if (is_key_read(d->chip, &frames[i]))
			continue;
		chip.frame = frames[i];
		for (chip.frame.length = 0; chip.frame.length < 2; chip.frame.length++)
			chip_take_byte(&chip, 0, frames[i].bytes[chip.frame.length]);
		for (grid = 0; grid < 4; grid++)
			if (chip_lit(&chip, grid))
				return true;
	}
	return false;
}

TEST(a_listener_comes_and_goes_with_no_flash)
{
	struct display *d = display("tm1650", "titanmec,boot-message = \"8888\";");
	struct chip dark;

	put(d, "brightness", "0");
	dark = chip_of(d);
	forget(d);
	listen_to(d);
	assert_true(comes_within(50, chip_of(d).on));
	stop_listening();
	assert_true(comes_within(50, !chip_of(d).on));
	assert_false(flashed(d, dark));

	put(d, "brightness", "1");
	assert_true(flashed(d, dark));
}

TEST(a_listener_keeps_no_chip_on_in_suspend_or_after_unbind)
{
	struct display *d = display("tm1650", "");
	int fd = listen_to(d);

	suspend_system();
	assert_false(socket_of(d).lit_in_suspend);
	expect_press(d, fd, 1, 1, "00:+H1");
	unbind(d);
	assert_false(chip_of(d).on);
}

TEST(on_a_shared_clock_only_a_dark_chip_with_a_listener_stays_on)
{
	struct display *d = start(plug_several("tm1650", 3), "");
	int fd = listen_to(d + 1);

	forget(d + 2);
	show(d, "1       7");
	expect_in(writes(d + 2), "68 07");
	assert_string_equal(text("%s|%s|%s", lit(d), lit(d + 1), lit(d + 2)), "06||07");

	put(d, "brightness", "0");
	assert_false(chip_of(d).on || chip_of(d + 2).on);
	expect_press(d + 1, fd, 1, 2, "01:+H2");
}
