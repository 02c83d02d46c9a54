/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_PLACE_H
#define _TM16XX_PLACE_H

#include "style.h"
#include "text.h"

void tm16xx_place(struct tm16xx_text *text, const struct tm16xx_wiring *wiring,
		  const struct tm16xx_style *style);
bool tm16xx_is_exact(const struct tm16xx_text *text, const struct tm16xx_wiring *wiring);

#endif
