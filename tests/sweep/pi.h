/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SWEEP_PI_H
#define SWEEP_PI_H

#include "../model/wire.h"

/* What a host's calls cost, in nanoseconds. */
struct host {
	const char *name;
	int set, get, direction;
	/* A reading of the clock, and its resolution */
	int clock, tick;
	/* Writes are posted, and each read across the link takes POSTED_READ_NS more */
	bool posted;
	/* Such reads before each write to a pin, and after a change of direction */
	int reads_before_write, reads_after_turn;
};

#define MAX_MODULES	8

extern struct wire pi_wires[MAX_MODULES];
/* The driver's first log line, or an empty string */
extern char pi_logged[128];

void pi_connect(const struct host *host, const char *chip, const struct parts *parts, int slowness);
struct gpio_desc *pi_gpio(int module, enum pin pin);

#endif
