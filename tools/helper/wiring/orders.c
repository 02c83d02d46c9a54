// SPDX-License-Identifier: GPL-2.0-only
/* A regular board: a pin for each digit, and one for each of a digit's elements. */

#include <string.h>

#include "wiring/orders.h"

/* A TM1640's common-anode digits from this one on are on the upper half of its grids. */
#define BANK	8

/* Sets a pin that is still unknown. Returns whether it has that value now. */
static bool agree(int *pin, int value)
{
	if (*pin == UNKNOWN)
		*pin = value;
	return *pin == value;
}

static bool distinct(const int *pins, int count)
{
	unsigned int seen = 0;

	while (count--) {
		if (seen & BIT(pins[count]))
			return false;
		seen |= BIT(pins[count]);
	}
	return true;
}

/* A line can say one colon, which is in the place of a digit's point. */
static bool take_colon(const struct board *board, int position, struct orders *orders)
{
	if (orders->colon_after || board->led[position][POINT].grid != UNKNOWN)
		return false;
	orders->colon_after = position + 1;
	return true;
}

static bool fit(const struct board *board, bool anode, bool banked, struct orders *orders)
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
			     !take_colon(board, position, orders)) ||
			    !agree(&orders->digits[position], digit) ||
			    !agree(&orders->segments[index], segment))
				return false;
			if (index == board->height)
				orders->num_segments = index + 1;
		}
	}
	return distinct(orders->digits, board->width) &&
	       distinct(orders->segments, orders->num_segments);
}

/**
 * orders_find() - look for the two lists of pins that describe a board
 * @board: where each of its LEDs is
 * @orders: the result
 *
 * Return: whether the board is regular enough for that.
 */
bool orders_find(const struct board *board, struct orders *orders)
{
	return fit(board, false, false, orders) || fit(board, true, false, orders) ||
	       fit(board, true, true, orders);
}
