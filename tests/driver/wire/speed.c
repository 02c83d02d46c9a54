// SPDX-License-Identifier: GPL-2.0-only
/* How the clock follows from the rise of DATA, on lines with fixed delays. */

#include "lib/expect.h"

/* The driver measures the rise again once its measurement is this old. */
#define TWO_SECONDS	2050

/* The line of a module with a capacitor takes a pin some time to move, too. */
static struct display *slow(struct display *d, int rise_ns, int host_percent)
{
	control(d, text("rise %d %d", rise_ns, rise_ns / 100 * (100 - host_percent)));
	control(d, text("drive %d", d->chip->bus == BUS_ACK ? rise_ns / 40 : 0));
	return d;
}

static bool of_each_answer(const struct sheet *chip)
{
	return !strcmp(chip->name, "tm1628") || !strcmp(chip->name, "tm1637") ||
	       !strcmp(chip->name, "tm1650");
}

/* One display lives through the sweep: each refresh finds the line slower, then faster. */
static void sweep(const struct sheet *chip, const char *setting, int flags, int host_percent)
{
	static const int rises[] = { 0, 1200, 4000, 12000, 40000, 100000, 200000, 500 };
	struct display *d = plug_with(chip->name, setting);

	d->flags = flags;
	start(d, REFRESHED);
	for_each_index(rises) {
		settle(d);
		assert_true(comes_within(50, !chip_of(d).open));
		slow(d, rises[i], host_percent);
		await_refresh(d, 1100);
		expect_all_to_work(d);
	}
	reset_boards(true);
}

TEST_EACH(of_each_answer, any_rise_to_200_us_works_also_with_posted_writes_or_open_drain)
{
	sweep(chip, "posted 0", 0, 100);
	/* In these two, the chip's threshold is higher than the host's. */
	sweep(chip, "posted 1", 0, 50);
	sweep(chip, "posted 0", OPEN_DRAIN, 50);
}

TEST(the_files_tell_the_rise_and_the_clock)
{
	struct display *row = plug_several("tm1637", 2), *fixed = plug("tm1642");
	struct display *write_only = display("tm1640", "");
	char *second;

	slow(row + 1, 50000, 100);
	start(row, "");
	assert_in_range(strtol(wire_status(row, "data_rise_ns"), &second, 10), 1, 5000);
	assert_in_range(atoi(second), 50000, 55000);
	assert_in_range(clock_hz(row), 7000, 8000);

	start(slow(fixed, 20000, 100), "clock-frequency = <12345>;");
	assert_in_range(wire_number(fixed, "data_rise_ns"), 20000, 25000);
	assert_int_equal(clock_hz(fixed), 12345);

	assert_int_equal(access(text(DRIVER_DIR "/%s/data_rise_ns", write_only->device), F_OK), -1);
	assert_int_equal(clock_hz(write_only), 250000);
	forget(write_only);
	show(write_only, "1");
	assert_in_range(chip_of(write_only).shortest_write_period, 4 * US, 6 * US);
}

TEST_EACH(of_each_answer, a_line_that_never_rises_is_named_and_gives_no_keys)
{
	struct display *d = plug_with(chip->name, "stuck 0");
	int fd;

	fd = listen_to(start(d, REFRESHED));
	sleep_ms(TWO_SECONDS);
	assert_string_equal(wire_status(d, "data_rise_ns"), "never\n");
	assert_string_equal(take_events(fd), "");
	assert_int_equal(log_count("\n"), 1);
	expect_in(log_text(), chip->bus == BUS_ACK ? "DATA does not rise" : "DATA is stuck");

	control(d, "stuck 2");
	control(d, "forget");
	await_refresh(d, 1100);
	expect_within(100, wire_status(d, "status"), "ok\n");
	log_mark();
	stop_listening();
	expect_all_to_work(d);
}

TEST(a_strobe_chip_with_no_pull_up_still_shows_text_and_logs_nothing)
{
	struct display *d = start(slow(plug("tm1642"), 1000000000, 100), REFRESHED);

	expect_text_lit(d, "17", "06 07");
	assert_string_equal(wire_status(d, "data_rise_ns"), "never\n");
	assert_int_equal(clock_hz(d), 250000);
	expect_empty_log();
}

TEST(a_slow_module_that_is_plugged_in_later_works_with_no_refresh)
{
	struct display *d = plug_with("tm1637", "unplugged 1");

	show(start(d, ""), "17");
	assert_true(clock_hz(d) > 50000);

	control(slow(d, 200000, 100), "unplugged 0");
	expect_within(1100, lit(d), "06 07");
}

TEST(a_slow_measurement_does_not_stick_even_with_no_refresh)
{
	struct display *d = start(slow(plug("tm1637"), 100000, 100), "");

	assert_true(clock_hz(d) < 10000);
	slow(d, 0, 100);
	sleep_ms(TWO_SECONDS);
	show(d, "1");
	assert_true(clock_hz(d) > 50000);
}

TEST_EACH(of_each_answer, being_held_up_anywhere_in_a_measurement_does_not_spoil_it)
{
	struct display *d = start(slow(plug(chip->name), 4000, 100), "");
	int half, too_short = 0;

	for (half = 0; half < 80; half++) {
		sleep_ms(TWO_SECONDS);
		control(d, text("stall %d", half));
		listen_to(d);
		put_file(path_of(d, "message"), half & 1 ? "1" : "7");
		expect_within(30, lit(d), half & 1 ? "06" : "07");
		stop_listening();
		assert_true(wire_number(d, "data_rise_ns") < 50 * US);
		too_short += wire_number(d, "data_rise_ns") < 3500;
	}

	/* The stall is 3 ms. A timer tick may lengthen or shorten a second of the three tries. */
	assert_in_range(too_short, 0, 2);
}

/* The host sees each rise after 100 us, and the chip after 200. The stall ends in between. */
TEST(being_held_up_during_a_slow_edge_loses_no_clock)
{
	struct display *d = slow(plug("tm1628"), 200000, 50);
	int half;

	d->flags = OPEN_DRAIN;
	start(d, "");
	for (half = 0; half < 400; half += 7) {
		control(d, text("stall %d 120", half));
		expect_text_lit(d, half & 1 ? "1" : "7", half & 1 ? "06" : "07");
	}
}

/* The host sees every edge at once, so only the acknowledge can tell. */
TEST(a_missed_acknowledge_falls_back_to_slower_for_a_minute)
{
	struct display *d = plug_with("tm1637", "rise 60000 60000");

	start(d, REFRESHED);
	control(d, "forget");
	expect_all_to_work(d);
	assert_in_range(clock_hz(d), 4000, 5000);

	slow(d, 0, 100);
	sleep_ms(55000);
	assert_in_range(clock_hz(d), 4000, 5000);
	assert_true(comes_within(6000, clock_hz(d) > 50000));
}

TEST(an_absent_module_does_not_slow_the_others)
{
	struct display *d = plug_several("tm1637", 2);

	control(d + 1, "unplugged 1");
	start(d, REFRESHED);
	await_refresh(d, 1500);
	settle(d);
	assert_true(clock_hz(d) > 50000);
}

static s64 poll_ns(const char *properties, int rise_ns)
{
	struct display *d = start(slow(plug("tm1628"), rise_ns, 100), properties);
	const struct frame *frames;
	int count;

	forget(d);
	listen_to(d);
	await_key_reads(d, 1);
	stop_listening();
	frames = frames_of(d, &count);
	assert_int_equal(frames->length, 6);
	return frames->end - frames->start;
}

TEST(only_mapped_keys_wait_for_the_rise)
{
	assert_true(poll_ns("", 100000) > 20 * 100 * US);
	assert_true(poll_ns("linux,keymap = <0x01090002>;", 100000) < 6 * 100 * US);
}

TEST(a_tm1637_with_no_capacitors_is_quick_and_wakes_once_a_refresh)
{
	struct display *d = start(slow(plug("tm1637"), 1200, 100), REFRESHED);
	const struct frame *frame;
	int count;

	forget(d);
	show(d, "1");
	frame = frames_of(d, &count);
	assert_int_equal(count, 1);
	assert_true(frame->end - frame->start < 400 * US);

	expect_wakeups(d, 10000, 10);
}

TEST(key_polls_go_between_the_frames_of_a_slow_refresh)
{
	struct display *d = start(slow(plug("tm1637"), 120000, 42), REFRESHED);

	show(d, "888888");
	assert_true(worst_key_latency(d, 120) <= 35 * MS);

	/* And the refresh still gets through. */
	listen_to(d);
	control(d, "glitch 0x0101c4");
	control(d, "glitch 0x80");
	control(d, "forget");
	expect_within(1300, lit(d), "7f 7f 7f 7f 7f 7f");
}

TEST(a_refresh_ends_where_key_polls_leave_it_no_time)
{
	struct display *d = slow(plug("tm1637"), 120000, 42);

	show(start(d, REFRESHED "poll-interval = <1>;"), "17");
	listen_to(d);
	control(d, "glitch 0x80");
	expect_within(2100, lit(d), "06 07");
}
