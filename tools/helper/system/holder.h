/* SPDX-License-Identifier: GPL-2.0-only */
/* Who has a pin in the running system, and how to free it. */

#ifndef HOLDER_H
#define HOLDER_H

#include <limits.h>
#include <stdio.h>

#include "system/pin.h"

struct holder {
	enum {
		/* A display that runs. The name is its platform device's, such as display@17. */
		HOLDER_DISPLAY,
		/* A bus, a UART or the like, which has the pin through the pin controller */
		HOLDER_DEVICE,
		/* A program or a driver that has it as a GPIO */
		HOLDER_CONSUMER,
	} kind;
	/* It ends the sentence "GPIO 5 is held by ...". */
	char name[NAME_MAX + 1];
	/* The Pi's own parameter that turns the device on and off, such as i2c_arm; or empty */
	char parameter[32];
	/* It is the UART that a Pi's firmware turns on for enable_uart=1. */
	bool is_console;
};

bool holder_find(const struct pin *pin, const char *asker, struct holder *holder);
void holder_explain(FILE *out, const char *indent, const struct holder *holder,
		    const char *config_path);

#endif
