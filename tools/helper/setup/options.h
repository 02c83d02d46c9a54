/* SPDX-License-Identifier: GPL-2.0-only */
/* The options of add, set, unset and remove. */

#ifndef OPTIONS_H
#define OPTIONS_H

#include <getopt.h>
#include <stdbool.h>

/* Rows for a command's table of options */
#define DRY_RUN_OPTION	{ "dry-run", no_argument, NULL, 'n' }
#define ANY_GPIO_OPTION	{ "any-gpio", no_argument, &setup_options.any_gpio, true }
#define MAKE_OPTION	{ "make", no_argument, &setup_options.make, true }

#define DISPLAY_HELP \
	"  -d NAME, -d clk=N   the display, by its name or its CLK pin, if there are several\n"
#define DRY_RUN_HELP \
	"  -n, --dry-run       check and print the overlay line, but change nothing\n"
#define ANY_GPIO_HELP \
	"  --any-gpio          allow GPIOs above 27, which are not on the header\n"
#define OLD_LINE_HELP \
	"\nUse 'tm16xx unset' to remove that word, or 'tm16xx set --only' to replace all settings."

struct setup_options {
	bool dry_run;
	/* getopt_long() sets these itself. */
	int any_gpio;
	int replace;
	int only;
	int all;
	/* The installer runs this, perhaps before anything is installed. */
	int make;
};

extern struct setup_options setup_options;

void take_setup_option(int option, const char *value);

#endif
