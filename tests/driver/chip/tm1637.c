// SPDX-License-Identifier: GPL-2.0-only
/* What only the TM1637 has: an acknowledge, a key code and slow modules. */

#include "lib/expect.h"

/*
 * With 10 k and 10 nF, a line takes 50 us to a Pi's high level, and 120 us to the
 * chip's. A pin moves it in 3 us.
 */
static struct display *module_with_capacitors(int flags)
{
	struct display *d = plug("tm1637");

	d->flags = flags;
	control(d, "rise 120000 70000");
	control(d, "drive 3000");
	return d;
}

TEST(the_defaults_work_with_10_nf_and_sleep)
{
	static const int push_pull_then_open_drain[] = { 0, 6 };

	for_each_index(push_pull_then_open_drain) {
		struct display *d = start(module_with_capacitors(push_pull_then_open_drain[i]),
					  REFRESHED);
		pid_t thread = thread_of(d);
		struct usage before = usage_of(thread);
		s64 began = now();
		int fd = listen_to(d);

		expect_text_ram(d, "12.3456", "06 db 4f 66 6d 7d");
		expect_press(d, fd, 2, 5, "14:+H13");
		sleep_ms(2000);

		/* The bus is busy for two fifths of that time. */
		assert_true(usage_since(thread, before).cpu_ns < (now() - began) / 10);
		stop_listening();
	}
	expect_empty_log();
}

TEST(a_named_clock_is_a_ceiling)
{
	struct display *slow = start(module_with_capacitors(0), "clock-frequency = <250000>;");
	struct display *fast = display("tm1637", "clock-frequency = <20000>;");

	expect_all_to_work(slow);
	assert_in_range(clock_hz(slow), 5000, 10000);
	assert_string_equal(wire_status(fast, "clock_hz"), "20000\n");
}

/* The line turns slow just after it was measured, so the clock is far too fast for it. */
TEST(a_line_that_has_not_risen_is_no_acknowledge)
{
	struct display *d = display("tm1637", "");

	control(d, "unplugged 1");
	control(d, "rise 900000");
	show(d, "1");
	sleep_ms(200);
	expect_status(d, "no-answer");
	expect_in(log_text(), "the chip does not answer");
}

TEST(f7_is_k1_with_ks1_and_e8_is_k2_with_ks8)
{
	struct display *d = display("tm1637", "");
	int fd = listen_to(d);

	expect_press(d, fd, 1, 1, "00:+H1");
	expect_in(traffic(d), "42 f7");

	press(d, 2, 8, true);
	expect_release(d, fd, 1, 1, "00:-H1 17:+H16");
	expect_in(traffic(d), "42 e8");
}

TEST(one_hold_is_one_press_whether_the_chip_tells_it_once_or_always)
{
	int kind, hold;

	for (kind = 0; kind < 4; kind++) {
		struct display *d = kind & 2 ? module_with_capacitors(0) : plug("tm1637");
		int fd;

		control(d, text("tell-once %d", kind & 1));
		fd = listen_to(start(d, REFRESHED));
		for (hold = 0; hold < 10; hold++) {
			press(d, 1, 2, true);
			sleep_ms(60 + 37 * hold);
			assert_string_equal(take_events(fd), "01:+H2");
			press(d, 1, 2, false);
			assert_string_equal(await_events(fd, 100), "01:-H2");
		}
		assert_string_equal(events(fd), "");
		reset_boards(true);
	}
}

TEST(a_missing_chip_is_logged_once_and_shows_the_text_when_it_appears)
{
	static const char * const settings[] = { REFRESHED, "" };

	for_each_index(settings) {
		struct display *d = module_with_capacitors(0);

		log_mark();
		control(d, "unplugged 1");
		start(d, settings[i]);
		show(d, "8");
		sleep_ms(5500);
		show(d, "17");
		assert_int_equal(log_count("\n"), 1);
		expect_in(log_text(), "the chip does not answer");

		control(d, "unplugged 0");
		sleep_ms(1050);
		expect_lit(d, "06 07");
		assert_int_equal(log_count("\n"), 1);
	}
}

TEST(an_outage_that_outlasts_its_listener_hides_no_later_one)
{
	struct display *d = display("tm1637", REFRESHED);

	listen_to(d);
	control(d, "unplugged 1");
	expect_within(1100, wire_status(d, "status"), "no-answer\n");
	stop_listening();
	control(d, "unplugged 0");
	expect_within(1100, wire_status(d, "status"), "ok\n");
	assert_int_equal(log_count("does not answer"), 1);

	control(d, "unplugged 1");
	expect_within(1100, wire_status(d, "status"), "no-answer\n");
	assert_int_equal(log_count("does not answer"), 2);
	control(d, "forget");
}
