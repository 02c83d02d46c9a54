/* SPDX-License-Identifier: GPL-2.0-only */
/* The locks through which commands share a display. */

#ifndef LOCK_H
#define LOCK_H

#include "system/display.h"

/* A place in the queue is the time at which a command joined it, or this. */
#define LAST_IN_QUEUE	(LLONG_MAX - 1)

bool display_lock_at(const struct display *display, long long place);
bool display_lock(const struct display *display);
bool is_alone_in_queue(void);
void display_unlock(void);

int announce_clock(const struct display *display, const char *text);
bool clock_has_written(const struct display *display, const char *text);

#endif
