/* SPDX-License-Identifier: GPL-2.0-only */
/* The lines of a Raspberry Pi's config.txt that name one of our overlays. */

#ifndef CONFIG_H
#define CONFIG_H

#include <limits.h>
#include <stdbool.h>

/* The firmware ignores the rest of a longer line. */
#define LINE_LIMIT	98
#define MAX_OVERLAYS	32
#define MAX_PARAMETERS	64

struct parameter {
	/* As it is written, such as clk=5 */
	char text[LINE_LIMIT + 1];
	/* It is on a dtparam line, so it may be meant for the Pi and not for the overlay. */
	bool on_later_line;
	/* What the firmware makes of it. overlay_judge() sets this. */
	enum { TAKEN, NO_SUCH_NAME, NOT_A_NUMBER, NOT_OURS } verdict;
};

/* A dtoverlay line, with the dtparam lines below it. */
struct overlay {
	char file[PATH_MAX];
	int line_number;
	/* The [section] that it stands in, or empty for [all] */
	char section[LINE_LIMIT + 1];
	char name[LINE_LIMIT + 1];
	bool too_long;
	/* The running system has the display that it describes. */
	bool in_effect;
	int num_parameters;
	struct parameter parameters[MAX_PARAMETERS];
};

struct config {
	/* The boot partition, or NULL if there is no config.txt */
	const char *folder;
	/* /boot/config.txt names one of our overlays, but is not the firmware's file. */
	bool in_wrong_file;
	/* There were more overlays or parameters than fit here. */
	bool incomplete;
	int num_overlays;
	struct overlay overlays[MAX_OVERLAYS];
};

void config_read(struct config *config);

#endif
