/* SPDX-License-Identifier: GPL-2.0-only */
/* What main.c knows of a command. Each is a file in this folder. */

#ifndef COMMAND_H
#define COMMAND_H

#include <getopt.h>
#include <limits.h>

#include "base/error.h"

#define ANY_NUMBER	INT_MAX

/* The command line without the command's name and its own options */
struct request {
	/* The value of -d, or NULL */
	const char *display;
	int num_words;
	/* They end with NULL. */
	char **words;
};

struct command {
	const char *name;
	/* Its line in 'tm16xx --help' */
	const char *summary;
	/* The text of 'tm16xx NAME --help': usage, options, and last a line "Example: ..." */
	const char *help;
	/* Its own options, if it has any. No value in the table may be d, h or V. */
	const struct option *options;
	const char *short_options;
	void (*take_option)(int option, const char *value);
	int max_words;
	/* Returns the exit status. */
	int (*run)(const struct request *request);
};

extern const struct command add_command;
extern const struct command clock_command;
extern const struct command doctor_command;
extern const struct command keys_command;
extern const struct command overlays_command;
extern const struct command remove_command;
extern const struct command set_command;
extern const struct command show_command;
extern const struct command test_command;
extern const struct command unset_command;
extern const struct command wiring_command;

#endif
