// SPDX-License-Identifier: GPL-2.0-only
/* Applies the rotation and the row of modules to the wiring table, and lights LEDs through it. */

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "wiring.h"

/* For each segment, the one that is in its place when the digit is upside down */
static const u8 tm16xx_opposite[][TM16XX_POINT] = {
	[TM16XX_SEG7] = { 3, 4, 5, 0, 1, 2, 6 },
	[TM16XX_SEG14] = { 3, 4, 5, 0, 1, 2, 7, 6, 13, 12, 11, 10, 9, 8 },
};

static void tm16xx_quarter_turn(struct tm16xx_wiring *wiring)
{
	u16 old[TM16XX_MAX_WIDTH][TM16XX_ELEMENTS];
	unsigned int x, y;

	memcpy(old, wiring->led, sizeof(old));
	memset(wiring->led, 0xff, sizeof(old));
	swap(wiring->width, wiring->height);

	for (x = 0; x < wiring->width; x++)
		for (y = 0; y < wiring->height; y++)
			wiring->led[x][y] = old[wiring->height - 1 - y][x];
}

static void tm16xx_half_turn(struct tm16xx_wiring *wiring)
{
	unsigned int last = wiring->width - 1, position, i, other;
	u16 (*led)[TM16XX_ELEMENTS] = wiring->led;
	bool matrix = wiring->kind == TM16XX_MATRIX;

	for (position = 0; position < last - position; position++)
		for (i = 0; i < TM16XX_ELEMENTS; i++)
			swap(led[position][i], led[last - position][i]);

	for (position = 0; position <= last; position++) {
		for (i = 0; i < wiring->height; i++) {
			other = matrix ? wiring->height - 1 - i : tm16xx_opposite[wiring->kind][i];
			if (i < other)
				swap(led[position][i], led[position][other]);
		}

		/* Upside down, the separators to the right of a digit are those of the next one. */
		for (i = TM16XX_POINT; i < TM16XX_ELEMENTS && !matrix; i++)
			led[position][i] = position < last ? led[position + 1][i] : TM16XX_NO_LED;
	}
}

/* Repeats the first module's positions for each further chip. */
static void tm16xx_make_row(struct tm16xx_wiring *wiring, unsigned int chips)
{
	unsigned int width = wiring->width, position, i;

	wiring->chips = chips;
	wiring->width *= chips;

	for (position = width; position < wiring->width; position++) {
		const u16 *previous = wiring->led[position - width];

		for (i = 0; i < TM16XX_ELEMENTS; i++)
			if (previous[i] != TM16XX_NO_LED)
				wiring->led[position][i] = previous[i] + TM16XX_CHIP_LEDS;
	}
}

static void tm16xx_find_separators(struct tm16xx_wiring *wiring)
{
	unsigned int position;

	wiring->has_points = false;
	wiring->has_colons = false;
	if (wiring->kind == TM16XX_MATRIX)
		return;

	for (position = 0; position < wiring->width; position++) {
		wiring->has_points |= tm16xx_has_element(wiring, position, TM16XX_POINT);
		wiring->has_colons |= tm16xx_has_element(wiring, position, TM16XX_COLON);
	}
}

/*
 * Extends the table of one upright display module to a row of @chips modules. @rotation is in
 * degrees counter-clockwise: 180 turns the whole row, and 90 or 270 turns each module.
 */
void tm16xx_wiring_orient(struct tm16xx_wiring *wiring, unsigned int chips, unsigned int rotation)
{
	if (rotation == 270)
		tm16xx_half_turn(wiring);
	if (rotation % 180)
		tm16xx_quarter_turn(wiring);
	tm16xx_make_row(wiring, chips);
	if (rotation == 180)
		tm16xx_half_turn(wiring);
	tm16xx_find_separators(wiring);
}

/* Makes the table for @width positions from @first. The LED numbers stay those of the row. */
void tm16xx_wiring_slice(struct tm16xx_wiring *part, const struct tm16xx_wiring *row,
			 unsigned int first, unsigned int width)
{
	*part = *row;
	part->width = width;
	memcpy(part->led, &row->led[first], width * sizeof(*row->led));
	tm16xx_find_separators(part);
}

/* Turns on the @elements of a position that the board has, and turns its others off. */
void tm16xx_wiring_set(const struct tm16xx_wiring *wiring, unsigned int position, u16 elements,
		       struct tm16xx_state *states)
{
	const u16 *led = wiring->led[position];
	unsigned int i;
	u32 lit = elements;

	/* The point and the colon may be one LED. */
	if (led[TM16XX_POINT] == led[TM16XX_COLON] && (lit & BIT(TM16XX_POINT)))
		lit |= BIT(TM16XX_COLON);

	for (i = 0; i < TM16XX_ELEMENTS; i++, lit >>= 1) {
		if (led[i] == TM16XX_NO_LED)
			continue;
		if (lit & 1)
			tm16xx_light_led(states, led[i]);
		else
			*tm16xx_grid_of(states, led[i]) &= ~BIT(led[i] % TM16XX_GRID_BITS);
	}
}

/* Lights the followers of each LED that is lit. It turns no LED off. */
void tm16xx_wiring_link(const struct tm16xx_wiring *wiring, struct tm16xx_state *states)
{
	const struct tm16xx_link *link;
	struct tm16xx_state *chip;

	for (link = wiring->links; link < wiring->links + wiring->num_links; link++)
		for (chip = states; chip < states + wiring->chips; chip++)
			if (*tm16xx_grid_of(chip, link->leader) &
			    BIT(link->leader % TM16XX_GRID_BITS))
				tm16xx_light_led(chip, link->follower);
}
