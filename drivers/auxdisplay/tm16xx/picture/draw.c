// SPDX-License-Identifier: GPL-2.0-only
/* Lights the LEDs for a row of cells. Only a position that changes goes through the wiring. */

#include <linux/bitops.h>

#include "draw.h"

/* Says whether the separator of a cell is a point or a colon, now that its position is known. */
static u32 tm16xx_pick_separator(const struct tm16xx_wiring *wiring, unsigned int position,
				 u32 cell)
{
	if (!(cell & TM16XX_CELL_ANY_SEPARATOR))
		return cell;
	if (tm16xx_has_element(wiring, position, TM16XX_POINT))
		return cell | TM16XX_CELL_POINT;

	return cell | TM16XX_CELL_COLON;
}

/* Where a gap has no LED of a separator's own kind, the other kind is used. */
static u16 tm16xx_elements(const struct tm16xx_wiring *wiring, unsigned int position, u32 cell)
{
	u16 shape = cell & TM16XX_CELL_SHAPE;
	unsigned int own;

	if (!(cell & (TM16XX_CELL_POINT | TM16XX_CELL_COLON)))
		return shape;

	own = cell & TM16XX_CELL_POINT ? TM16XX_POINT : TM16XX_COLON;
	if (tm16xx_has_element(wiring, position, own))
		return shape | BIT(own);

	return shape | BIT(own == TM16XX_POINT ? TM16XX_COLON : TM16XX_POINT);
}

/* The cell in the dark half of a blink. A digit's point blinks with it, but not its colon. */
static u32 tm16xx_blink_off(const struct tm16xx_blink *blink, unsigned int position, u32 cell)
{
	if (test_bit(position, blink->positions))
		cell &= TM16XX_CELL_COLON;
	if (blink->colon && (cell & TM16XX_CELL_IS_COLON))
		cell &= ~TM16XX_CELL_SHAPE;
	if (blink->colon)
		cell &= ~TM16XX_CELL_COLON;

	return cell;
}

/*
 * Draws a placed text with the cell @offset at the left edge. With @dark, it leaves out the parts
 * that blink. Returns whether @dark makes a difference; if not, blinking needs no wake-up.
 */
bool tm16xx_draw(struct tm16xx_canvas *canvas, const struct tm16xx_text *text, unsigned int offset,
		 const struct tm16xx_blink *blink, bool dark)
{
	const struct tm16xx_wiring *wiring = canvas->wiring;
	bool may_blink = blink->colon || !bitmap_empty(blink->positions, wiring->width);
	int index = offset - text->start;
	unsigned int position;
	bool blinks = false;

	for (position = 0; position < wiring->width; position++) {
		u32 cell = index >= 0 && index < text->count ? text->cell[index] : text->blank;
		u16 lit, lit_when_dark;

		if (++index == text->period)
			index = 0;

		cell = tm16xx_pick_separator(wiring, position, cell);
		lit = tm16xx_elements(wiring, position, cell);
		if (may_blink) {
			cell = tm16xx_blink_off(blink, position, cell);
			lit_when_dark = tm16xx_elements(wiring, position, cell);
			blinks |= lit != lit_when_dark;
			lit = dark ? lit_when_dark : lit;
		}

		if (lit != canvas->lit[position])
			tm16xx_wiring_set(wiring, position, lit, canvas->states);
		canvas->lit[position] = lit;
	}

	return blinks;
}
