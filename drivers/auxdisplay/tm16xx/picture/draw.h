/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_DRAW_H
#define _TM16XX_DRAW_H

#include <linux/types.h>

#include "style.h"
#include "text.h"

/**
 * struct tm16xx_canvas - what was last drawn; it starts as zeros, apart from @wiring
 * @wiring: the display
 * @lit: the elements that are on, at each position
 * @states: the same, as each chip's image
 */
struct tm16xx_canvas {
	const struct tm16xx_wiring *wiring;
	u16 lit[TM16XX_MAX_POSITIONS];
	struct tm16xx_state states[TM16XX_MAX_CHIPS];
};

bool tm16xx_draw(struct tm16xx_canvas *canvas, const struct tm16xx_text *text, unsigned int offset,
		 const struct tm16xx_blink *blink, bool dark);

#endif
