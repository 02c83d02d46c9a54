/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_FIELD_H
#define _TM16XX_FIELD_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "draw.h"
#include "scroll.h"

struct kernfs_node;

/**
 * struct tm16xx_field - a text with its settings, on a display's row or on a part of it
 * @wiring: its LEDs
 * @text: the last write to message, segments or columns; never NULL
 * @style: the settings that it is shown with
 * @under_frame: a frame has taken its place, so it counts as a text that fits
 * @canvas: how it was last drawn
 * @scroll: how far it has scrolled
 * @scroll_time: the time that @scroll is up to date with
 * @passes: what scroll_passes reads
 * @passes_file: that file, for poll(); NULL until it exists
 *
 * It is a part of a &struct tm16xx_content, whose lock guards it.
 */
struct tm16xx_field {
	const struct tm16xx_wiring *wiring;
	struct tm16xx_text *text;
	struct tm16xx_style style;
	bool under_frame;
	struct tm16xx_canvas canvas;
	struct tm16xx_scroll scroll;
	ktime_t scroll_time;
	u64 passes;
	struct kernfs_node *passes_file;
};

int tm16xx_field_init(struct tm16xx_field *field, const struct tm16xx_wiring *wiring,
		      const struct tm16xx_style *style);
void tm16xx_field_destroy(struct tm16xx_field *field);
ktime_t tm16xx_field_advance(struct tm16xx_field *field, ktime_t now);
void tm16xx_field_set_text(struct tm16xx_field *field, struct tm16xx_text *text);
void tm16xx_field_set(struct tm16xx_field *field, const struct tm16xx_setting *setting,
		      unsigned int value);
void tm16xx_field_set_map(struct tm16xx_field *field, const void *map);
void tm16xx_field_put_under_frame(struct tm16xx_field *field);

#endif
