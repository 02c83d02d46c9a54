/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_SCROLL_H
#define _TM16XX_SCROLL_H

#include <linux/types.h>

#include "style.h"
#include "text.h"

/**
 * struct tm16xx_scroll - how far a text has scrolled; all zeros is the beginning
 * @step: the steps since the start of the text was last at the left edge
 * @waited_ms: the time since the last step
 * @passes: how often the end of the text has come into view; for a notice, how often
 *	it has also been held there
 * @next_pass_ms: the time until @passes next grows, if the text is moving
 * @offset: the cell at the left edge
 */
struct tm16xx_scroll {
	unsigned int step;
	u64 waited_ms;
	u64 passes;
	u64 next_pass_ms;
	unsigned int offset;
};

u64 tm16xx_scroll_advance(struct tm16xx_scroll *scroll, const struct tm16xx_text *text,
			  const struct tm16xx_wiring *wiring, const struct tm16xx_style *style,
			  u64 elapsed_ms);

#endif
