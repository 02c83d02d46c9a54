/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_FONT_H
#define _TM16XX_FONT_H

#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

#include "wiring.h"

#define TM16XX_FONT_HEIGHT	8
#define TM16XX_FONT_WIDTH	5

/* From the top of a capital to the baseline */
#define TM16XX_LARGE_FONT_ROWS	7
#define TM16XX_SMALL_FONT_ROWS	5

union tm16xx_map {
	struct seg7_conversion_map seg7;
	struct seg14_conversion_map seg14;
};

static inline size_t tm16xx_map_size(enum tm16xx_kind kind)
{
	return kind == TM16XX_SEG14 ? sizeof(struct seg14_conversion_map) :
				      sizeof(struct seg7_conversion_map);
}

/* The rows of a capital on a matrix of this height */
static inline unsigned int tm16xx_font_rows(unsigned int height)
{
	return height < TM16XX_LARGE_FONT_ROWS ? TM16XX_SMALL_FONT_ROWS : TM16XX_LARGE_FONT_ROWS;
}

u16 tm16xx_font_segments(enum tm16xx_kind kind, const union tm16xx_map *map, u16 ch);
void tm16xx_font_map(union tm16xx_map *map, bool seg14, bool kernel_font);
unsigned int tm16xx_font_columns(u16 ch, unsigned int rows, u8 columns[TM16XX_FONT_WIDTH]);

#endif
