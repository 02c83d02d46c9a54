/* SPDX-License-Identifier: GPL-2.0-only */
/* The running device tree, and the devices that the kernel has made from it. */

#ifndef DEVICE_H
#define DEVICE_H

#include "overlay/description.h"

#define DEVICES_DIR	"/sys/bus/platform/devices"

/* What to say if tree_lacks_gpio_symbol() */
#define NO_GPIO_SYMBOL \
	"This device tree has no symbol 'gpio', so the firmware cannot apply our overlays. " \
	"Boot a kernel with Raspberry Pi's own device trees."

const struct tree *running_tree(void);
bool tree_lacks_gpio_symbol(void);
bool pin_from_gpio(unsigned int gpio, struct pin *pin);
const char *device_name(const char *buses, const struct fwnode_handle *node);
bool description_of_device(struct description *description, const char *device);

#endif
