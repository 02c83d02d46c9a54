/* SPDX-License-Identifier: GPL-2.0-only */
/* Which LED lights each segment or pixel. Every description of a board becomes this table. */

#ifndef _TM16XX_WIRING_H
#define _TM16XX_WIRING_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../chip/table.h"

/* The limits of one module, and of a row of modules */
#define TM16XX_MAX_LEDS		128
#define TM16XX_MAX_WIDTH	(TM16XX_MAX_LEDS / 7)
#define TM16XX_MAX_POSITIONS	(TM16XX_MAX_CHIPS * TM16XX_MAX_WIDTH)

/*
 * A position is a digit or a column of a matrix. A digit's elements are its segments,
 * with a as 0, and its point and colon. A column's are its rows, from the top.
 */
#define TM16XX_POINT		14
#define TM16XX_COLON		15
#define TM16XX_ELEMENTS		16

#define TM16XX_MAX_FIELDS	8

enum tm16xx_kind {
	TM16XX_SEG7,
	TM16XX_SEG14,
	TM16XX_MATRIX,
};

/* An LED's number is 256 * chip + 16 * grid + segment. */
#define TM16XX_CHIP_LEDS	(TM16XX_MAX_GRIDS * TM16XX_GRID_BITS)
#define TM16XX_NO_LED		0xffff

/* Two LEDs of one chip. The follower is lit whenever the leader is. */
struct tm16xx_link {
	u8 leader;
	u8 follower;
};

/**
 * struct tm16xx_wiring - the display as its viewer sees it
 * @type: its kind of chip
 * @chips: the number of modules in its row
 * @kind: what a position is
 * @width: number of positions
 * @height: segments of a digit, or rows of a matrix
 * @mode: the smallest display mode that has every grid in use
 * @has_points: some digit has a point
 * @has_colons: some digit has a colon after it
 * @icons: the LEDs that are icons or follow one, on each chip
 * @num_fields: the parts of the row that have a text of their own; 0 if it has none
 * @field_width: the positions of each, from the left
 * @num_links: the number of @links
 * @links: those of each chip; one whose leader is a follower comes after that one's link
 * @led: the LED number of each element of each position, or %TM16XX_NO_LED
 */
struct tm16xx_wiring {
	const struct tm16xx_type *type;
	unsigned int chips;
	enum tm16xx_kind kind;
	unsigned int width;
	unsigned int height;
	unsigned int mode;
	bool has_points;
	bool has_colons;
	struct tm16xx_image icons;
	unsigned int num_fields;
	unsigned int field_width[TM16XX_MAX_FIELDS];
	unsigned int num_links;
	struct tm16xx_link links[TM16XX_MAX_LEDS];
	u16 led[TM16XX_MAX_POSITIONS][TM16XX_ELEMENTS];
};

void tm16xx_wiring_orient(struct tm16xx_wiring *wiring, unsigned int chips, unsigned int rotation);
void tm16xx_wiring_slice(struct tm16xx_wiring *part, const struct tm16xx_wiring *row,
			 unsigned int first, unsigned int width);
void tm16xx_wiring_set(const struct tm16xx_wiring *wiring, unsigned int position, u16 elements,
		       struct tm16xx_state *states);
void tm16xx_wiring_link(const struct tm16xx_wiring *wiring, struct tm16xx_state *states);

static inline bool tm16xx_has_element(const struct tm16xx_wiring *wiring, unsigned int position,
				      unsigned int element)
{
	return position < wiring->width && wiring->led[position][element] != TM16XX_NO_LED;
}

/* The word of the chips' states that holds an LED */
static inline u16 *tm16xx_grid_of(struct tm16xx_state *states, unsigned int led)
{
	u16 *grids = states[led / TM16XX_CHIP_LEDS].image.grid;

	return &grids[led % TM16XX_CHIP_LEDS / TM16XX_GRID_BITS];
}

static inline void tm16xx_light_led(struct tm16xx_state *states, unsigned int led)
{
	*tm16xx_grid_of(states, led) |= BIT(led % TM16XX_GRID_BITS);
}

#endif
