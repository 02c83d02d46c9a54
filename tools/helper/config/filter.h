/* SPDX-License-Identifier: GPL-2.0-only */
/* Which lines of config.txt this Pi reads. */

#ifndef FILTER_H
#define FILTER_H

#include "base/span.h"
#include "overlay/spec.h"

/* Whether a filter such as [gpio4=1] matches is known only at boot. */
enum applies { NEVER, MAYBE, SURELY };

struct filters {
	/* The last one, in its brackets; or empty under [all] */
	char section[WORD_SIZE];
	bool none;
	bool other_model;
	/* A model filter that cannot be compared with this board, such as [board-type=0x14] */
	bool unknown_model;
	/* A filter such as [tryboot] or [gpio4=1] */
	bool conditional;
};

void filters_take(struct filters *filters, struct span name);
enum applies filters_apply(const struct filters *filters);
const char *pi_model(void);

#endif
