// SPDX-License-Identifier: GPL-2.0-only
/* How long the driver keeps the CPU from others, for the tests and the benchmark. */

#include <sched.h>
#include <time.h>

#include "realtime.h"

#define SPEED(hz)	"clock-frequency = <" #hz ">;"
#define OFTEN		"titanmec,refresh-interval-ms = <25>;"
#define WATCH_MS	70

/* A real-time priority, or 0 for none. */
void set_own_priority(int priority)
{
	struct sched_param param = { .sched_priority = priority };

	assert_int_equal(sched_setscheduler(0, priority ? SCHED_FIFO : SCHED_OTHER, &param), 0);
}

/* Each step changes every column, and they ask for more steps than the bus can take. */
struct display *eight_scrolling_matrices(void)
{
	struct display *d = start(plug_several("tm1640", 8), MATRIX SPEED(50000));

	put_file(path_of(d, "scroll_step_ms"), "1");
	put_file(path_of(d, "message"), repeat("WX", 40));
	return d;
}

static void scroll_eight_matrices(void)
{
	eight_scrolling_matrices();
}

/* Any slower, and the thread would sleep through each half of the clock. */
static void refresh_and_poll_slowly(void)
{
	struct display *d = plug("tm1628");

	assert_true(describe(d, SPEED(25000) OFTEN));
	listen_to(d);
}

static void watch_a_line_that_never_rises(void)
{
	struct display *d = plug("tm1637");

	control(d, "rise 1000000000");
	control(d, "unplugged 1");
	assert_true(describe(d, OFTEN));
}

static void keep_writing(const char *properties, const char *message)
{
	int fd = open(path_of(display("tm1640", properties), "message"), O_WRONLY);
	pid_t writer;

	assert_int_equal(write(fd, message, strlen(message)), 4000);
	writer = fork();
	if (!writer) {
		while (write(fd, message, strlen(message)) > 0)
			sleep_ms(7);
		_exit(1);
	}
	adopt(writer);
	close(fd);
}

static void write_greek(void)
{
	keep_writing("", repeat("Καλημέρα", 250));
}

static void write_two_accents(void)
{
	keep_writing("", repeat("ΐ", 2000));
}

static void write_to_a_matrix(void)
{
	keep_writing(MATRIX, repeat("W", 4000));
}

const struct burden burdens[] = {
	{ "eight tm1640s at 50 kHz", scroll_eight_matrices },
	{ "a tm1628 at 25 kHz", refresh_and_poll_slowly },
	{ "a line that never rises", watch_a_line_that_never_rises },
	{ "a write of 4000 bytes of Greek", write_greek },
	{ "the same with two accents on each letter", write_two_accents },
	{ "a write of 4000 letters to a matrix", write_to_a_matrix },
	{ }
};

/* The latest that a task wakes, if it asks to do so every 100 us. */
s64 longest_real_time_wait(const struct burden *burden)
{
	s64 end, due, late, longest = 0;

	burden->start();
	set_own_priority(2);
	for (end = now() + WATCH_MS * MS; (due = now() + 100 * US) < end;) {
		struct timespec time = { due / (1000 * MS), due % (1000 * MS) };

		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
		late = now() - due;
		if (late > longest)
			longest = late;
	}
	set_own_priority(0);

	end_processes();
	stop_listening();
	reset_boards(true);
	return longest;
}

/* What the display's thread takes over so many milliseconds, from 0 to 1. */
double share_of_a_core(const struct display *d, int ms)
{
	pid_t thread = thread_of(d);
	struct usage before = usage_of(thread);
	s64 began = now();

	sleep_ms(ms);
	return (double)usage_since(thread, before).cpu_ns / (now() - began);
}
