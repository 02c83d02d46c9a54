// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx test */

#include <signal.h>

#include "lib/expect.h"

#define LONGEST_MS	60000

static pid_t start_the_test(void)
{
	put_file("/tmp/output", "");
	return spawn("tm16xx test >/tmp/output");
}

static const char *said(void)
{
	return read_file("/tmp/output", NULL);
}

static bool has_said(const char *words)
{
	return strstr(said(), words);
}

static void wait_until_said(const char *words)
{
	expect_in_within(LONGEST_MS, said(), words);
	/* Into the step that the words announce */
	sleep_ms(100);
}

/* The LEDs that the datasheet allows in any display mode */
static const char *every_led(const struct sheet *chip)
{
	u16 grids[16] = { };
	int mode, grid;

	for (mode = 0; mode <= sheet_last_mode(chip); mode++)
		for (grid = 0; grid < sheet_grids(chip, mode); grid++)
			grids[grid] |= sheet_segments(chip, mode);
	return words(grids);
}

/* The LEDs that stay lit for long enough to be seen, before the second step */
static const char *watch_the_first_step(const struct display *d)
{
	struct chip before = chip_of(d), after;
	u16 seen[16] = { };
	int grid, look;

	for (look = 0; look < 40 && !has_said("\n2. "); look++, before = after) {
		sleep_ms(500);
		after = chip_of(d);
		for (grid = 0; grid < 16; grid++)
			seen[grid] |= chip_lit(&before, grid) & chip_lit(&after, grid);
	}
	return words(seen);
}

TEST_EACH(any_chip, it_lights_every_led_and_each_level_within_a_minute)
{
	struct display *d = display(chip->name, WIDTH(4) "default-brightness = <0>;");
	s64 start = now();
	pid_t pid = start_the_test();
	int level;

	assert_string_equal(watch_the_first_step(d), every_led(chip));
	expect_in(said(), "2. It should read 1234,");
	expect_file(d, "message", "1234\n");

	wait_until_said(text("3. It should count from 1 to %d,", sheet_levels(chip)));
	for (level = 0; level < sheet_levels(chip); level++, sleep_ms(600)) {
		assert_int_equal(chip_of(d).level, level);
		expect_file(d, "message", text("%d\n", level + 1));
	}

	assert_int_equal(status_within(LONGEST_MS, pid), 0);
	assert_true(now() - start < 60000 * MS);
	expect_in(said(), chip->key_bytes ? "Press each key" : "This display has no keys");
	expect_in(said(), "the module works");
	expect_file(d, "brightness", "0\n");
}

TEST(it_dims_the_display_before_it_lights_every_led)
{
	struct display *d = display("tm1640", "default-brightness = <8>;");
	pid_t pid;

	forget(d);
	pid = start_the_test();
	wait_until_said("\n1. ");
	assert_int_equal(chip_of(d).ram[15], 0xff);
	assert_int_equal(strncmp(traffic(d), "89", 2), 0);
	assert_int_equal(chip_of(d).level, 1);

	forget(d);
	end_process(pid);
	settle(d);
	assert_int_equal(chip_of(d).level, 7);
	assert_null(strstr(strstr(traffic(d), "8f"), "c0"));
}

TEST(it_promises_no_numbers_on_a_battery_gauge)
{
	struct display *d = shipped("tm1651-battery", "");
	pid_t pid = start_the_test();
	int level;

	wait_until_said("3. One bar should be lit, and grow brighter in 8 steps");
	for (level = 0; level < 8; level++, sleep_ms(600)) {
		assert_int_equal(chip_of(d).level, level);
		expect_lit(d, "40");
	}
	assert_int_equal(status_within(LONGEST_MS, pid), 0);
	assert_false(has_said("should read"));
}

TEST(it_lights_and_numbers_the_last_module_of_a_row_too)
{
	struct display *d = start(plug_several("tm1642", 2), WIDTH(4));

	start_the_test();
	assert_string_equal(watch_the_first_step(d + 1), every_led(d->chip));
	expect_in(said(), "2. It should read 12345678,");
	settle(d);
	assert_string_equal(lit(d + 1), "6d 7d 07 7f");
}

TEST(it_numbers_a_matrix_with_as_many_digits_as_fit)
{
	struct display *d = shipped("tm1640-16x8", "");

	start_the_test();
	wait_until_said("2. It should read 1234,");
	assert_int_equal(try_put(d, "fits", get(d, "message"), 5), 0);
}

TEST(it_prints_each_key_and_keeps_it_from_other_programs)
{
	struct display *d = shipped("tm1638-ledkey", "");
	int other = listen_to(d);
	s64 start = now();
	pid_t pid = start_the_test();

	wait_until_said("Press each key");
	while (!has_said("module works")) {
		assert_string_equal(take_events(other), "");
		press(d, 3, 5, true);
		sleep_ms(200);
		press(d, 3, 5, false);
		sleep_ms(2800);
		assert_true(now() - start < 60000 * MS);
	}
	expect_in(said(),
		  repeat("   K3 and KS5: key code 706; its keymap= entry starts with 02:04\n", 10));
	assert_int_equal(status_within(LONGEST_MS, pid), 0);
}

TEST(it_restores_everything_also_on_ctrl_c)
{
	struct display *d = display("tm1640", "");
	pid_t pid;
	int round;

	put(d, "segments", "01 08");
	put(d, "blink", "0");
	put(d, "brightness", "2");
	for (round = 0; round < 2; round++) {
		put(d, "notice", "60000 7");
		pid = start_the_test();
		wait_until_said("\n1. ");
		assert_int_equal(chip_of(d).ram[0], 0xff);
		wait_until_said("\n3. ");
		forget(d);
		assert_false(comes_within(1000, !*lit(d)));
		if (round)
			kill(pid, SIGINT);
		assert_int_not_equal(status_within(LONGEST_MS, pid), -1);

		settle(d);
		/* At a high level, the pattern of the first step could overload the supply. */
		assert_null(strstr(writes(d), "ff"));
		assert_int_equal(has_said("module works"), !round);
		expect_within(600, lit(d), "01 08");
		expect_file(d, "blink", "0\n");
		expect_file(d, "brightness", "2\n");
	}
}

TEST(it_leaves_a_trigger_running_and_holds_a_clock_back)
{
	struct display *d = display("tm1640", WIDTH(4));
	pid_t pid;

	put(d, "trigger", "timer");
	await_poll(spawn("tm16xx clock %S"));
	pid = start_the_test();
	wait_until_said("\n2. ");
	sleep_ms(2000);
	expect_file(d, "message", "1234\n");

	assert_int_equal(status_within(LONGEST_MS, pid), 0);
	expect_in(said(), "Not every LED is tested");
	expect_in(said(), "The brightness is not tested");
	expect_in(get(d, "trigger"), "[timer]");
}

TEST(it_fails_where_the_chip_does_not_answer)
{
	pid_t pid;
	int i;

	for (i = 0; i < 2; i++) {
		reset_boards(true);
		control(display(i ? "tm1642" : "tm1637", ""), "unplugged 1");
		pid = start_the_test();
		expect_in_within(1500, said(),
				 "reports no-answer for module 1. Run 'tm16xx doctor'.\nTesting");
		assert_int_equal(status_within(LONGEST_MS, pid), 1);
	}
}
