// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx clock, alone and under a notice */

#include <time.h>

#include "lib/expect.h"

static void set_time(int hours, int minutes, int seconds)
{
	struct timespec time = { 1800057600 + 3600 * hours + 60 * minutes + seconds };

	assert_return_code(clock_settime(CLOCK_REALTIME, &time), errno);
}

/* Returns once the clock has written the time. */
static pid_t start_clock(int hours, int minutes, int seconds, const char *words)
{
	pid_t clock;

	set_time(hours, minutes, seconds);
	clock = spawn(text("tm16xx clock %s", words));
	await_poll(clock);
	return clock;
}

TEST(clock_wakes_only_when_the_text_changes)
{
	struct display *d = shipped("tm1637-clock", "");
	struct usage before;
	pid_t clock;

	clock = start_clock(12, 34, 30, "");
	expect_ram_within(1000, d, "06 db 4f 66");

	before = usage_of(clock);
	sleep_ms(120000);
	expect_file(d, "message", "12:36\n");
	assert_int_equal(usage_since(clock, before).wakeups, 2);

	set_time(7, 0, 0);
	expect_within(100, get(d, "message"), "07:00\n");

	assert_int_equal(end_process(clock), 0);
	expect_file(d, "message", "\n");
}

TEST(clock_blinks_the_colon_and_restores_blink)
{
	struct display *d = shipped("tm1637-clock", "");
	struct usage before;
	int lit_samples = 0, i;
	pid_t clock;

	put(d, "blink", "3");
	clock = start_clock(7, 30, 0, "--blink %-H:%M");
	sleep_ms(1250);

	before = usage_of(clock);
	for (i = 0; i < 10; i++, sleep_ms(500)) {
		expect_in("00 87 4f 3f, 00 07 4f 3f", lit(d));
		lit_samples += chip_of(d).ram[1] >> 7;
	}
	assert_int_equal(lit_samples, 5);
	assert_int_equal(usage_since(clock, before).wakeups, 0);

	assert_int_equal(end_process(clock), 0);
	expect_file(d, "blink", "3\n");
}

TEST(clock_shows_what_fits_or_what_it_is_told)
{
	static const char * const cases[][4] = {
		{ "tm1640", "", "", "12:34:56\n" },
		{ "tm1616", "", "", "1234\n" },
		{ "tm1620b", "", "", "12:34\n" },
		{ "tm1640", MATRIX, "", "12:34\n" },
		{ "tm1640", WIDTH(4) SEGMENTS("0 1 2 3 4 5 6")
		  ICONS("led@4,0 { reg = <4 0>; function = \"colon\"; };"), "", "12:34\n" },
		{ "tm1640", WIDTH(7) SEGMENTS("0 1 2 3 4 5 6")
		  ICONS("led@8,0 { reg = <8 0>; function = \"colon\"; };"), "", "12:34\n" },
		{ "tm1640", WIDTH(6) SEGMENTS("0 1 2 3 4 5 6"), "", "12:34\n" },
		{ "tm1640", "", "+%Y-%m-%d", "2027-01-16\n" },
		/* The colon of a short hour is where that of a long one will be. */
		{ "tm1640", WIDTH(4), "%-m:%M", " 1:34\n" },
	};

	for_each_index(cases) {
		struct display *d = display(cases[i][0], cases[i][1]);

		/* A time that is scrolling already must not count as one that fits. */
		show(d, "12:34:56");
		sleep_ms(3000);
		start_clock(12, 34, 56, cases[i][2]);
		expect_file(d, "message", cases[i][3]);
		end_processes();
		reset_boards(true);
	}
}

TEST(clock_shows_nothing_but_the_time_as_it_starts)
{
	struct display *d = shipped("tm1637-clock", "");

	forget(d);
	start_clock(12, 34, 0, "");
	settle(d);
	assert_string_equal(writes(d), "c0 06 db 4f 66");
}

TEST(clock_does_not_scroll_with_its_colon_on_16_columns)
{
	struct display *d = shipped("tm1640-16x8", "");

	start_clock(20, 48, 0, "");
	settle(d);
	expect_file(d, "message", "20:48\n");
	forget(d);
	sleep_ms(2000);
	assert_string_equal(writes(d), "");
}

TEST(clock_scrolls_with_its_colon_and_a_gap_on_8_columns)
{
	struct display *d = shipped("tm1640-8x8", "");
	int fewest = 64, step, grid, pixels;

	start_clock(20, 48, 0, "");
	expect_file(d, "message", text("%-7s\n", "20:48"));

	/* In the gap, no more than the edge of one digit is in view. */
	for (step = 0; step < 30; step++, sleep_ms(80)) {
		struct chip chip = chip_of(d);

		for (pixels = 0, grid = 0; grid < 8; grid++)
			pixels += __builtin_popcount(chip.ram[grid]);
		fewest = pixels < fewest ? pixels : fewest;
	}
	assert_in_range(fewest, 0, 7);
}

TEST(a_date_follows_a_change_of_time_zone)
{
	/* A file of version 1 with no transition and one zone, 14 hours ahead of UTC */
	static const u8 zone[54] = {
		'T', 'Z', 'i', 'f', [39] = 1, [43] = 4, [46] = 0xc4, 0xe0, [50] = 'F', 'A', 'R',
	};
	struct display *d = display("tm1640", "");

	start_clock(12, 34, 56, "%d.%m");
	expect_within(500, get(d, "message"), "16.01\n");

	run(NULL, "mkdir -p /etc");
	assert_int_equal(write_file("/etc/localtime", zone, sizeof(zone)), 0);
	comes_within(4000, strcmp(get(d, "message"), "16.01\n"));
	unlink("/etc/localtime");
	expect_file(d, "message", "17.01\n");
}

TEST(clock_scrolls_on_while_its_seconds_change)
{
	struct display *d = shipped("tm1637-clock", "");
	pid_t clock;

	clock = start_clock(12, 34, 50, "'%H:%M:%S  '");
	/* Four steps on, the seconds are at the left. */
	sleep_ms(2350);
	expect_ram(d, "6d 5b");

	assert_int_equal(end_process(clock), 0);
	expect_in(get(d, "scroll_mode"), "[loop]");
}

/* Sleeps until that many milliseconds into a second. */
static void sleep_to(int ms)
{
	struct timespec time;

	clock_gettime(CLOCK_REALTIME, &time);
	sleep_ms((1000 + ms - time.tv_nsec / MS) % 1000);
}

static void expect_blink_in_step(const struct display *d)
{
	static const int samples[][2] = { { 30, 1 }, { 480, 1 }, { 530, 0 }, { 980, 0 } };

	sleep_ms(1000);
	for_each_index(samples) {
		sleep_to(samples[i][0]);
		assert_int_equal(chip_of(d).ram[1] >> 7, samples[i][1]);
	}
}

TEST(clock_blinks_in_step_with_the_second)
{
	struct display *d = shipped("tm1637-clock", "");

	set_time(12, 34, 0);
	sleep_ms(300);
	spawn("tm16xx clock --blink");
	expect_blink_in_step(d);

	sleep_to(600);
	set_time(7, 0, 0);
	expect_blink_in_step(d);

	run(NULL, "tm16xx show --for 1.3 1");
	expect_blink_in_step(d);
}

TEST(clock_carries_on_in_a_display_that_is_created_again)
{
	struct display *d = shipped("tm1637-clock", "titanmec,boot-message = \"boot\";");
	pid_t clock;

	clock = start_clock(12, 34, 0, "--blink 2>/tmp/errors");
	unbind(d);
	sleep_ms(500);
	assert_int_equal(bind_again(d), 0);
	expect_within(200, get(d, "message"), "12:34\n");
	expect_blink_in_step(d);

	unbind(d);
	assert_int_equal(status_within(10500, clock), 1);
	expect_in(read_file("/tmp/errors", NULL), "there is no display");
}

TEST(a_notice_interrupts_the_clock_which_is_back_at_once)
{
	struct display *d = shipped("tm1637-clock", "");

	start_clock(12, 34, 55, "");
	sleep_ms(500);
	run(NULL, "tm16xx show --for 1 7");
	settle(d);
	expect_lit(d, "06 db 4f 66");

	/* The minute changes under this one. */
	spawn("tm16xx show --for 6 7");
	expect_lit_after(d, 5900, "07");
	forget(d);
	sleep_ms(300);
	assert_string_equal(writes(d), "c0 06 db 4f 6d");
	expect_lit(d, "06 db 4f 6d");
	expect_in(get(d, "scroll_mode"), "[ticker]");
}

TEST(the_clock_runs_only_while_no_line_of_a_pipe_is_waiting)
{
	struct display *d = shipped("tm1637-clock", "");
	FILE *pipe;

	start_clock(12, 34, 0, "%S");
	sleep_ms(300);
	pipe = popen("tm16xx show --for 1", "w");
	forget(d);
	dprintf(fileno(pipe), "7\n8\n");
	sleep_ms(1900);
	assert_string_equal(writes(d), "c0 07 00, c0 7f");
	sleep_ms(1300);
	expect_file(d, "message", "03\n");
	assert_int_equal(pclose(pipe), 0);
}
