// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx keys */

#include <signal.h>

#include "lib/await.h"

/* KS1 to KS5 on K1: KEY_DOWN, KEY_UP, KEY_ENTER, BTN_LEFT and a code with no name */
#define KEYMAP	"linux,keymap = <0x6c 0x10067 0x2001c 0x30110 0x40054>;"

enum { DOWN = 1, UP, ENTER, LEFT, NAMELESS };

static size_t seen;

static pid_t start_keys(const char *options)
{
	pid_t pid = spawn(text("tm16xx keys %s >/tmp/keys 2>&1", options));

	seen = 0;
	await_poll(pid);
	return pid;
}

/* What it has printed since the last call */
static const char *news(void)
{
	size_t start = seen;

	return read_file("/tmp/keys", &seen) + start;
}

#define expect_printed(lines)	assert_string_equal(news(), lines)

/* Moves a key, and leaves it so for that time. */
static void move(const struct display *d, int ks, bool down, int ms)
{
	press(d, 1, ks, down);
	sleep_ms(ms);
}

static void tap(const struct display *d, int ks)
{
	move(d, ks, true, 100);
	move(d, ks, false, 100);
}

TEST(a_press_is_short_or_long_and_then_repeats_also_with_autorepeat)
{
	struct display *d = display("tm1642", KEYMAP "autorepeat;");

	start_keys("");
	move(d, UP, true, 900);
	expect_printed("");
	move(d, UP, false, 50);
	expect_printed("short up\n");

	move(d, ENTER, true, 990);
	expect_printed("");
	sleep_ms(110);
	expect_printed("long enter\n");
	sleep_ms(1000);
	expect_printed(repeat("repeat enter\n", 5));
	move(d, ENTER, false, 1000);
	expect_printed("");

	tap(d, LEFT);
	tap(d, NAMELESS);
	expect_printed("short btn_left\nshort code84\n");
}

TEST(keys_that_are_down_together_give_one_line)
{
	struct display *d = display("tm1642", KEYMAP);

	start_keys("--long 500");
	move(d, DOWN, true, 100);
	move(d, UP, true, 100);
	move(d, DOWN, false, 2000);
	move(d, UP, false, 100);
	expect_printed("short up+down\n");

	move(d, UP, true, 300);
	move(d, ENTER, true, 800);
	move(d, UP, false, 1000);
	move(d, ENTER, false, 100);
	expect_printed("long enter+up\nrepeat enter+up\n");

	/* One goes down just as the other comes up. */
	move(d, UP, true, 100);
	press(d, 1, UP, false);
	tap(d, DOWN);
	expect_printed("short up\nshort down\n");
}

TEST(a_held_key_keeps_repeating_after_another_is_touched)
{
	struct display *d = display("tm1642", KEYMAP);

	start_keys("");
	move(d, UP, true, 1100);
	tap(d, DOWN);
	sleep_ms(400);
	move(d, UP, false, 500);
	expect_printed(text("long up\nshort up+down\n%s", repeat("repeat up\n", 2)));

	move(d, UP, true, 100);
	tap(d, DOWN);
	sleep_ms(400);
	expect_printed("short up+down\n");
}

TEST(raw_prints_each_change_and_grab_keeps_it_from_other_programs)
{
	struct display *d = display("tm1642", KEYMAP "autorepeat;");
	int other = listen_to(d);

	start_keys("--raw --grab");
	move(d, UP, true, 1500);
	tap(d, DOWN);
	move(d, UP, false, 100);
	expect_printed("down up\ndown down\nup down\nup up\n");
	assert_string_equal(take_events(other), "");
	expect_in(fails(1, "tm16xx keys --grab"), "another program has grabbed the keys");
}

TEST(a_key_that_is_down_at_the_start_gives_nothing_until_it_has_come_up)
{
	struct display *d = display("tm1642", KEYMAP);

	move(d, UP, true, 100);
	start_keys("");
	tap(d, DOWN);
	sleep_ms(2000);
	move(d, UP, false, 100);
	expect_printed("short down\n");
	tap(d, UP);
	expect_printed("short up\n");
}

TEST(held_lists_the_keys_that_are_down_now)
{
	struct display *d = start(plug_several("tm1642", 2), "");

	assert_string_equal(fails(1, "tm16xx keys --held"), "");
	press(d, 1, 3, true);
	press(d, 1, 1, true);
	press(d + 1, 1, 2, true);
	assert_string_equal(run(NULL, "tm16xx keys --held"), "button1\nbutton2-2\nbutton3\n");
}

TEST(once_and_timeout_end_it)
{
	struct display *d = display("tm1642", KEYMAP);
	pid_t pid = start_keys("--once --timeout 5");

	move(d, UP, true, 1100);
	assert_int_equal(status_within(0, pid), 0);
	expect_printed("long up\n");
	move(d, UP, false, 100);

	pid = start_keys("--timeout 1 --long 5000");
	move(d, UP, true, 2000);
	move(d, UP, false, 900);
	assert_int_equal(status_within(0, pid), -1);
	assert_int_equal(status_within(200, pid), 1);
	expect_printed("short up\n");
}

TEST(a_press_is_measured_by_its_own_times_where_the_program_was_delayed)
{
	struct display *d = display("tm1642", KEYMAP);
	pid_t pid = start_keys("");

	kill(pid, SIGSTOP);
	tap(d, UP);
	move(d, DOWN, true, 3000);
	move(d, DOWN, false, 100);
	kill(pid, SIGCONT);
	expect_within(100, read_file("/tmp/keys", NULL), "short up\nlong down\n");
}

TEST(it_sleeps_while_no_key_is_down_and_fails_when_the_display_goes)
{
	struct display *d = display("tm1642", KEYMAP);
	pid_t pid = start_keys("");
	struct usage before;

	tap(d, UP);
	before = usage_of(pid);
	sleep_ms(3000);
	assert_int_equal(usage_since(pid, before).cpu_ns, 0);

	unbind(d);
	assert_int_equal(status_within(50, pid), 1);
	expect_printed("short up\ntm16xx: the display has gone\n");

	display("tm1640", "");
	expect_in(fails(1, "tm16xx keys"), "this display has no keys");
}

TEST(a_pipeline_ends_as_soon_as_its_reader_does)
{
	struct display *d = display("tm1642", KEYMAP);
	pid_t pid = spawn("sh -c 'tm16xx keys | head -n 1' >/tmp/keys");

	await_key_reads(d, 4);
	tap(d, UP);
	assert_int_equal(status_within(0, pid), 0);
	assert_string_equal(read_file("/tmp/keys", NULL), "short up\n");
}
