/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_CONTENT_H
#define _TM16XX_CONTENT_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "field.h"

/* The display's own text is kept as one more field, before those that users count from 1. */
#define TM16XX_WHOLE_ROW	0

/**
 * struct tm16xx_content - what user space has asked a display to show
 * @wiring: the display's LEDs
 * @brightness: written from any context
 * @lit_brightness: the same, but it keeps its value between two blinks of a trigger
 * @icons: the icons that are on, by LED number; written from any context
 * @retained: the icons that stay on at power-off
 * @locks: guard the members below; neither is held while the bus is in use
 * @fields: %TM16XX_WHOLE_ROW, and then each field
 * @blink_start: when the blinking began; all that blinks shares one rhythm
 * @frame: the last write to frame, for each chip
 *
 * Other files read only @wiring, and pass @fields to the functions of field.h.
 */
struct tm16xx_content {
	const struct tm16xx_wiring *wiring;
	unsigned int brightness;
	unsigned int lit_brightness;
	DECLARE_BITMAP(icons, TM16XX_ROW_LEDS);
	DECLARE_BITMAP(retained, TM16XX_ROW_LEDS);
	struct tm16xx_locks locks;
	struct tm16xx_field *fields;
	ktime_t blink_start;
	struct tm16xx_state frame[TM16XX_MAX_CHIPS];
};

int tm16xx_content_init(struct tm16xx_content *content, const struct tm16xx_wiring *wiring,
			const struct tm16xx_style *style);
int tm16xx_content_set_boot_message(struct tm16xx_content *content, const char *text,
				    struct tm16xx_reason *why);
void tm16xx_content_destroy(struct tm16xx_content *content);

ktime_t tm16xx_content_render(struct tm16xx_content *content, struct tm16xx_state *states);
void tm16xx_content_render_last(struct tm16xx_content *content, bool retain,
				struct tm16xx_state *states);

void tm16xx_content_set_brightness(struct tm16xx_content *content, unsigned int level,
				   bool blinking);
void tm16xx_content_set_icon(struct tm16xx_content *content, unsigned int led, bool on);
void tm16xx_content_retain_icon(struct tm16xx_content *content, unsigned int led);
int tm16xx_content_set_frame(struct tm16xx_content *content, const char *buf, size_t length,
			     struct tm16xx_reason *why);
void tm16xx_content_set_blink(struct tm16xx_content *content, struct tm16xx_field *field,
			      const struct tm16xx_blink *blink);

#endif
