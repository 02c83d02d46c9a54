/* SPDX-License-Identifier: GPL-2.0-only */
/* A board's wiring, as a config.txt line or an overlay. */

#ifndef DESCRIBE_H
#define DESCRIBE_H

#include "finder/board.h"
#include "system/display.h"

int describe(const struct display *display, const struct board *board);

#endif
