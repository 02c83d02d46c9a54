// SPDX-License-Identifier: GPL-2.0-only
/* Writes frames, for the commands that cannot rely on the wiring being right. */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "panel/grids.h"

/* The grids of one module. */
int count_grids(const struct display *display)
{
	char frame[FILE_SIZE], *word;
	int words = 0;

	display_read(display, "frame", frame);
	for (word = strtok(frame, " "); word; word = strtok(NULL, " "))
		words++;
	return words / display->modules;
}

/* Lights a word of segment pins on each grid. Returns false if the chip cannot show that. */
bool show_grids(const struct display *display, const unsigned int *words, int count)
{
	char frame[FILE_SIZE] = "";
	int length = 0, i;

	for (i = 0; i < count; i++)
		length += sprintf(frame + length, "%x ", words[i]);
	errno = display_write(display, "frame", frame);
	if (errno && errno != EINVAL)
		err(EXIT_FAILURE, "%s/frame", display->dir);
	return !errno;
}
