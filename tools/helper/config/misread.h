/* SPDX-License-Identifier: GPL-2.0-only */
/* What the firmware makes of a line in config.txt, and what its writer meant. */

#ifndef MISREAD_H
#define MISREAD_H

#include "config/config_txt.h"

struct misreading {
	struct place place;
	struct refusal why;
};

bool word_has_name(struct span word, const char *name);
bool word_is_for(const struct overlay_file *overlay, struct span word);
bool word_is_for_pi(struct span word, bool on_dtparam_line);
bool word_setting(const struct entry *entry, const struct word *word, struct setting *setting);

void entry_settle(struct entry *entry);
int entry_misreadings(const struct entry *entry, struct misreading *list, int most);
bool entry_meant_but(const struct entry *entry, const struct spec *except, struct spec *meant,
		     struct refusal *why);
bool entry_meant(const struct entry *entry, struct spec *meant);

#endif
