/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A test waits for a condition, up to a limit. It sleeps for a fixed time where time is
 * what it tests: the steps of a scroll, a rate, how long a key is held, or that nothing happens.
 */

#ifndef AWAIT_H
#define AWAIT_H

#include "test.h"

/* Waits for a condition, and is false if it has not come after so many milliseconds. */
#define comes_within(ms, condition) ({					\
	s64 deadline_ = now() + (ms) * MS, left_;			\
	bool met_;							\
									\
	for (;;) {							\
		left_ = deadline_ - now();				\
		met_ = (condition);					\
		if (met_ || left_ <= 0)					\
			break;						\
		usleep((left_ < 20 * MS ? left_ : 20 * MS) / US);	\
	}								\
	met_;								\
})

#define lights_within(ms, d, words)	comes_within(ms, !strcmp(lit(d), words))

/* Assertions that have so many milliseconds to come true */
#define expect_within(ms, string, wanted) ({				\
	const char *wanted_ = (wanted), *seen_;				\
									\
	comes_within(ms, !strcmp(seen_ = (string), wanted_));		\
	assert_string_equal(seen_, wanted_);				\
})

#define expect_in_within(ms, haystack, needle) ({			\
	const char *needle_ = (needle), *seen_;				\
									\
	comes_within(ms, strstr(seen_ = (haystack), needle_));		\
	expect_in(seen_, needle_);					\
})

#define expect_ram_within(ms, d, bytes) ({				\
	const struct display *d_ = (d);					\
									\
	expect_within(ms, ram(d_), padded(d_, bytes));			\
})

/* await.c */

/* Unlike a shell's 128 + signal, no exit status looks like this. */
#define KILLED_BY(signal)	(256 + (signal))

bool refreshed_since(const struct display *d, s64 time);
void await_refresh(const struct display *d, int most_ms);
void await_key_reads(const struct display *d, u32 count);
void await_poll(pid_t pid);
void await_reader(int pipe);
int status_within(int ms, pid_t pid);
void outlast_log_limit(void);

/* events.c */

const char *await_events(int fd, int most_ms);

#endif
