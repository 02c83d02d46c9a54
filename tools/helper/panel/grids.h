/* SPDX-License-Identifier: GPL-2.0-only */
/* Raw patterns, for the commands that cannot rely on the wiring. */

#ifndef GRIDS_H
#define GRIDS_H

#include "system/display.h"

int count_grids(const struct display *display);
bool show_grids(const struct display *display, const unsigned int *words, int count);

#endif
