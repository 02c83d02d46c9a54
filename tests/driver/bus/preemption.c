// SPDX-License-Identifier: GPL-2.0-only
/* Beside busy tasks, and real-time ones. */

#include <sched.h>
#include <sys/resource.h>

#include "lib/expect.h"
#include "lib/realtime.h"

/* Counted time makes a busy loop slow to emulate, so this packs in many refreshes. */
#define OFTEN	"titanmec,refresh-interval-ms = <29>;"

static void start_busy_loops(int count)
{
	while (count--)
		spawn("sh -c 'while :; do :; done'");
	sleep_ms(50);
}

static void note(const char *figure)
{
	FILE *file = fopen("/out/preemption", "a");

	fprintf(file, "%s\n", figure);
	fclose(file);
}

/* Counts a TM1668's refreshes, and those that were dark for over 1 ms after their mode command. */
static void count_blinks(const struct display *d, int *refreshes, int *blinks)
{
	int count, i;
	const struct frame *frames = frames_of(d, &count);

	for (i = 0; i < count - 1; i++) {
		if (frames[i].bytes[0] > 3)
			continue;
		assert_true(turns_on(d->chip, &frames[i + 1]));
		*refreshes += 1;
		*blinks += frames[i + 1].end - frames[i].start > MS;
	}
}

TEST(four_busy_loops_hardly_delay_a_key)
{
	struct display *d = display("tm1668", REFRESHED);
	s64 latency;

	start_busy_loops(4);
	set_own_priority(2);
	latency = worst_key_latency(d, 30);
	set_own_priority(0);

	note(text("key to event: %lld us", latency / US));
	assert_in_range(latency, 1, 70 * MS);
}

TEST(a_writer_of_low_priority_does_not_delay_the_key_polls)
{
	static const char * const writes[] = {
		"echo $text >message", "echo 0 $text >notice",
		"echo left >align; echo right >align",
	};
	struct display *d = display("tm1628", MATRIX);
	const struct frame *frames;
	int count;
	s64 last;

	listen_to(d);
	for_each_index(writes) {
		pid_t writer = spawn(text("sh -c 'cd %s; text=%s; while :; do %s; done'",
					  path_of(d, ""), repeat("W", 4000), writes[i]));

		sleep_ms(30);
		assert_return_code(setpriority(PRIO_PROCESS, writer, 19), errno);
		start_busy_loops(1);
		last = now();
		forget(d);
		sleep_ms(600);
		for (frames = frames_of(d, &count); count--; frames++) {
			assert_in_range(frames->start - last, 0, 40 * MS);
			if (is_key_read(d->chip, frames))
				last = frames->start;
		}
		assert_in_range(now() - last, 0, 40 * MS);
		end_processes();
	}
	assert_int_equal(strlen(get(d, "message")), 4001);
}

TEST(four_busy_loops_hardly_ever_blink_a_row_of_modules)
{
	struct display *d = start(plug_several("tm1668", 8), OFTEN);
	int refreshes = 0, blinks = 0, i;

	start_busy_loops(4);
	for (i = 0; i < 8; i++)
		forget(d + i);
	sleep_ms(1500);
	end_processes();

	for (i = 0; i < 8; i++)
		count_blinks(d + i, &refreshes, &blinks);
	note(text("dark for over 1 ms: %d of %d refreshes", blinks, refreshes));
	assert_true(refreshes > 200 && 100 * blinks <= refreshes);
}

/* Each display asks for about 40% of the CPU, and five tasks share it. */
TEST(four_busy_displays_leave_a_task_its_fair_share)
{
	struct usage used;
	pid_t loop;
	int i;

	for (i = 0; i < 4; i++) {
		struct display *d = display("tm1628", "clock-frequency = <140000>;"
					    "poll-interval = <1>;");

		listen_to(d);
		sleep_ms(110);
		assert_int_equal(sched_getscheduler(thread_of(d)), SCHED_OTHER);
	}

	loop = spawn("sh -c 'while :; do :; done'");
	sleep_ms(50);
	used = usage_of(loop);
	sleep_ms(300);
	used = usage_since(loop, used);
	stop_listening();

	note(text("a task beside four displays: %.1f times slower", 300.0 * MS / used.cpu_ns));
	assert_true(used.cpu_ns > 300 * MS / 6);
}

TEST(no_real_time_task_waits_for_a_millisecond)
{
	const struct burden *burden;
	const char *late = "";

	for (burden = burdens; burden->name; burden++) {
		s64 wait = longest_real_time_wait(burden);

		if (wait > MS)
			late = text("%s%lld us for %s; ", late, wait / US, burden->name);
	}
	assert_string_equal(late, "");
}

/* The time between the first two updates of a row of modules, and the length of the first. */
static s64 first_rest(const struct display *d, s64 *update)
{
	int count;
	const struct frame *first = frames_of(d, &count), *last;

	assert_true(count >= 2);
	last = frames_of(d + d->modules - 1, &count);
	*update = last->end - first->start;
	return first[1].start - last->end;
}

/* Two changes of every digit, the second while the first is on its way. */
static s64 rest_after_a_change(int modules, int hz, s64 *update)
{
	struct display *d = start(plug_several("tm1640", modules),
				  text("clock-frequency = <%d>;", hz));
	s64 rest;

	sleep_ms(50);
	forget(d);
	forget(d + modules - 1);
	put_file(path_of(d, "message"), repeat("1", 16 * modules));
	while (!chip_of(d).frames && !chip_of(d).open)
		usleep(100);
	put_file(path_of(d, "message"), repeat("7", 16 * modules));
	expect_lit_soon(d + modules - 1, text("07%s", repeat(" 07", 15)));

	rest = first_rest(d, update);
	reset_boards(true);
	return rest;
}

TEST(the_rest_is_4_ms_or_as_long_as_the_update_kept_the_cpu)
{
	s64 update, rest;

	assert_in_range(rest_after_a_change(1, 250000, &update), 4 * MS, 5 * MS);

	rest = rest_after_a_change(8, 50000, &update);
	assert_true(update > 20 * MS);
	assert_in_range(rest, update - 2 * MS, update + 2 * MS);

	/* This one sleeps for most of its time. */
	rest = rest_after_a_change(1, 2000, &update);
	assert_in_range(rest, 4 * MS, update / 4);
}

TEST(key_polls_do_not_wait_for_the_rest)
{
	struct display *d = plug_several("tm1638", 8);
	int count, polls = 0, most = 0;
	const struct frame *frames;

	assert_true(describe(d, "clock-frequency = <50000>; poll-interval = <5>;"
			     "titanmec,refresh-interval-ms = <1>;"));
	listen_to(d);
	forget(d);
	sleep_ms(150);
	for (frames = frames_of(d, &count); count--; frames++) {
		polls = is_key_read(d->chip, frames) ? polls + 1 : 0;
		if (polls > most)
			most = polls;
	}
	assert_in_range(most, 4, 8);
}
