/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_DESCRIPTION_H
#define _TM16XX_DESCRIPTION_H

#include "config.h"
#include "keymap.h"
#include "layout.h"

/* Everything that a firmware node says, except which pins it uses. */
struct tm16xx_description {
	struct tm16xx_config config;
	struct tm16xx_keymap keymap;
	struct tm16xx_wiring wiring;
	struct tm16xx_icon_list icons;
};

int tm16xx_read_description(struct device *dev, const struct tm16xx_type *type,
			    struct tm16xx_description *desc);

#endif
