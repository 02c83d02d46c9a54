/* SPDX-License-Identifier: GPL-2.0-only */
/* A board's wiring, as a command, as properties or as an overlay. */

#ifndef DESCRIBE_H
#define DESCRIBE_H

#include "finder/board.h"
#include "system/display.h"

void describe_board(const struct display *display, const struct board *board);

#endif
