/* SPDX-License-Identifier: GPL-2.0-only */
/* The keys of a display, for tm16xx test. */

#ifndef PRESSES_H
#define PRESSES_H

#include <poll.h>

#include "system/display.h"

struct keys {
	/* An event device for each module */
	struct pollfd devices[MAX_MODULES];
	int count;
};

void open_keys(const struct display *display, struct keys *keys);
void print_presses(struct keys *keys);

#endif
