// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx show */

#include <signal.h>
#include <sys/file.h>

#include "lib/expect.h"

/* On four digits at 500 ms a step, its end comes into view after 2 s. */
#define LONG_TEXT	"12345678"
#define ITS_START	"06 5b 4f 66"
#define ITS_END		"6d 7d 07 7f"

/* The time in which a command starts and ends */
#define SLACK_MS	200

TEST(show_takes_any_text_as_its_argument)
{
	static const char * const cases[][2] = {
		{ "12.34", "12.34\n" },
		{ "''", "\n" },
		{ "-5.2 -d display", "-5.2\n" },
		{ "--:--", "--:--\n" },
		{ "-- -h", "-h\n" },
		{ "two words", "two words\n" },
		{ "'a ' -d display -1 '' b", "a  -1  b\n" },
	};
	struct display *d = display("tm1640", "");

	for_each_index(cases) {
		run(NULL, text("tm16xx show %s", cases[i][0]));
		expect_file(d, "message", cases[i][1]);
	}
}

TEST(show_waits_for_the_end_of_each_line)
{
	struct display *d = display("tm1640", "");
	FILE *pipe = popen("tm16xx show", "w");

	dprintf(fileno(pipe), "12");
	await_reader(fileno(pipe));
	expect_lit_after(d, 500, "");
	dprintf(fileno(pipe), "\n7");
	expect_within(100, lit(d), "06 5b");

	assert_int_equal(pclose(pipe), 0);
	settle(d);
	expect_lit(d, "07");
}

TEST(show_names_a_bad_line_and_carries_on)
{
	struct display *d = display("tm1640", "");
	const char *output = fails(1, "printf '%05000d\\n1\\0002\\n7\\n' 0 | tm16xx show");

	expect_in(output, "line 1: a text of 5001 bytes is too long");
	expect_in(output, "line 2: the text has a NUL byte");
	expect_in(fails(1, "printf '\\377\\376\\037\\004' | tm16xx show"), "starts as UTF-16");
	expect_file(d, "message", "7\n");
}

TEST(show_takes_4000_bytes_and_no_more)
{
	struct display *d = display("tm1640", "");

	run(NULL, "printf '%04000d\\r\\n' 0 | tm16xx show");
	expect_in(fails(1, "printf '%04001d' 1 | tm16xx show"), "4001 bytes is too long");
	expect_in(fails(1, "tm16xx show --for 9 $(printf '%02000d ' 1 2)"), "4001 bytes");
	expect_file(d, "message", text("%s\n", repeat("0", 4000)));
}

TEST(show_skips_a_line_that_is_larger_than_its_memory)
{
	struct display *d = display("tm1640", "");

	put_file("/tmp/huge", text("%s\n7\n", repeat("8888888888", 1000000)));
	assert_string_equal(fails(1, "cat /tmp/huge | (ulimit -v 6000; tm16xx show)"),
			    text("tm16xx: line 1: a text of over 16384 bytes is too long; %s",
				 "the limit is 4000\n"));
	expect_file(d, "message", "7\n");
	unlink("/tmp/huge");
}

TEST(show_ignores_blank_lines_only_at_the_end_of_a_file)
{
	static const char * const cases[][3] = {
		{ "12\n\n", "tm16xx show </tmp/note", "12\n" },
		{ "1\r\n\r\n34\r\n \t\r\n\r\n", "tm16xx show </tmp/note", "34\n" },
		{ "\n\n", "tm16xx show </tmp/note", "\n" },
		{ "", "tm16xx show </tmp/note", "old\n" },
		{ "12\n\n", "cat /tmp/note | tm16xx show", "\n" },
	};
	struct display *d = display("tm1640", "");

	for_each_index(cases) {
		show(d, "old");
		put_file("/tmp/note", cases[i][0]);
		run(NULL, cases[i][1]);
		expect_file(d, "message", cases[i][2]);
	}
}

TEST(show_follows_a_progress_meter)
{
	/* What is written next, and what the display then holds */
	static const char * const steps[][2] = {
		{ "\r1%\r", "1%" }, { "   \r", "1%" }, { "\033[K\r\r", "1%" }, { "2%", "1%" },
		{ "\r", "2%" }, { "\n", "2%" }, { "\r\n", "" }, { "3%\r\033[2K\n", "3%" },
		{ "\033[1;38;5;196mhot\033(B\033[m [1m\n", "hot [1m" }, { "\t\n", "\t" },
		{ "\r4%\n", "4%" }, { "\033[0m\n", "" },
	};
	struct display *d = display("tm1640", "");
	FILE *pipe = popen("tm16xx show", "w");

	for_each_index(steps) {
		dprintf(fileno(pipe), "%s", steps[i][0]);
		await_reader(fileno(pipe));
		settle(d);
		expect_file(d, "message", text("%s\n", steps[i][1]));
	}
	assert_int_equal(pclose(pipe), 0);

	run(NULL, "tm16xx show '\033[32mok\033[0m'");
	expect_file(d, "message", "ok\n");
	expect_in(fails(1, "printf '1\\r2\\r\\n\\0\\n' | tm16xx show"), "line 2: ");
}

TEST(a_pipe_goes_on_in_a_display_that_is_created_again)
{
	struct display *d = display("tm1640", "");
	FILE *pipe = popen("tm16xx show", "w");

	dprintf(fileno(pipe), "1\n");
	expect_lit_soon(d, "06");
	unbind(d);
	assert_int_equal(bind_again(d), 0);
	dprintf(fileno(pipe), "7\n");
	expect_lit_soon(d, "07");
	assert_int_equal(pclose(pipe), 0);
}

static void expect_to_take(const char *command, int ms)
{
	s64 start = now();

	run(NULL, command);
	assert_in_range((now() - start) / MS, ms, ms + SLACK_MS);
}

TEST(wait_returns_a_second_after_the_end_comes_into_view)
{
	static const char * const modes[] = { "loop", "bounce", "ticker", "once" };
	struct display *d = display("tm1640", WIDTH(4));

	expect_to_take("tm16xx show --wait 12", 1000);
	for_each_index(modes) {
		put(d, "scroll_mode", modes[i]);
		show(d, LONG_TEXT);
		sleep_ms(2700);

		expect_to_take("tm16xx show --wait " LONG_TEXT, 3000);
		expect_in(get(d, "scroll_mode"), text("[%s]", modes[i]));
		expect_file(d, "message", LONG_TEXT "\n");
	}
}

TEST(wait_lets_each_line_be_seen_from_start_to_end)
{
	struct display *d = display("tm1640", WIDTH(4));
	int line;

	put_file("/tmp/note", LONG_TEXT "\n" LONG_TEXT "\n" LONG_TEXT "\n\n1\n");
	spawn("tm16xx show --wait </tmp/note");
	for (line = 0; line < 3; line++) {
		expect_lit_after(d, 250, ITS_START);
		expect_lit_after(d, 2000, ITS_END);
		expect_lit_after(d, 650, ITS_END);
		sleep_ms(100);
	}
	expect_lit_after(d, 500, "");
	expect_lit_after(d, 1000, "06");
}

static pid_t start_a_long_wait(void)
{
	pid_t pid = spawn(text("tm16xx show --wait %s", repeat(LONG_TEXT, 50)));

	await_poll(pid);
	return pid;
}

TEST(wait_sleeps_while_the_text_scrolls)
{
	struct usage used;
	pid_t pid;

	display("tm1640", WIDTH(4));
	pid = start_a_long_wait();
	used = usage_of(pid);
	sleep_ms(9000);
	assert_int_equal(usage_since(pid, used).cpu_ns, 0);
}

TEST(wait_does_not_hang_where_the_end_cannot_come)
{
	struct display *d = display("tm1640", WIDTH(4));
	pid_t pid = start_a_long_wait();

	put(d, "scroll_step_ms", "0");
	assert_int_equal(status_within(1100, pid), 0);
	expect_to_take("tm16xx show --wait " LONG_TEXT, 1000);

	put(d, "scroll_step_ms", "500");
	pid = start_a_long_wait();
	show(d, repeat("another text", 50));
	assert_int_equal(status_within(50, pid), 0);
	expect_in(get(d, "scroll_mode"), "[loop]");

	pid = start_a_long_wait();
	unbind(d);
	assert_int_equal(status_within(50, pid), 1);
}

TEST(for_fails_at_once_when_the_display_goes)
{
	struct display *d = display("tm1640", "");
	pid_t pid = spawn("tm16xx show --for 60 7 2>/tmp/errors");

	/* By then the text counts as read, and only the time is left to wait for. */
	sleep_ms(2000);
	unbind(d);
	assert_int_equal(status_within(50, pid), 1);
	assert_string_equal(read_file("/tmp/errors", NULL), "tm16xx: the display has gone\n");
}

TEST(for_lasts_that_long_or_until_the_text_is_read)
{
	display("tm1640", WIDTH(4));
	expect_to_take("tm16xx show --for 2.5 12", 2500);
	expect_to_take("tm16xx show --for 0.2 ''", 1000);
	expect_to_take("tm16xx show --for 1 " LONG_TEXT, 3000);
	expect_to_take("tm16xx show --for 5 " LONG_TEXT, 5000);
	expect_to_take("printf '1\\n2\\n' | tm16xx show --for 2", 4000);
	expect_to_take("printf '1\\r\\n2\\r3\\r' | tm16xx show --for 2", 6000);
}

/* With no input, wiring stops at its first question. */
TEST(text_drawings_and_frames_are_back_after_a_notice_and_after_wiring)
{
	struct display *both[] = { display("tm1640", ""), display("tm1640", MATRIX) };
	const char *cases[][2] = {
		{ "message", "[1.2]" }, { "message", "\n" }, { "segments", "01 88 40" },
		{ "frame", "03 00 30" }, { "columns", "ff 81 ff" },
		{ "segments", text("%s01", repeat("1 ", 1999)) },
	};
	const char *before;
	pid_t pid;

	for_each_index(cases) {
		struct display *d = both[!strcmp(cases[i][0], "columns")];

		show(d, "older");
		put(d, cases[i][0], cases[i][1]);
		before = lit(d);

		pid = spawn(text("tm16xx show -d %s --for 1 7", d->label));
		sleep_ms(900);
		assert_string_not_equal(lit(d), before);
		assert_int_equal(status_within(100 + SLACK_MS, pid), 0);
		expect_in(fails(1, text("tm16xx wiring -d %s </dev/null", d->label)), "How many");
		settle(d);
		expect_lit(d, before);
		expect_file(d, "showing", text("%s\n", cases[i][0]));
	}
}

TEST(an_icon_does_not_become_part_of_a_restored_frame)
{
	struct display *d = display("tm1642", ICONS("led@1,8 { reg = <1 8>; label = \"bell\"; };"));

	put(d, "frame", "1 2");
	set_led(d, "bell", "brightness", "1");
	run(NULL, "tm16xx show --for 1 7");
	fails(1, "tm16xx wiring </dev/null");
	settle(d);
	expect_lit(d, "01 102");
	set_led(d, "bell", "brightness", "0");
	expect_lit(d, "01 02");
}

TEST(a_signal_ends_a_notice_and_a_killed_helper_leaves_nothing_behind)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGKILL };
	struct display *d = display("tm1640", WIDTH(4));
	pid_t pid;

	show(d, "1");
	put(d, "scroll_mode", "bounce");
	for_each_index(signals) {
		pid = spawn("tm16xx show --for 7 " LONG_TEXT);
		sleep_ms(300 + 2000 * i);
		assert_string_not_equal(lit(d), "06");

		kill(pid, signals[i]);
		assert_int_equal(status_within(100, pid), KILLED_BY(signals[i]));
		if (signals[i] == SIGKILL)
			sleep_ms(1000);
		settle(d);
		expect_lit(d, "06");
		expect_in(get(d, "scroll_mode"), "[bounce]");
	}
}

TEST(only_now_does_not_wait_for_the_lock)
{
	struct display *d = display("tm1640", "");
	int lock = open(path_of(d, "message"), O_RDONLY | O_CLOEXEC);

	flock(lock, LOCK_EX);
	spawn("tm16xx show 1");
	expect_to_take("printf '3\\n7\\n' | tm16xx show --now --for 0.5", 0);
	expect_lit_after(d, 400, "07");
	expect_lit_after(d, 200, "");
	close(lock);
	expect_within(100, lit(d), "06");
}

TEST(a_newer_text_or_notice_stays_and_the_lock_is_free_at_once)
{
	struct display *d = display("tm1640", "");
	pid_t pid = spawn("tm16xx show --for 1 7");

	expect_within(500, lit(d), "07");
	show(d, "newer");
	assert_int_equal(status_within(1000, pid), 0);
	expect_file(d, "message", "newer\n");

	await_poll(pid = spawn("tm16xx show --for 60 7"));
	run(NULL, "tm16xx show --now --for 9 1; timeout 1 tm16xx show 3");
	end_process(pid);
	expect_file(d, "notice", "1\n");
}
