/* SPDX-License-Identifier: GPL-2.0-only */
/* A GPIO that a device tree names. */

#ifndef PIN_H
#define PIN_H

#include "overlay/tree.h"

struct pin {
	/* The overlay parameter that sets it, such as clk or stb2 */
	char name[16];
	/* The display module that has it alone, from 0; or -1 if all share it */
	int module;
	/* Its controller in the running tree. This is NULL for a pin of an overlay. */
	const struct fwnode_handle *controller;
	/* Its number on that controller, or ~0 if that is not known */
	unsigned int gpio;
	/* What the board's users call it, such as 23 or PC4 */
	char label[48];
	/* Its controller is the one behind a Raspberry Pi's header. */
	bool on_pi;
};

bool pin_read(struct pin *pin, const struct tree *tree, const struct property *list, int *at);
bool pin_equal(const struct pin *a, const struct pin *b);
int header_pin(const struct pin *pin);

#endif
