/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_DISPLAY_H
#define _TM16XX_DISPLAY_H

#include <linux/leds.h>

#include "../bus/thread.h"
#include "../picture/content.h"

/**
 * struct tm16xx_display - what a user writes to
 * @dev: the platform device
 * @bus: is woken after each write
 * @content: what is wanted
 * @led: the LED-class device, which also holds the line-display files
 * @folders: its own files, and then those of each field; ends with NULL
 * @icons: the names of its icons, kept here because blink can be read after the icons have gone
 * @num_icons: how many of them are filled in; it grows while blink can already be read
 * @id: the N of the link linedisp.N
 */
struct tm16xx_display {
	struct device *dev;
	struct tm16xx_bus *bus;
	struct tm16xx_content content;
	struct led_classdev led;
	const struct attribute_group *folders[1 + TM16XX_MAX_FIELDS + 1];
	struct tm16xx_icon_name *icons;
	unsigned int num_icons;
	int id;
};

#endif
