/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_TEXT_H
#define _TM16XX_TEXT_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../reason.h"
#include "wiring.h"

#define TM16XX_MAX_TEXT		4000
/* sysfs may cut a write short at the smallest page size, and hand over the rest as a new one. */
#define TM16XX_MAX_WRITE	4095

/* A cell is what one digit or column shows. These are its segments or pixels. */
#define TM16XX_CELL_SHAPE	GENMASK(15, 0)
/* The shape is that of a ':', and so blinks with the colons. */
#define TM16XX_CELL_IS_COLON	BIT(16)
/* The separator in the gap after a digit: a point, a colon, or whichever that gap has. */
#define TM16XX_CELL_POINT	BIT(17)
#define TM16XX_CELL_COLON	BIT(18)
#define TM16XX_CELL_ANY_SEPARATOR	BIT(19)

/* The file that a text was written to */
enum tm16xx_source {
	TM16XX_MESSAGE,
	TM16XX_SEGMENTS,
	TM16XX_COLUMNS,
	TM16XX_NOTICE,
};

/**
 * struct tm16xx_text - a message or a drawing as a row of cells, in one allocation
 * @source: the file that it was written to
 * @written: what that file reads back
 * @chars: a message or notice in the characters that the fonts have; NULL for a drawing
 * @start: the position of the first cell, if the text fits
 * @period: the positions from one start of the text to the next; 0 unless it wraps
 * @blank: the cell for positions that the text does not cover
 * @count: the number of cells; the text scrolls if they exceed the display's width
 * @cell: the cells, from the left
 */
struct tm16xx_text {
	enum tm16xx_source source;
	const char *written;
	const u16 *chars;
	unsigned int start;
	unsigned int period;
	u32 blank;
	unsigned int count;
	u32 cell[];
};

extern const char * const tm16xx_source_names[];

int tm16xx_trim(const char *name, const char **buf, size_t length, int limit,
		struct tm16xx_reason *why);
struct tm16xx_text *tm16xx_text_new(const struct tm16xx_wiring *wiring, enum tm16xx_source source,
				    const char *buf, size_t length, struct tm16xx_reason *why);

#endif
