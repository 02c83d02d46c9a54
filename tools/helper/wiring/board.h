/* SPDX-License-Identifier: GPL-2.0-only */
/* What the answers have shown about a board so far. */

#ifndef BOARD_H
#define BOARD_H

#include <linux/bits.h>

#include "panel/grids.h"

#define MAX_POSITIONS	18

/* A position is a digit or a column. Its elements are its segments or rows, and these two. */
#define ELEMENTS	16
#define POINT		14
#define COLON		15

#define UNKNOWN		(-1)

struct led {
	int grid;
	int segment;
};

struct board {
	int grids;
	bool matrix;
	int width;
	int height;
	struct led led[MAX_POSITIONS][ELEMENTS];
};

#endif
