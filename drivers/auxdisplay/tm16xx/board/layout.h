/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_LAYOUT_H
#define _TM16XX_LAYOUT_H

#include "../picture/wiring.h"

struct device;
struct fwnode_handle;

/**
 * struct tm16xx_icon_spec - an icon as its board describes it
 * @led: its LED's number on the chip
 * @node: its node, for use during the probe; NULL for an entry of titanmec,icons
 * @label: its whole name, or NULL
 * @default_label: the end of its name, if it has no label, color or function
 * @trigger: its trigger at start, or NULL
 * @on: it is lit at start
 * @retain: it stays lit at power-off
 */
struct tm16xx_icon_spec {
	unsigned int led;
	struct fwnode_handle *node;
	const char *label;
	char default_label[sizeof(":icon-15-15")];
	const char *trigger;
	bool on;
	bool retain;
};

/* The icons of one chip. */
struct tm16xx_icon_list {
	unsigned int count;
	struct tm16xx_icon_spec icon[TM16XX_MAX_LEDS];
};

int tm16xx_read_board(struct device *dev, const struct tm16xx_type *type, unsigned int chips,
		      struct tm16xx_wiring *wiring, struct tm16xx_icon_list *icons);

#endif
