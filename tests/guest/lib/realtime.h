/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef REALTIME_H
#define REALTIME_H

#include "test.h"

/* A piece of the driver's work that could keep the CPU for long. */
struct burden {
	const char *name;
	/* Sets a display up, and leaves it or a child process at that work */
	void (*start)(void);
};

extern const struct burden burdens[];

void set_own_priority(int priority);
s64 longest_real_time_wait(const struct burden *burden);
struct display *eight_scrolling_matrices(void);
double share_of_a_core(const struct display *d, int ms);

#endif
