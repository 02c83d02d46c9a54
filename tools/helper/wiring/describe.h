/* SPDX-License-Identifier: GPL-2.0-only */
/* A board's wiring, as a command, as properties or as an overlay. */

#ifndef DESCRIBE_H
#define DESCRIBE_H

#include "system/display.h"
#include "wiring/board.h"

void describe_board(const struct display *display, const struct board *board);

#endif
