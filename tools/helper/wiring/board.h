/* SPDX-License-Identifier: GPL-2.0-only */
/* What the answers have shown about a board so far, and the functions that work on that. */

#ifndef BOARD_H
#define BOARD_H

#include <linux/bits.h>

#include "panel/grids.h"
#include "system/display.h"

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

/* answer.c */
void explain_answers(const struct board *board);
const char *parse_answer(const struct board *board, char *text, unsigned int lit[MAX_POSITIONS]);
const char *element_name(const struct board *board, int position, int element);

/* orders.c */
struct orders {
	bool anode;
	int digits[MAX_POSITIONS];
	int segments[ELEMENTS];
	int num_segments;
	/* The digit, from 1, whose point is a colon; or 0 */
	int colon_after;
};

bool orders_find(const struct board *board, struct orders *orders);

/* describe.c */
void describe_board(const struct display *display, const struct board *board);

#endif
