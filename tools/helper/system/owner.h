/* SPDX-License-Identifier: GPL-2.0-only */
/* Who has a pin in the running system, and how to free it. */

#ifndef OWNER_H
#define OWNER_H

#include "system/device.h"

struct owner {
	enum {
		/* A display that runs. The name is its platform device's, such as display@17. */
		OWNER_DISPLAY,
		/* A bus, a UART or the like, which has the pin through the pin controller */
		OWNER_DEVICE,
		/* A program or a driver that has it as a GPIO */
		OWNER_CONSUMER,
		/* A node that only names it in a property. Its driver may yet take it. */
		OWNER_NODE,
	} kind;
	/* It ends the sentence "GPIO 5 is held by ...". */
	char name[NAME_MAX + 1];
	/* The Pi's own parameter that turns the device on and off, such as i2c_arm; or NULL */
	const char *parameter;
	/* It is the UART that a Pi's firmware turns on for enable_uart=1. */
	bool is_console;
};

bool owner_find(const struct pin *pin, const char *asker, struct owner *owner);
bool overlay_takes_pin(const struct tree *overlay, const struct pin *pin);
void owner_explain(FILE *out, const char *indent, const struct owner *owner,
		   const char *config_path);

#endif
