/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SWEEP_RUN_H
#define SWEEP_RUN_H

#include "pi.h"

/* One display in one circuit. */
struct setup {
	const struct host *host;
	const char *chip;
	struct parts parts;
	bool keys_open;
	/* The speed= parameter, or 0 */
	int hz;
	int slowness;
};

/* What came of it. */
struct outcome {
	bool text_right;
	bool keys_right;
	/* The first rule of a datasheet that was broken, or NULL */
	const char *broken_rule;
	bool logged;
	/* The last key read, from its start to its stop at the chip */
	s64 poll_ns;
};

struct outcome run(const struct setup *setup);
int working_capacitors(const char *chip, const struct parts *parts, int host);

#endif
