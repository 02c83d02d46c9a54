/* SPDX-License-Identifier: GPL-2.0-only */
/* The parameters that a compiled overlay takes. */

#ifndef DTBO_H
#define DTBO_H

#include <stdbool.h>

#define MAX_OVERRIDES	128

struct override {
	char name[32];
	bool takes_number;
};

struct dtbo {
	int num_overrides;
	struct override overrides[MAX_OVERRIDES];
};

bool dtbo_read(const char *path, struct dtbo *dtbo);

#endif
