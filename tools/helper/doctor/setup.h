/* SPDX-License-Identifier: GPL-2.0-only */
/* The line of config.txt that a running display came from. Advice must start from that line. */

#ifndef ORIGIN_H
#define ORIGIN_H

#include "config/config_txt.h"
#include "system/device.h"

struct origin {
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

bool entry_describes(const struct entry *entry, const struct node *node);
void origin_find(struct origin *origin, const struct config_txt *config, const struct node *node);
void origin_advise(const struct origin *origin, FILE *out, const char *indent,
		   const struct spec *wanted);

#endif
