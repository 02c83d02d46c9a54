/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the digit order and the segment order of a board that has one pin for each of them. */

#ifndef ORDERS_H
#define ORDERS_H

#include "wiring/board.h"

struct orders {
	bool anode;
	int digits[MAX_POSITIONS];
	int segments[ELEMENTS];
	int num_segments;
	/* The digit, from 1, whose point is a colon; or 0 */
	int colon_after;
};

bool orders_find(const struct board *board, struct orders *orders);

#endif
