/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_FIELD_H
#define _TM16XX_FIELD_H

#include <linux/ktime.h>
#include <linux/rwsem.h>
#include <linux/spinlock.h>
#include <linux/types.h>

#include "draw.h"
#include "scroll.h"

struct kernfs_node;

/**
 * struct tm16xx_locks - the locks that all fields of a display share
 * @layout: taken first. It is held for reading to lay out a new text, and for writing to change
 *	the settings and lay out the old texts again. The bus thread never takes it.
 * @state: guards everything else. It is a spinlock, so that the bus thread never waits for a
 *	program of low priority that has lost the CPU. No text is laid out under it.
 */
struct tm16xx_locks {
	struct rw_semaphore layout;
	spinlock_t state;	/* see above */
};

/**
 * struct tm16xx_layer - a field's normal text, or the notice that covers it
 * @text: the text
 * @scroll: how far it has scrolled
 * @time: the time that @scroll is up to date with
 * @file: scroll_passes or notice, for poll(); NULL until it exists
 */
struct tm16xx_layer {
	struct tm16xx_text *text;
	struct tm16xx_scroll scroll;
	ktime_t time;
	struct kernfs_node *file;
};

/**
 * struct tm16xx_field - a text with its settings, on a display's row or on a part of it
 * @wiring: its part of the display's wiring table
 * @locks: those of its display
 * @style: the settings that it is shown with
 * @normal: the last write to message, segments or columns; its text is never NULL
 * @passes: what scroll_passes reads
 * @under_frame: a frame has replaced @normal, which then counts as a text that fits
 * @is_boot_message: nobody has written @normal yet
 * @paused: @normal does not scroll
 * @notice: the last notice. Its text is freed by the next one, and not when it ends.
 * @notice_end: when its time is over
 * @has_notice: it is in view, or would be if the field were not covered
 * @notice_lingers: it has ended, and only its picture stays until @notice_end
 * @notice_is_weak: a write to @normal ends it
 * @covered: the display's own text, frame or notice hides this field
 * @in_layout: the cells of its texts are changing, so @canvas is shown as it is
 * @dark: it was last drawn in the dark half of a blink
 * @canvas: how it was last drawn
 */
struct tm16xx_field {
	struct tm16xx_wiring wiring;
	struct tm16xx_locks *locks;
	struct tm16xx_style style;

	struct tm16xx_layer normal;
	u64 passes;
	bool under_frame;
	bool is_boot_message;
	bool paused;

	struct tm16xx_layer notice;
	ktime_t notice_end;
	bool has_notice;
	bool notice_lingers;
	bool notice_is_weak;

	bool covered;
	bool in_layout;
	bool dark;
	struct tm16xx_canvas canvas;
};

int tm16xx_field_init(struct tm16xx_field *field, struct tm16xx_locks *locks,
		      const struct tm16xx_style *style);
void tm16xx_field_destroy(struct tm16xx_field *field);

/* The caller of these holds the state lock. */
ktime_t tm16xx_field_advance(struct tm16xx_field *field);
bool tm16xx_field_draw(struct tm16xx_field *field, bool dark);
void tm16xx_field_put_under_frame(struct tm16xx_field *field);

/* These take the locks themselves. A write that fails changes nothing. */
int tm16xx_field_set_text(struct tm16xx_field *field, enum tm16xx_source source, const char *buf,
			  size_t length, struct tm16xx_reason *why);
void tm16xx_field_set(struct tm16xx_field *field, const struct tm16xx_setting *setting,
		      unsigned int value);
void tm16xx_field_set_map(struct tm16xx_field *field, const void *map);
void tm16xx_field_set_files(struct tm16xx_field *field, struct kernfs_node *folder);

int tm16xx_field_emit_text(struct tm16xx_field *field, enum tm16xx_source source, char *page);
const char *tm16xx_field_showing(struct tm16xx_field *field);
u64 tm16xx_field_passes(struct tm16xx_field *field);
void tm16xx_field_get_style(struct tm16xx_field *field, struct tm16xx_style *style);
int tm16xx_field_try_message(struct tm16xx_field *field, const char *buf, size_t length,
			     struct tm16xx_reason *why);

#endif
