// SPDX-License-Identifier: GPL-2.0-only
/* Several commands of tm16xx, and their user, at one display */

#include <signal.h>
#include <sys/file.h>
#include <sys/wait.h>

#include "lib/expect.h"

#define BELL	ICONS("led@8,0 { reg = <8 0>; label = \"bell\"; };")

/* Starts a command, and gives it the time to take its turn. */
static pid_t launch(const char *words)
{
	pid_t pid = spawn(text("tm16xx %s 2>/tmp/errors", words));

	sleep_ms(300);
	return pid;
}

/* A TM1640 at 12:34:00 */
static struct display *at_noon(const char *properties)
{
	struct display *d = display("tm1640", properties);

	run(NULL, "date -s 12:34:00");
	return d;
}

static void expect_settings(const struct display *d, const char *mode, const char *blink)
{
	expect_in(get(d, "scroll_mode"), text("[%s]", mode));
	expect_file(d, "blink", text("%s\n", blink));
}

TEST(two_clocks_leave_the_settings_as_they_found_them)
{
	struct display *d = at_noon(WIDTH(4));
	pid_t clocks[2];
	int first;

	put(d, "scroll_mode", "bounce");
	put(d, "blink", "3");
	for (first = 0; first < 2; first++) {
		clocks[0] = launch("clock --blink %H:%M");
		clocks[1] = launch("clock --blink %M:%H");
		end_process(clocks[first]);
		end_process(clocks[!first]);
		expect_settings(d, "bounce", "3");
		expect_file(d, "message", "\n");
	}
}

TEST(what_the_user_changes_under_a_clock_stays)
{
	struct display *d = at_noon(WIDTH(4));
	int ms;

	/* The clock is stopped after the notice, and then during one. */
	for (ms = 1000; ms >= 0; ms -= 1000) {
		pid_t clock = launch("clock --blink");

		put(d, "scroll_mode", "bounce");
		put(d, "blink", "1");
		show(d, "mine");
		launch("show --for 1 7");
		sleep_ms(ms);
		end_process(clock);
		sleep_ms(1000);
		expect_settings(d, "bounce", "1");
		expect_file(d, "message", "mine\n");
	}
}

TEST(a_notice_of_several_lines_leaves_the_newest_text)
{
	struct display *d = at_noon("");

	show(d, "older");
	put(d, "blink", "1");
	put_file("/tmp/note", "1\n2\n");
	launch("show --for 2 </tmp/note");
	show(d, "new");
	expect_settings(d, "loop", "1");
	run(NULL, "timeout 1 tm16xx show newer");
	sleep_ms(1500);
	expect_file(d, "message", "newer\n");
	sleep_ms(1000);
	expect_file(d, "message", "2\n");
	sleep_ms(2000);
	expect_file(d, "message", "newer\n");
}

TEST(a_notice_is_steady_while_an_icon_blinks_on)
{
	struct display *d = at_noon(WIDTH(4) BELL);
	int bells = 0, i;
	pid_t clock;

	set_led(d, "bell", "brightness", "1");
	put(d, "blink", "2-3 bell");
	launch("show --for 3 door");
	for (i = 0; i < 4; i++, sleep_ms(500)) {
		assert_memory_equal(chip_of(d).ram, "\x5e\x5c\x5c\x50", 4);
		bells += chip_of(d).ram[8];
	}
	assert_int_equal(bells, 2);
	sleep_ms(1000);
	expect_settings(d, "loop", "2-3 bell");

	clock = launch("clock --blink");
	expect_settings(d, "ticker", "colon bell");
	end_process(clock);
	expect_settings(d, "loop", "2-3 bell");
}

TEST(a_text_starts_at_its_beginning_under_a_clock_that_scrolls)
{
	static const char * const options[] = { "", "--wait", "--for 1" };
	struct display *d = at_noon(WIDTH(4));
	pid_t clock, notice;

	for_each_index(options) {
		clock = launch("clock 888888888888%n");
		sleep_ms(1800);
		forget(d);
		notice = launch(text("show %s 0123456789", options[i]));
		expect_lit(d, "3f 06 5b 4f");
		assert_null(strstr(writes(d), "66"));
		end_process(notice);
		end_process(clock);
	}
}

TEST(the_users_own_ticker_carries_a_text_on)
{
	struct display *d = at_noon(WIDTH(4));

	put(d, "scroll_mode", "ticker");
	show(d, "888888888888");
	sleep_ms(2100);
	launch("show 0123456789");
	expect_lit(d, "66 6d 7d 07");
}

TEST(notices_follow_each_other_in_order_with_nothing_in_between)
{
	struct display *d = at_noon(WIDTH(1));
	int with_clock;

	put_file("/tmp/note", "4\n");
	for (with_clock = 0; with_clock < 2; with_clock++) {
		if (with_clock)
			launch("clock 8%n");
		else
			show(d, "8");

		forget(d);
		launch("show --for 1.5 1");
		launch("show --for 1 23");
		launch("show --for 1.5 </tmp/note");
		launch("show --for 1.5 5");
		sleep_ms(5500);
		assert_string_equal(writes(d), "c0 06, c0 5b, c0 4f, c0 66, c0 6d, c0 7f");
	}
}

TEST(a_notice_that_is_stopped_or_killed_in_the_queue_leaves_no_trace)
{
	struct display *d = at_noon(WIDTH(1));

	show(d, "8");
	forget(d);
	launch("show --for 2 1");
	assert_int_equal(WTERMSIG(end_process(launch("show --for 1 2"))), SIGTERM);
	kill(launch("show --for 1 3"), SIGKILL);
	sleep_ms(1500);
	assert_string_equal(writes(d), "c0 06, c0 7f");
}

TEST(a_command_that_is_suspended_in_the_queue_holds_nobody_up)
{
	struct display *d = at_noon("");
	pid_t suspended;

	launch("show --wait 1");
	suspended = launch("show 2");
	kill(suspended, SIGSTOP);
	launch("show 3");
	sleep_ms(500);
	kill(suspended, SIGKILL);
	expect_file(d, "message", "3\n");
}

TEST(a_wait_for_the_lock_names_its_owner_and_ends_on_a_signal)
{
	static const char * const commands[] = { "show 1", "show --for 1 1", "clock", "test" };
	pid_t owner, pid;
	s64 start;

	at_noon("");
	owner = launch("show --for 60 7");
	for_each_index(commands) {
		pid = launch(commands[i]);
		assert_string_equal(read_file("/tmp/errors", NULL), "");
		sleep_ms(2000);
		assert_string_equal(read_file("/tmp/errors", NULL),
				    text("tm16xx: waiting for process %d (%s), %s\n", owner,
					 "tm16xx show --for 60 7", "which is using the display"));
		start = now();
		end_process(pid);
		assert_in_range(now() - start, 0, 50 * MS);
	}
}

TEST(a_clock_that_is_stopped_under_a_scripts_lock_restores_the_display)
{
	struct display *d = at_noon("");
	pid_t clock = launch("clock %S");
	int lock = open(path_of(d, "message"), O_RDONLY | O_CLOEXEC);

	flock(lock, LOCK_EX);
	sleep_ms(2000);
	expect_file(d, "message", "00\n");
	assert_int_equal(end_process(clock), 0);
	close(lock);
	expect_file(d, "message", "\n");
	expect_settings(d, "loop", "");
}

TEST(a_clock_that_is_stopped_while_it_is_covered_does_not_come_back)
{
	struct display *d = at_noon(WIDTH(4));
	pid_t clock, cover;
	const char *before;
	int round;
	s64 start;

	for (round = 0; round < 3; round++) {
		clock = launch("clock --blink %M:%S");
		cover = launch(round ? "show --for 3 7" : "test >/dev/null");
		sleep_ms(1200);
		before = lit(d);
		start = now();
		assert_int_equal(end_process(clock), 0);
		assert_in_range(now() - start, 0, 50 * MS);
		expect_lit_after(d, 1000, before);

		if (round == 2)
			show(d, "1");
		assert_int_equal(status_within(30000, cover), 0);
		settle(d);
		expect_lit(d, round == 2 ? "06" : "");
		expect_settings(d, "loop", "");
	}
}

TEST(a_notice_covers_the_fields_which_come_back_as_they_now_are)
{
	struct display *d = at_noon(WIDTH(8) FIELDS("4 4"));

	launch("clock --field 1");
	run(NULL, "tm16xx show --field 2 --number 47.3°C");
	settle(d);
	expect_ram(d, "06 db 4f 66 66 07 63 39");

	launch("show --for 3 1");
	run(NULL, "date -s 12:35:00; timeout 1 tm16xx show --field 2 --number 5");
	sleep_ms(100);
	expect_ram(d, "06");
	expect_ram_within(3000, d, "06 db 4f 6d 00 00 00 6d");
}

TEST(a_notice_in_one_field_leaves_the_other_alone)
{
	struct display *d = at_noon(WIDTH(8) FIELDS("4 4") "label = \"a[1]\";");

	d->label = "a[1]";
	put(d, "field2/message", "2");
	launch("show --field 2 --for 1 7");
	run(NULL, "timeout 1 tm16xx show --field 1 1");
	settle(d);
	expect_ram(d, "06 00 00 00 07");
	sleep_ms(1000);
	expect_ram(d, "06 00 00 00 5b");

	expect_in(fails(1, "tm16xx show --field 3 1"), "no field 3; the last is --field 2");
	display("tm1640", "");
	expect_in(fails(1, "tm16xx clock -d display1 --field 1"), "has no fields");
}
