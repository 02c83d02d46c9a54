/* SPDX-License-Identifier: GPL-2.0-only */
/* What the device tree says of a platform device. */

#ifndef NODE_H
#define NODE_H

#include <stdbool.h>

#include "system/pin.h"

#define MAX_MODULES	8

/* The overlays put the first module's lines on this GPIO and the next two. */
#define DEFAULT_GPIO	23

struct node {
	/* Its first compatible string, which may be a clone's */
	char compatible[64];
	/* The chip that it is driven as, which also names an overlay; NULL if it is none */
	const char *chip;
	/* It names a clone and not the original, so the driver does not take it. */
	bool lacks_fallback;
	struct { const char *chip; } member[1];
	bool separate;
	int modules;
	int num_pins;
	struct pin pins[2 + MAX_MODULES];
};

bool node_read(const char *device, struct node *node);

#endif
