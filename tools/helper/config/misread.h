/* SPDX-License-Identifier: GPL-2.0-only */
/* Overlay lines in config.txt that the firmware does not read as their writer expects. */

#ifndef MISREAD_H
#define MISREAD_H

#include "config/config_txt.h"

/* Two for the dtoverlay line, and two for each word */
#define MAX_MISREADINGS	(2 + 2 * MAX_SETTINGS)

struct misreading {
	struct place place;
	struct refusal why;
};

int entry_misreadings(const struct entry *entry, struct misreading list[MAX_MISREADINGS]);
bool entry_parse(const struct entry *entry, const struct spec *replaced, struct spec *spec,
		 struct refusal *why);
struct description entry_fixed_description(const struct entry *entry);

#endif
