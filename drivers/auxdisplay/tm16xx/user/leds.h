/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_LEDS_H
#define _TM16XX_LEDS_H

#include "../board/layout.h"
#include "display.h"

const char *tm16xx_numbered(struct device *dev, const char *label, unsigned int chip);
int tm16xx_leds_register(struct tm16xx_display *display, const char *label,
			 const struct tm16xx_config *config, unsigned int num_icons);
int tm16xx_icon_register(struct tm16xx_display *display, const struct tm16xx_icon_spec *spec,
			 const char *label, unsigned int chip);

#endif
