// SPDX-License-Identifier: GPL-2.0-only
/* A chip that loses power, takes noise, comes loose, or sits behind a failing controller. */

#include "lib/expect.h"

#define TEXT	"titanmec,boot-message = \"1717\";"
#define LIT	"06 07 06 07"

/* A slow TM1637 takes 25 ms over a refresh, and may first finish a key read. */
#define ONE_REFRESH_MS	1050

static bool is_restored(const struct display *d)
{
	struct chip chip = chip_of(d);

	return !strcmp(lit(d), LIT) && chip.level + 1 == first_brightness(d->chip) &&
	       !chip.no_points;
}

/* Some noise does not show before the next write, so this looks again after a refresh. */
static void expect_restored(const struct display *d)
{
	s64 began = now();

	assert_true(comes_within(ONE_REFRESH_MS, is_restored(d)));
	assert_true(comes_within(2 * ONE_REFRESH_MS, refreshed_since(d, began)));
	settle(d);
	assert_true(is_restored(d));
}

TEST_EACH(any_chip, a_loss_of_power_is_restored_in_one_refresh)
{
	struct display *d = display(chip->name, WIDTH(4) TEXT REFRESHED);

	control(d, "power-cycle");
	expect_lit(d, "");
	expect_restored(d);
}

TEST_EACH(any_chip, noise_is_restored_in_one_refresh)
{
	/* Data, off, brightest, fixed address, read mode and another display mode */
	static const int frames[] = { 0x7f7fc1, 0x80, 0x8f, 0x44, 0x42, 0x02 };
	/* Data, off, two levels, standby and no points */
	static const int pairs[] = { 0x7f6a, 0x2048, 0x2148, 0x0f48, 0x4548, 0x4948 };
	struct display *d = display(chip->name, WIDTH(4) TEXT REFRESHED);

	for_each_index(frames) {
		expect_no_faults(d);
		control(d, text("glitch %d", chip->pairs ? pairs[i] : frames[i]));
		control(d, "forget");
		expect_restored(d);
	}
}

/* An eye notices no gap of a tenth of a millisecond; one scan of the grids is 4 ms. */
TEST_EACH(any_chip, a_refresh_does_not_flicker)
{
	struct display *d = display(chip->name, TEXT REFRESHED);
	const struct frame *frames;
	struct chip seen;
	int count;

	forget(d);
	sleep_ms(3100);
	seen = chip_of(d);
	assert_true(seen.frames >= 9);
	for (frames = frames_of(d, &count); count--;)
		if (frames[count].bytes[0] == (chip->pairs ? 0x48 : 0x80))
			assert_true(turns_on(chip, &frames[count]));
	assert_in_range(seen.longest_blank, chip->mode_always_blanks,
			chip->mode_always_blanks ? 100 * US : 0);
}

static bool has_no_fault(const struct display *d)
{
	const char *status = wire_status(d, "status");

	return !strcmp(status, "ok\n") || !strcmp(status, "unknown\n");
}

/* A line that is let go while it is timed seems very slow, until the next refresh. */
static bool keys_are_quick(const struct display *d)
{
	return has_no_fault(d) && wire_number(d, "data_rise_ns") < 50 * US;
}

static void expect_survival(const struct sheet *chip, const char *fault_on, const char *fault_off)
{
	struct display *d = display(chip->name, REFRESHED);
	int fd = chip->key_bytes ? listen_to(d) : -1;
	s64 cured;

	log_mark();
	if (chip->key_bytes) {
		press(d, 2, 1, true);
		expect_in(events(fd), "10:+H");
	}

	forget(d);
	control(d, fault_on);
	put_file(path_of(d, "message"), "1717");
	/* The fault lasts for several retries. */
	sleep_ms(3000);
	if (chip->key_bytes) {
		const char *seen = take_events(fd);

		assert_int_equal(strncmp(seen, "10:-H", 5), 0);
		assert_null(strchr(seen, '+'));
		press(d, 2, 1, false);
	}

	control(d, fault_off);
	cured = now();
	expect_restored(d);
	if (chip->key_bytes)
		assert_true(comes_within(ONE_REFRESH_MS - (now() - cured) / MS, keys_are_quick(d)));
	settle(d);
	assert_in_range(log_count("\n"), 0, 1);

	control(d, "forget");
	if (chip->key_bytes) {
		press(d, 2, 2, true);
		expect_in(events(fd), "11:+H");
	}
	expect_restored(d);
	release_lines();
	stop_listening();
	reset_boards(true);
}

TEST_EACH(of_each_bus, unplugging_a_stuck_line_and_a_failing_controller_are_survived)
{
	expect_survival(chip, "unplugged 1", "unplugged 0");
	expect_survival(chip, "stuck 0", "stuck 2");
	expect_survival(chip, "stuck 1", "stuck 2");
	expect_survival(chip, "fail 0 1000000", "fail 0 0");
	expect_in(log_text(), "GPIO access failed: -");
}

TEST(keys_that_answer_again_bring_the_text_back_at_once)
{
	struct display *d = display("tm1642", TEXT);

	listen_to(d);
	control(d, "unplugged 1");
	/* The outage ends halfway between two polls, so the chip sees no part of an update. */
	sleep_ms(110);
	expect_status(d, "no-answer");
	control(d, "unplugged 0");
	expect_within(50, lit(d), LIT);
}

/* Writes TEXT while a line is held low, and lets it go once the driver has noticed. */
static struct display *with_failed_write(const char *chip, const char *line, int refresh_ms)
{
	struct display *d = display(chip, text("titanmec,refresh-interval-ms = <%d>;", refresh_ms));

	control(d, text("%s 0", line));
	put_file(path_of(d, "message"), "1717");
	assert_true(comes_within(1000, errors(d)));
	settle(d);
	assert_string_not_equal(lit(d), LIT);
	control(d, text("%s 2", line));
	return d;
}

static void expect_restored_in_a_second(const struct display *d)
{
	assert_true(comes_within(1000, !strcmp(lit(d), LIT) && has_no_fault(d)));
	settle(d);
	control(d, "forget");
	reset_boards(true);
}

TEST_EACH(of_each_bus, a_stuck_line_is_restored_in_a_second_whatever_the_refresh)
{
	expect_restored_in_a_second(with_failed_write(chip->name, "stuck", 0));
	expect_restored_in_a_second(with_failed_write(chip->name, "stuck", 60000));
	expect_restored_in_a_second(with_failed_write(chip->name, "clk-stuck", 0));
	expect_restored_in_a_second(with_failed_write(chip->name, "clk-stuck", 60000));
}

/* The text is the same each time, so by itself a write would send nothing. */
TEST(frequent_writes_do_not_put_the_repair_off)
{
	struct display *d = with_failed_write("tm1640", "stuck", 0);
	int i;

	for (i = 0; i < 10; i++) {
		put_file(path_of(d, "message"), "1717");
		sleep_ms(100);
	}
	expect_lit(d, LIT);
	control(d, "forget");
}

TEST(the_status_is_not_cleared_before_the_text_is)
{
	struct display *d = with_failed_write("tm1640", "stuck", 60000);

	expect_status(d, "data-stuck");
	put(d, "brightness", "1");
	expect_status(d, "unknown");
	expect_lit(d, LIT);
	control(d, "forget");
}

TEST(a_fault_that_ends_within_an_update_is_counted_logged_and_repaired)
{
	struct display *d = display("tm1640", "clock-frequency = <10000>;");

	control(d, "stuck 0");
	put_file(path_of(d, "message"), "1717171717171717");
	sleep_ms(6);
	control(d, "stuck 2");

	assert_true(lights_within(1000, d, text(LIT "%s", repeat(" " LIT, 3))));
	assert_int_equal(errors(d), 1);
	assert_int_equal(log_count("DATA is stuck"), 1);
	settle(d);
	control(d, "forget");
}

/* The chip takes each read command for one that sets the narrowest display mode. */
TEST(a_fault_that_only_key_reads_met_is_restored)
{
	struct display *d = display("tm1642", "titanmec,boot-message = \"1717888\";");

	listen_to(d);
	settle(d);
	control(d, "stuck 0");
	assert_true(comes_within(100, errors(d)));
	assert_string_not_equal(lit(d), LIT " 7f 7f 7f");
	control(d, "stuck 2");
	assert_true(lights_within(1000, d, LIT " 7f 7f 7f"));
	settle(d);
	control(d, "forget");
}

/* The driver does not wait for a line that it takes for stuck, and this one is never quick. */
TEST(a_slow_open_drain_line_is_restored_too)
{
	struct display *d = plug("tm1640");

	d->flags = OPEN_DRAIN;
	control(d, "rise 10000");
	start(d, "");
	control(d, "clk-stuck 0");
	show(d, "1717");
	assert_true(comes_within(1000, errors(d)));
	control(d, "clk-stuck 2");
	expect_restored_in_a_second(d);
}

/* That is how a controller looks that cannot read an output, but this one has shown that it can. */
TEST(all_lines_held_low_at_once_are_a_fault_too)
{
	struct display *d = display("tm1640", "");

	control(d, "stuck 0");
	control(d, "clk-stuck 0");
	show(d, "1717");
	assert_true(comes_within(1000, errors(d)));
	control(d, "stuck 2");
	control(d, "clk-stuck 2");
	expect_restored_in_a_second(d);
}

TEST(a_loose_wire_keeps_the_log_short)
{
	struct display *d = display("tm1642", "");
	int i;

	listen_to(d);
	for (i = 0; i < 100; i++) {
		control(d, text("unplugged %d", !(i & 1)));
		sleep_ms(100);
	}
	assert_int_equal(log_count("\n"), 3);
	control(d, "forget");
}

TEST_EACH(of_each_bus, any_one_failed_gpio_call_is_restored)
{
	struct display *d = display(chip->name, "titanmec,refresh-interval-ms = <100>;");
	int call, before;

	for (call = 0; call < 120; call++) {
		show(d, "7717");
		before = errors(d);
		control(d, text("fail %d 1", call));
		put_file(path_of(d, "message"), "1717");
		assert_true(comes_within(250, errors(d) > before && has_no_fault(d)));
		expect_lit(d, LIT);
		assert_int_equal(chip_of(d).level, 3);
		control(d, "forget");
	}
	assert_in_range(log_count("\n"), 1, 3);
}

TEST(a_failed_release_of_data_is_never_followed_by_a_read)
{
	struct display *d = display("tm1642", "");
	int fd = listen_to(d), call;

	for (call = 0; call < 70; call++) {
		while (chip_of(d).open)
			sleep_ms(1);
		control(d, text("fail %d 1", call));
		sleep_ms(45);
		assert_int_equal(chip_of(d).faults[CONTENTION], 0);
		control(d, "forget");
	}
	assert_string_equal(events(fd), "");
}

TEST(a_gpio_error_in_probe_names_the_line)
{
	struct display *d = plug_with("tm1640", "fail 0 1");

	assert_false(describe(d, ""));
	expect_in(log_text(), ": data-gpios: cannot get the pin");
	assert_int_equal(bind_again(d), 0);
}
