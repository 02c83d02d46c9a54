// SPDX-License-Identifier: GPL-2.0-only
/* Keeps one text laid out and scrolling, while it and its settings change. */

#include <linux/err.h>
#include <linux/ktime.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "field.h"
#include "place.h"

static bool tm16xx_fits(const struct tm16xx_field *field)
{
	return field->under_frame || field->text->count <= field->wiring->width;
}

/* A program that waits for the end of a text must also learn if that will never come. */
static void tm16xx_wake_pollers(struct tm16xx_field *field)
{
	if (field->passes_file)
		sysfs_notify_dirent(field->passes_file);
}

static void tm16xx_publish_passes(struct tm16xx_field *field)
{
	u64 passes = tm16xx_fits(field) ? 1 : field->scroll.passes;

	if (passes != field->passes)
		tm16xx_wake_pollers(field);
	field->passes = passes;
}

/**
 * tm16xx_field_advance() - scroll the text to where it belongs
 * @field: the field
 * @now: the time
 *
 * The position follows from the clock, so a late step delays no other. Each change calls
 * this first, so that the time before it counts under the old settings.
 *
 * Return: when the text next moves, or %KTIME_MAX.
 */
ktime_t tm16xx_field_advance(struct tm16xx_field *field, ktime_t now)
{
	u64 elapsed_ms = ktime_ms_delta(now, field->scroll_time), wait_ms;

	if (field->under_frame)
		return KTIME_MAX;

	field->scroll_time = ktime_add_ms(field->scroll_time, elapsed_ms);
	wait_ms = tm16xx_scroll_advance(&field->scroll, field->text, field->wiring, &field->style,
					elapsed_ms);
	tm16xx_publish_passes(field);

	return wait_ms ? ktime_add_ms(field->scroll_time, wait_ms) : KTIME_MAX;
}

static void tm16xx_lay_out(struct tm16xx_field *field)
{
	tm16xx_place(field->text, field->wiring, &field->style);
	tm16xx_publish_passes(field);
}

static void tm16xx_restart_scroll(struct tm16xx_field *field)
{
	field->scroll = (struct tm16xx_scroll) { };
	field->scroll_time = ktime_get();
}

/* Decides where a new text starts, while the old one is still in place. */
static void tm16xx_prepare_scroll(struct tm16xx_field *field, const struct tm16xx_text *text)
{
	const struct tm16xx_text *old = field->text;
	bool was_scrolling = !tm16xx_fits(field) && field->style.step_ms;

	/* The same text scrolls on, so that a script may repeat itself. */
	if (was_scrolling && old->source == text->source && !strcmp(old->written, text->written))
		return;

	if (!tm16xx_fits(field))
		tm16xx_wake_pollers(field);

	if (was_scrolling && field->style.scroll_mode == TM16XX_TICKER)
		field->scroll.passes = 0;
	else
		tm16xx_restart_scroll(field);
}

/**
 * tm16xx_field_set_text() - replace the text, or the frame over it
 * @field: the field
 * @text: the new text, which the field takes over
 */
void tm16xx_field_set_text(struct tm16xx_field *field, struct tm16xx_text *text)
{
	tm16xx_field_advance(field, ktime_get());
	tm16xx_prepare_scroll(field, text);
	kvfree(field->text);
	field->text = text;
	field->under_frame = false;
	tm16xx_lay_out(field);
}

/**
 * tm16xx_field_set() - change a setting
 * @field: the field
 * @setting: one of tm16xx_settings
 * @value: a value that it takes
 *
 * A new mode starts the text again. With a new time, the text stays where it is, and the wait
 * for its next step starts again.
 */
void tm16xx_field_set(struct tm16xx_field *field, const struct tm16xx_setting *setting,
		      unsigned int value)
{
	struct tm16xx_style *style = &field->style;
	unsigned int *member = tm16xx_value_of(style, setting);

	if (*member == value)
		return;

	tm16xx_field_advance(field, ktime_get());
	*member = value;
	if (member == &style->scroll_mode) {
		tm16xx_restart_scroll(field);
	} else if (member == &style->step_ms || member == &style->pause_ms) {
		field->scroll.waited_ms = 0;
		tm16xx_wake_pollers(field);
	}
	tm16xx_lay_out(field);
}

/**
 * tm16xx_field_set_map() - change the font
 * @field: the field
 * @map: as many bytes as tm16xx_map_size() says
 */
void tm16xx_field_set_map(struct tm16xx_field *field, const void *map)
{
	tm16xx_field_advance(field, ktime_get());
	memcpy(&field->style.map, map, tm16xx_map_size(field->wiring->kind));
	tm16xx_lay_out(field);
}

/**
 * tm16xx_field_put_under_frame() - stop the text, until the next one is set
 * @field: the field
 */
void tm16xx_field_put_under_frame(struct tm16xx_field *field)
{
	field->under_frame = true;
	tm16xx_publish_passes(field);
}

/**
 * tm16xx_field_init() - start a field with an empty text
 * @field: all zeros
 * @wiring: its LEDs
 * @style: its first settings
 *
 * Return: 0, or -ENOMEM.
 */
int tm16xx_field_init(struct tm16xx_field *field, const struct tm16xx_wiring *wiring,
		      const struct tm16xx_style *style)
{
	struct tm16xx_reason why;
	struct tm16xx_text *text;

	text = tm16xx_text_new(wiring, TM16XX_MESSAGE, "", 0, &why);
	if (IS_ERR(text))
		return PTR_ERR(text);

	field->wiring = wiring;
	field->text = text;
	field->style = *style;
	tm16xx_canvas_init(&field->canvas, wiring);
	tm16xx_lay_out(field);

	return 0;
}

/**
 * tm16xx_field_destroy() - release what a field holds
 * @field: a field, or all zeros
 */
void tm16xx_field_destroy(struct tm16xx_field *field)
{
	/* sysfs has removed the file by now, and woken nobody. */
	tm16xx_wake_pollers(field);
	sysfs_put(field->passes_file);
	kvfree(field->text);
}
