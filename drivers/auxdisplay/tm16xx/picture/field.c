// SPDX-License-Identifier: GPL-2.0-only
/* Keeps one text and its notice laid out and scrolling, while they and their settings change. */

#include <linux/err.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "field.h"
#include "place.h"

/*
 * The picture of a weak notice stays this long after its time. A program that waits for the end
 * can then write the next notice before the normal text shows.
 */
#define TM16XX_LINGER_MS	50

static bool tm16xx_fits(const struct tm16xx_field *field)
{
	return field->under_frame || field->normal.text->count <= field->wiring.width;
}

/* Whether the file @source reads as the notice */
static bool tm16xx_reads_notice(const struct tm16xx_field *field, enum tm16xx_source source)
{
	return field->has_notice && !field->notice_lingers &&
	       (source == TM16XX_NOTICE || (source == TM16XX_MESSAGE && field->notice_is_weak));
}

static void tm16xx_wake_pollers(struct tm16xx_layer *layer)
{
	if (layer->file)
		sysfs_notify_dirent(layer->file);
}

static void tm16xx_restart_scroll(struct tm16xx_layer *layer)
{
	layer->scroll = (struct tm16xx_scroll) { };
	layer->time = ktime_get();
}

static void tm16xx_end_notice(struct tm16xx_field *field)
{
	if (tm16xx_reads_notice(field, TM16XX_NOTICE))
		tm16xx_wake_pollers(&field->notice);
	field->has_notice = false;
	field->notice_lingers = false;
}

/*
 * Returns when the text next moves, or KTIME_MAX. The steps of a covered text need no wake-up,
 * so for that it returns the time of the next pass, which a program may be waiting for.
 */
static ktime_t tm16xx_advance_layer(struct tm16xx_field *field, struct tm16xx_layer *layer,
				    bool covered, ktime_t now)
{
	u64 elapsed_ms = ktime_ms_delta(now, layer->time), wait_ms;

	layer->time = ktime_add_ms(layer->time, elapsed_ms);
	wait_ms = tm16xx_scroll_advance(&layer->scroll, layer->text, &field->wiring, &field->style,
					elapsed_ms);
	if (!wait_ms)
		return KTIME_MAX;

	/* With the longest step time, a whole pass would overflow a ktime_t. */
	if (covered)
		wait_ms = min_t(u64, layer->scroll.next_pass_ms, U32_MAX);

	return ktime_add_ms(layer->time, wait_ms);
}

static ktime_t tm16xx_advance_notice(struct tm16xx_field *field, ktime_t now)
{
	unsigned int last_offset = field->notice.scroll.offset;
	ktime_t next = KTIME_MAX;

	if (!field->notice_lingers)
		next = tm16xx_advance_layer(field, &field->notice, field->covered, now);

	/* A notice that scrolls completes its first pass, even if its time is over. */
	if (next != KTIME_MAX && !field->notice.scroll.passes)
		return next;
	if (now < field->notice_end)
		return min(next, field->notice_end);

	if (!field->notice_is_weak || field->notice_lingers) {
		tm16xx_end_notice(field);
		return KTIME_MAX;
	}

	tm16xx_wake_pollers(&field->notice);
	field->notice_lingers = true;
	field->notice.scroll.offset = last_offset;
	field->notice_end = ktime_add_ms(now, TM16XX_LINGER_MS);

	return field->notice_end;
}

static ktime_t tm16xx_advance_normal(struct tm16xx_field *field, ktime_t now)
{
	bool covered = field->covered || field->has_notice;
	ktime_t next;
	u64 passes;

	if (field->paused)
		field->normal.time = now;
	field->paused = field->under_frame || (field->is_boot_message && covered);
	next = tm16xx_advance_layer(field, &field->normal, covered, now);

	passes = tm16xx_fits(field) ? 1 : field->normal.scroll.passes;
	if (passes != field->passes)
		tm16xx_wake_pollers(&field->normal);
	field->passes = passes;

	return field->paused ? KTIME_MAX : next;
}

/*
 * Scrolls the texts, and ends a notice whose time is over. Their positions follow from the
 * clock, so a late step delays no other. Returns when to call it again, or KTIME_MAX.
 */
ktime_t tm16xx_field_advance(struct tm16xx_field *field)
{
	ktime_t now = ktime_get(), next = KTIME_MAX;

	/* The writer wakes the bus thread when it has finished. */
	if (field->in_layout)
		return KTIME_MAX;

	if (field->has_notice)
		next = tm16xx_advance_notice(field, now);

	return min(next, tm16xx_advance_normal(field, now));
}

/* Updates the canvas. Returns whether @dark, the dark half of a blink, makes a difference. */
bool tm16xx_field_draw(struct tm16xx_field *field, bool dark)
{
	const struct tm16xx_layer *layer = field->has_notice ? &field->notice : &field->normal;
	static const struct tm16xx_blink nothing;

	field->dark = dark;
	if (field->in_layout)
		return false;

	return tm16xx_draw(&field->canvas, layer->text, layer->scroll.offset,
			   field->has_notice ? &nothing : &field->style.blink, dark);
}

/* The time until now counts for the old text and settings. */
static void tm16xx_lock(struct tm16xx_field *field)
	__acquires(&field->locks->state)
{
	spin_lock(&field->locks->state);
	tm16xx_field_advance(field);
}

/* Brings scroll_passes up to date with a change, before the write returns. */
static void tm16xx_unlock(struct tm16xx_field *field)
	__releases(&field->locks->state)
{
	tm16xx_field_advance(field);
	spin_unlock(&field->locks->state);
}

/* Returns a text that is laid out, or ERR_PTR(). The caller holds the layout lock. */
static struct tm16xx_text *tm16xx_make_text(struct tm16xx_field *field, enum tm16xx_source source,
					    const char *buf, size_t length,
					    struct tm16xx_reason *why)
{
	struct tm16xx_text *text = tm16xx_text_new(&field->wiring, source, buf, length, why);

	if (!IS_ERR(text))
		tm16xx_place(text, &field->wiring, &field->style);

	return text;
}

/* A program that waits for the end of a text must also learn if that will never come. */
static void tm16xx_wake_if_too_long(struct tm16xx_field *field)
{
	if (!tm16xx_fits(field))
		tm16xx_wake_pollers(&field->normal);
}

/* Decides where a new text starts, while the old one is still in place. */
static void tm16xx_prepare_scroll(struct tm16xx_field *field, const struct tm16xx_text *text)
{
	const struct tm16xx_text *old = field->normal.text;
	bool was_scrolling = !tm16xx_fits(field) && field->style.step_ms;

	/* The same text scrolls on, so that a script may repeat itself. */
	if (was_scrolling && old->source == text->source && !strcmp(old->written, text->written))
		return;

	tm16xx_wake_if_too_long(field);
	if (was_scrolling && field->style.scroll_mode == TM16XX_TICKER)
		field->normal.scroll.passes = 0;
	else
		tm16xx_restart_scroll(&field->normal);
}

/* Replaces the normal text, or the frame over it. Returns the old text. */
static struct tm16xx_text *tm16xx_replace_text(struct tm16xx_field *field, struct tm16xx_text *text)
{
	tm16xx_prepare_scroll(field, text);
	swap(field->normal.text, text);
	field->under_frame = false;
	field->is_boot_message = false;
	if (field->notice_is_weak)
		tm16xx_end_notice(field);

	return text;
}

/* Returns the old text. */
static struct tm16xx_text *tm16xx_replace_notice(struct tm16xx_field *field,
						 struct tm16xx_text *text,
						 const struct tm16xx_notice *notice)
{
	tm16xx_end_notice(field);
	tm16xx_restart_scroll(&field->notice);
	swap(field->notice.text, text);
	field->notice_end = ktime_add_ms(field->notice.time, notice->duration_ms);
	field->has_notice = !notice->is_empty_line;
	field->notice_is_weak = notice->weak;

	return text;
}

/* Takes a write to the file @source. Returns 0, -EINVAL or -ENOMEM. */
int tm16xx_field_set_text(struct tm16xx_field *field, enum tm16xx_source source, const char *buf,
			  size_t length, struct tm16xx_reason *why)
{
	struct tm16xx_text *text, *old;
	struct tm16xx_notice notice;

	if (source == TM16XX_NOTICE && tm16xx_notice_parse(&buf, &length, &notice, why))
		return -EINVAL;

	down_read(&field->locks->layout);
	text = tm16xx_make_text(field, source, buf, length, why);
	if (!IS_ERR(text)) {
		tm16xx_lock(field);
		old = source == TM16XX_NOTICE ? tm16xx_replace_notice(field, text, &notice) :
						tm16xx_replace_text(field, text);
		tm16xx_unlock(field);
		kvfree(old);
	}
	up_read(&field->locks->layout);

	return PTR_ERR_OR_ZERO(text);
}

/* Stops the normal text until the next one is set. The caller also holds the layout lock. */
void tm16xx_field_put_under_frame(struct tm16xx_field *field)
{
	tm16xx_wake_if_too_long(field);
	field->under_frame = true;
	if (field->notice_is_weak)
		tm16xx_end_notice(field);
	tm16xx_field_advance(field);
}

/*
 * Lays the texts out again for a new style. That happens in place, so it cannot fail. The caller
 * holds both locks, and this drops the state lock for as long as the work takes.
 */
static void tm16xx_lay_out_again(struct tm16xx_field *field)
	__must_hold(&field->locks->state)
{
	bool has_notice = field->has_notice;

	tm16xx_field_draw(field, field->dark);
	field->in_layout = true;
	spin_unlock(&field->locks->state);

	tm16xx_place(field->normal.text, &field->wiring, &field->style);
	if (has_notice)
		tm16xx_place(field->notice.text, &field->wiring, &field->style);

	spin_lock(&field->locks->state);
	field->in_layout = false;
}

/*
 * Changes a setting. A new mode starts the normal text again. With a new time, the texts stay
 * where they are, and the wait for the next step starts again.
 */
void tm16xx_field_set(struct tm16xx_field *field, const struct tm16xx_setting *setting,
		      unsigned int value)
{
	struct tm16xx_style *style = &field->style;
	unsigned int *member = tm16xx_value_of(style, setting);

	down_write(&field->locks->layout);
	tm16xx_lock(field);
	if (*member != value) {
		*member = value;
		if (member == &style->scroll_mode) {
			tm16xx_restart_scroll(&field->normal);
		} else if (member == &style->step_ms || member == &style->pause_ms) {
			field->normal.scroll.waited_ms = 0;
			field->notice.scroll.waited_ms = 0;
			tm16xx_wake_pollers(&field->normal);
		}
		tm16xx_lay_out_again(field);
	}
	tm16xx_unlock(field);
	up_write(&field->locks->layout);
}

/* Changes the font. @map has as many bytes as tm16xx_map_size() says. */
void tm16xx_field_set_map(struct tm16xx_field *field, const void *map)
{
	down_write(&field->locks->layout);
	tm16xx_lock(field);
	memcpy(&field->style.map, map, tm16xx_map_size(field->wiring.kind));
	tm16xx_lay_out_again(field);
	tm16xx_unlock(field);
	up_write(&field->locks->layout);
}

/* Finds the files in the field's sysfs folder that programs can poll. */
void tm16xx_field_set_files(struct tm16xx_field *field, struct kernfs_node *folder)
{
	struct kernfs_node *passes = sysfs_get_dirent(folder, "scroll_passes");
	struct kernfs_node *notice = sysfs_get_dirent(folder, "notice");

	tm16xx_lock(field);
	field->normal.file = passes;
	field->notice.file = notice;
	tm16xx_unlock(field);
}

/* Reads a text back into a sysfs page. A file that holds no text reads as an empty line. */
int tm16xx_field_emit_text(struct tm16xx_field *field, enum tm16xx_source source, char *page)
{
	const char *written = "";
	int length;

	tm16xx_lock(field);
	if (tm16xx_reads_notice(field, source))
		written = field->notice.text->written;
	else if (source == field->normal.text->source)
		written = field->normal.text->written;
	length = sysfs_emit(page, "%s\n", written);
	tm16xx_unlock(field);

	return length;
}

/* Returns the name of the file that the normal text or frame was written to. */
const char *tm16xx_field_showing(struct tm16xx_field *field)
{
	const char *name;

	tm16xx_lock(field);
	name = field->under_frame ? "frame" : tm16xx_source_names[field->normal.text->source];
	if (tm16xx_reads_notice(field, TM16XX_MESSAGE))
		name = tm16xx_source_names[TM16XX_MESSAGE];
	tm16xx_unlock(field);

	return name;
}

u64 tm16xx_field_passes(struct tm16xx_field *field)
{
	u64 passes;

	tm16xx_lock(field);
	passes = field->passes;
	tm16xx_unlock(field);

	return passes;
}

void tm16xx_field_get_style(struct tm16xx_field *field, struct tm16xx_style *style)
{
	tm16xx_lock(field);
	*style = field->style;
	tm16xx_unlock(field);
}

/* Returns 0 if tm16xx_is_exact() holds for the message, or -EMSGSIZE, -EINVAL or -ENOMEM. */
int tm16xx_field_try_message(struct tm16xx_field *field, const char *buf, size_t length,
			     struct tm16xx_reason *why)
{
	struct tm16xx_text *text;
	bool fits;

	down_read(&field->locks->layout);
	text = tm16xx_make_text(field, TM16XX_MESSAGE, buf, length, why);
	up_read(&field->locks->layout);
	if (IS_ERR(text))
		return PTR_ERR(text);

	fits = tm16xx_is_exact(text, &field->wiring);
	kvfree(text);

	return fits ? 0 : -EMSGSIZE;
}

/* Starts a field with an empty text. Only its wiring is filled in. Returns 0 or -ENOMEM. */
int tm16xx_field_init(struct tm16xx_field *field, struct tm16xx_locks *locks,
		      const struct tm16xx_style *style)
{
	struct tm16xx_reason why;
	struct tm16xx_text *text;

	field->locks = locks;
	field->style = *style;
	field->canvas.wiring = &field->wiring;

	text = tm16xx_make_text(field, TM16XX_MESSAGE, "", 0, &why);
	if (!IS_ERR(text))
		field->normal.text = text;

	return PTR_ERR_OR_ZERO(text);
}

static void tm16xx_destroy_layer(struct tm16xx_layer *layer)
{
	/* sysfs has removed the file by now, and woken nobody. */
	tm16xx_wake_pollers(layer);
	sysfs_put(layer->file);
	kvfree(layer->text);
}

/* @field may also be all zeros. */
void tm16xx_field_destroy(struct tm16xx_field *field)
{
	tm16xx_destroy_layer(&field->normal);
	tm16xx_destroy_layer(&field->notice);
}
