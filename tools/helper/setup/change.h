/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One change of a display, as add, set and unset make it: the line is read, checked, tried on
 * the running system and written. A function here that refuses says why, and ends the program.
 */

#ifndef CHANGE_H
#define CHANGE_H

#include "command/command.h"
#include "parse/typed.h"
#include "setup/advice.h"
#include "setup/files.h"

struct change {
	const struct request *request;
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

/* Works out the wanted line from the command's words. */
typedef void change_reader(const struct change *change, struct typing *typing, struct spec *spec);

/* pick.c */
int entry_match(const struct entry *entry, const char *choice);
struct entry *pick_display(struct config_txt *config, const char *choice, adviser *advise);
__attribute__((noreturn))
void refuse_to_pick(const struct config_txt *config, const char *cause, adviser *advise);

/* line.c */
void change_start(struct change *change, const struct request *request);
void change_read(struct change *change, change_reader *read);

/* plan.c */
void refuse_users_word(const struct word *word, const struct setting *wanted);
void change_plan(struct change *change);

/* apply.c */
int change_apply(struct change *change);
void stop_going_displays(const struct config_txt *config);

#endif
