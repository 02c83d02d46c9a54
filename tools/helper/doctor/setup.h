/* SPDX-License-Identifier: GPL-2.0-only */
/* A display of the running system, with the overlay line that advice about it must start from. */

#ifndef DOCTOR_SETUP_H
#define DOCTOR_SETUP_H

#include "setup/advice.h"

struct display_setup {
	/* The folder of its platform device, whether or not the driver has taken that */
	const char *device;
	struct description description;

	/* The path in this is empty if the board has no config.txt. */
	const struct config_txt *config;
	/* The line that has the display's pins, or one of them; or NULL */
	const struct entry *entry;
	/* The line's chip or pins have been changed since the display started. */
	bool outdated;
	/* A command can change the display. It cannot on another board, or with no config.txt. */
	bool settable;
	/* The line as it was meant, or else as much of it as the running system tells */
	struct spec spec;
};

bool entry_describes(const struct entry *entry, const struct description *display);
bool display_setup_read(struct display_setup *setup, const struct config_txt *config,
			const char *device);
void display_setup_advise(const struct display_setup *setup, FILE *out, const char *indent,
			  const struct spec *wanted);

#endif
