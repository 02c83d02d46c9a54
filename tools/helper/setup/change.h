/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One change of a display, as add, set and unset make it: the line is read, checked, tried on
 * the running system and written. A function here that refuses says why, and ends the program.
 */

#ifndef CHANGE_H
#define CHANGE_H

#include "setup/advice.h"
#include "setup/files.h"

struct change {
	struct boot_files files;
	/* The first of those files */
	struct config_txt *config;
	/* The display that is changed, or NULL for a new one */
	struct entry *old;

	struct spec wanted;
	struct description description;
	/* The entry that says just that already, or NULL */
	struct entry *written;
};

/* pick.c */
int entry_match(const struct entry *entry, const char *choice);
struct entry *pick_display(struct config_txt *config, const char *choice, adviser *advise);
__attribute__((noreturn))
void refuse_to_pick(const struct config_txt *config, const char *cause, adviser *advise);

/* line.c */
void change_start(struct change *change);
int change_run(struct change *change);

/* others.c */
bool check_other_overlays(FILE *out, const char *indent, const struct config_txt *config,
			  const struct pin *pin);
void warn_of_unchecked_overlays(const struct config_txt *config);

/* plan.c */
bool is_new_pin(const struct config_txt *config, const struct pin *pin);
void change_plan(struct change *change);

/* apply.c */
int change_apply(struct change *change);
void stop_removed_displays(const struct config_txt *config);

#endif
