/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes frames, for the commands that cannot rely on the wiring being right. */

#ifndef GRIDS_H
#define GRIDS_H

#include "system/display.h"

/* The most grids, and the most segment pins, that a chip has */
#define MAX_PINS	16

int count_grids(const struct display *display);
bool show_grids(const struct display *display, const unsigned int *words, int count);

#endif
