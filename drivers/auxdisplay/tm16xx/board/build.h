/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_BUILD_H
#define _TM16XX_BUILD_H

#include "board.h"

int tm16xx_wiring_build(struct tm16xx_wiring *wiring, const struct tm16xx_type *type,
			const struct tm16xx_board *board, struct tm16xx_reason *why);

#endif
