/* SPDX-License-Identifier: GPL-2.0-only */
/* What the device tree says of a platform device. */

#ifndef NODE_H
#define NODE_H

#include <stdbool.h>

#include "overlay/pin.h"

#define MAX_MODULES	8

struct node {
	/* Its first compatible string, which may be a clone's */
	char compatible[64];
	/* The chip that it is driven as, which also names an overlay; NULL if it is none */
	const char *chip;
	/* It names a clone and not the original, so the driver does not take it. */
	bool lacks_fallback;
	/* Its property, or empty. The name in /sys/class/leds may differ. */
	char label[64];
	bool separate;
	int modules;
	int num_pins;
	struct pin pins[2 + MAX_MODULES];
};

bool node_read(const char *device, struct node *node);

#endif
