// SPDX-License-Identifier: GPL-2.0-only
/* Finds the digit order and the segment order of a board that has one pin for each of them. */

#include <string.h>

#include "wiring/board.h"

/* A TM1640's common-anode digits from this one on are on the upper half of its grids. */
#define BANK	8

/* Sets a pin that is still unknown. Returns whether it has that value now. */
static bool assign_pin(int *pin, int value)
{
	if (*pin == UNKNOWN)
		*pin = value;
	return *pin == value;
}

static bool are_distinct(const int *pins, int count)
{
	unsigned int seen = 0;

	while (count--) {
		if (seen & BIT(pins[count]))
			return false;
		seen |= BIT(pins[count]);
	}
	return true;
}

/* An overlay line can describe one colon, which takes the place of a digit's point. */
static bool set_colon(const struct board *board, int position, struct orders *orders)
{
	if (orders->colon_after || board->led[position][POINT].grid != UNKNOWN)
		return false;
	orders->colon_after = position + 1;
	return true;
}

static bool try_layout(const struct board *board, bool anode, bool banked, struct orders *orders)
{
	int position, element;

	memset(orders, UNKNOWN, sizeof(*orders));
	orders->anode = anode;
	orders->num_segments = board->height;
	orders->colon_after = 0;

	for (position = 0; position < board->width; position++) {
		for (element = 0; element < ELEMENTS; element++) {
			struct led led = board->led[position][element];
			int index = element < board->height ? element : board->height;
			int bank = banked ? led.grid & BANK : 0;
			int digit = anode ? led.segment + bank : led.grid;
			int segment = anode ? led.grid - bank : led.segment;

			if (led.grid == UNKNOWN)
				continue;
			if ((element == COLON && !board->matrix &&
			     !set_colon(board, position, orders)) ||
			    !assign_pin(&orders->digits[position], digit) ||
			    !assign_pin(&orders->segments[index], segment))
				return false;
			if (index == board->height)
				orders->num_segments = index + 1;
		}
	}
	return are_distinct(orders->digits, board->width) &&
	       are_distinct(orders->segments, orders->num_segments);
}

/* Returns false if the board is too irregular for two lists of pins. */
bool orders_find(const struct board *board, struct orders *orders)
{
	return try_layout(board, false, false, orders) || try_layout(board, true, false, orders) ||
	       try_layout(board, true, true, orders);
}
