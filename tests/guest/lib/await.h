/* SPDX-License-Identifier: GPL-2.0-only */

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

/* events.c */

const char *await_events(int fd, int most_ms);

#endif
