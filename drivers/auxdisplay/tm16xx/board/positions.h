/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_POSITIONS_H
#define _TM16XX_POSITIONS_H

#include "reserve.h"

int tm16xx_build_positions(struct tm16xx_builder *b);

#endif
