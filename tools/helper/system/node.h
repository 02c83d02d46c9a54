/* SPDX-License-Identifier: GPL-2.0-only */
/* What the device tree says of a platform device. */

#ifndef NODE_H
#define NODE_H

#include <stdbool.h>

#include "system/family.h"
#include "system/pin.h"

#define MAX_MODULES	8

/* The overlays put the first module's lines on this GPIO and the next two. */
#define DEFAULT_GPIO	23

struct node {
	/* The chip as it is described, and as it is driven. That is a clone if none can be. */
	char name[64];
	const struct member *member;
	bool separate;
	int modules;
	int num_pins;
	struct pin pins[2 + MAX_MODULES];
};

bool node_read(const char *device, struct node *node);

#endif
