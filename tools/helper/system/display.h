/* SPDX-License-Identifier: GPL-2.0-only */
/* Displays, as sysfs shows them. */

#ifndef DISPLAY_H
#define DISPLAY_H

#include <limits.h>

#include "base/error.h"

#define DRIVER_DIR	"/sys/bus/platform/drivers/tm16xx-gpio"

#define MAX_MODULES	8

/* Room for the text of any file of a display */
#define FILE_SIZE	4096

#define DISPLAY_HAS_GONE "the display has gone"

struct display {
	char label[NAME_MAX + 1];
	/*
	 * Its folders: the LED-class device, and the platform device. A container may
	 * have only the first. The second is then empty.
	 */
	char dir[PATH_MAX];
	char device[PATH_MAX];
	/* Its share of the device's modules */
	int first;
	int modules;
};

bool display_has(const struct display *display, const char *name);
bool display_is_matrix(const struct display *display);
void display_require(const struct display *display, const char *name);

void display_read(const struct display *display, const char *name, char value[FILE_SIZE]);
bool display_reads(const struct display *display, const char *name, const char *value);
bool display_shows(const struct display *display, const char *text);
bool display_has_trigger(const struct display *display);

int display_open(const struct display *display, const char *name);
int display_write(const struct display *display, const char *name, const char *text);
void display_put(const struct display *display, const char *name, const char *text);
void display_put_notice(const struct display *display, bool weak, long long ms, const char *text);
void display_end_notice(const struct display *display);
bool display_fits(const struct display *display, const char *text);

bool display_at(const char *device, int index, struct display *display);
void display_find(const char *name, struct display *display);
bool display_find_folder(const char *name, struct display *display);
void display_pick_field(struct display *display, int field);

#endif
