// SPDX-License-Identifier: GPL-2.0-only
/* Stores what user space has asked for, and works out which LEDs that lights at a moment. */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "content.h"
#include "frame.h"

#define TM16XX_BLINK_NS		(500 * NSEC_PER_MSEC)

static void tm16xx_add_images(const struct tm16xx_wiring *wiring, struct tm16xx_state *states,
			      const struct tm16xx_state *more)
{
	unsigned int chip, grid;

	for (chip = 0; chip < wiring->chips; chip++)
		for (grid = 0; grid < wiring->type->grids; grid++)
			states[chip].image.grid[grid] |= more[chip].image.grid[grid];
}

/* Whether the display's own notice, frame or text is in view, and not the fields. */
static bool tm16xx_row_is_shown(const struct tm16xx_content *content)
{
	const struct tm16xx_field *row = &content->fields[TM16XX_WHOLE_ROW];

	return row->has_notice || row->under_frame || *row->normal.text->written ||
	       !content->wiring->num_fields;
}

/* Returns when some text next needs an update. */
static ktime_t tm16xx_advance_fields(struct tm16xx_content *content)
{
	ktime_t next = tm16xx_field_advance(&content->fields[TM16XX_WHOLE_ROW]);
	unsigned int i;

	for (i = 1; i <= content->wiring->num_fields; i++) {
		content->fields[i].covered = tm16xx_row_is_shown(content);
		next = min(next, tm16xx_field_advance(&content->fields[i]));
	}

	return next;
}

/* Adds the texts in view. Returns whether @dark, the dark half of a blink, makes a difference. */
static bool tm16xx_draw_texts(struct tm16xx_content *content, bool dark,
			      struct tm16xx_state *states)
{
	unsigned int first = 1, last = content->wiring->num_fields, i;
	bool blinks = false;

	if (tm16xx_row_is_shown(content)) {
		first = TM16XX_WHOLE_ROW;
		last = TM16XX_WHOLE_ROW;
	}

	for (i = first; i <= last; i++) {
		blinks |= tm16xx_field_draw(&content->fields[i], dark);
		tm16xx_add_images(content->wiring, states, content->fields[i].canvas.states);
	}

	return blinks;
}

/* Adds the icons that are on. Returns whether @dark makes a difference. */
static bool tm16xx_draw_icons(struct tm16xx_content *content, bool dark,
			      struct tm16xx_state *states)
{
	const struct tm16xx_blink *blink = &content->fields[TM16XX_WHOLE_ROW].style.blink;
	bool blinks = false;
	unsigned int led;

	for_each_set_bit(led, content->icons, content->wiring->chips * TM16XX_CHIP_LEDS) {
		blinks |= test_bit(led, blink->icons);
		if (!dark || !test_bit(led, blink->icons))
			tm16xx_light_led(states, led);
	}

	return blinks;
}

/* Works out all that is lit now. Returns when that next changes. */
static ktime_t tm16xx_compose(struct tm16xx_content *content, unsigned int brightness,
			      bool may_blink, struct tm16xx_state *states)
{
	const struct tm16xx_field *row = &content->fields[TM16XX_WHOLE_ROW];
	const struct tm16xx_wiring *wiring = content->wiring;
	u64 halves = div_u64(ktime_get() - content->blink_start, TM16XX_BLINK_NS);
	ktime_t next = tm16xx_advance_fields(content);
	bool shows_frame = row->under_frame && !row->has_notice;
	bool dark = may_blink && (halves & 1), blinks;
	unsigned int i;

	for (i = 0; i < wiring->chips; i++)
		states[i] = (struct tm16xx_state) {
			.mode = shows_frame ? content->frame[i].mode : wiring->mode,
			.brightness = brightness,
		};

	blinks = !shows_frame && tm16xx_draw_texts(content, dark, states);
	blinks |= tm16xx_draw_icons(content, dark, states);
	if (blinks)
		next = min_t(ktime_t, next, content->blink_start + (halves + 1) * TM16XX_BLINK_NS);

	/* A frame addresses the pins, so it comes after the links. */
	tm16xx_wiring_link(wiring, states);
	if (shows_frame)
		tm16xx_add_images(wiring, states, content->frame);

	return next;
}

/* Fills in what each chip should show now. Returns when that next changes, or KTIME_MAX. */
ktime_t tm16xx_content_render(struct tm16xx_content *content, struct tm16xx_state *states)
{
	ktime_t next;

	spin_lock(&content->locks.state);
	next = tm16xx_compose(content, READ_ONCE(content->brightness), true, states);
	spin_unlock(&content->locks.state);

	return next;
}

/* Leaves only the retained icons lit. A chip that has none is turned off. */
static void tm16xx_keep_icons(struct tm16xx_content *content, struct tm16xx_state *states)
{
	struct tm16xx_state kept[TM16XX_MAX_CHIPS] = { };
	unsigned int led, i;

	for_each_set_bit(led, content->retained, TM16XX_ROW_LEDS)
		if (test_bit(led, content->icons))
			tm16xx_light_led(kept, led);
	tm16xx_wiring_link(content->wiring, kept);

	for (i = 0; i < content->wiring->chips; i++) {
		if (memchr_inv(&kept[i].image, 0, sizeof(kept[i].image)))
			states[i].image = kept[i].image;
		else
			states[i].brightness = 0;
	}
}

/*
 * Ends all notices, and fills in what stays lit after power-off or unbind. Without @retain,
 * that is only the icons with retain-state-shutdown.
 */
void tm16xx_content_render_last(struct tm16xx_content *content, bool retain,
				struct tm16xx_state *states)
{
	unsigned int i;

	/* A field that is being laid out could still have a notice on its canvas. */
	down_read(&content->locks.layout);
	spin_lock(&content->locks.state);
	/* Programs that poll a notice are woken later, when they can see that the file has gone. */
	for (i = 0; i <= content->wiring->num_fields; i++)
		content->fields[i].has_notice = false;
	tm16xx_compose(content, READ_ONCE(content->lit_brightness), false, states);
	spin_unlock(&content->locks.state);
	up_read(&content->locks.layout);

	if (!retain)
		tm16xx_keep_icons(content, states);
}

/*
 * With @blinking, a trigger is at work, so a level of 0 is only the time between two blinks.
 * This may be called from any context.
 */
void tm16xx_content_set_brightness(struct tm16xx_content *content, unsigned int level,
				   bool blinking)
{
	WRITE_ONCE(content->brightness, level);
	if (level || !blinking)
		WRITE_ONCE(content->lit_brightness, level);
}

/* This may be called from any context. */
void tm16xx_content_set_icon(struct tm16xx_content *content, unsigned int led, bool on)
{
	assign_bit(led, content->icons, on);
}

/* Lets an icon keep its state at power-off. */
void tm16xx_content_retain_icon(struct tm16xx_content *content, unsigned int led)
{
	set_bit(led, content->retained);
}

/* Shows a frame until the display's own text is next set. Returns 0 or -EINVAL. */
int tm16xx_content_set_frame(struct tm16xx_content *content, const char *buf, size_t length,
			     struct tm16xx_reason *why)
{
	struct tm16xx_state frame[TM16XX_MAX_CHIPS] = { };
	int ret;

	ret = tm16xx_frame_parse(content->wiring, buf, length, frame, why);
	if (ret)
		return ret;

	down_read(&content->locks.layout);
	spin_lock(&content->locks.state);
	memcpy(content->frame, frame, sizeof(frame));
	tm16xx_field_put_under_frame(&content->fields[TM16XX_WHOLE_ROW]);
	spin_unlock(&content->locks.state);
	up_read(&content->locks.layout);

	return 0;
}

/* Whether something blinks both before and after @field gets a new list. */
static bool tm16xx_keeps_blinking(struct tm16xx_content *content, struct tm16xx_field *field,
				  const struct tm16xx_blink *new)
{
	unsigned int i;

	for (i = 0; i <= content->wiring->num_fields; i++) {
		const struct tm16xx_blink *old = &content->fields[i].style.blink;
		const struct tm16xx_blink *next = &content->fields[i] == field ? new : old;

		if (bitmap_intersects(old->icons, next->icons, TM16XX_ROW_LEDS))
			return true;
		if ((old->colon || !bitmap_empty(old->positions, TM16XX_MAX_POSITIONS)) &&
		    old->colon == next->colon &&
		    bitmap_equal(old->positions, next->positions, TM16XX_MAX_POSITIONS))
			return true;
	}

	return false;
}

/* The new list starts in its lit half, unless that would disturb the rhythm of something else. */
void tm16xx_content_set_blink(struct tm16xx_content *content, struct tm16xx_field *field,
			      const struct tm16xx_blink *blink)
{
	spin_lock(&content->locks.state);
	if (!tm16xx_keeps_blinking(content, field, blink))
		content->blink_start = ktime_get();
	field->style.blink = *blink;
	spin_unlock(&content->locks.state);
}

/* Sets the first text, before anything else uses @content. Returns 0, -EINVAL or -ENOMEM. */
int tm16xx_content_set_boot_message(struct tm16xx_content *content, const char *text,
				    struct tm16xx_reason *why)
{
	unsigned int number = content->wiring->num_fields ? 1 : TM16XX_WHOLE_ROW;
	struct tm16xx_field *field = &content->fields[number];
	int ret = tm16xx_field_set_text(field, TM16XX_MESSAGE, text, strlen(text), why);

	field->is_boot_message = true;

	return ret;
}

/* Starts a content, which is all zeros, with every text empty. Returns 0 or -ENOMEM. */
int tm16xx_content_init(struct tm16xx_content *content, const struct tm16xx_wiring *wiring,
			const struct tm16xx_style *style)
{
	unsigned int first = 0, i;
	int ret = 0;

	init_rwsem(&content->locks.layout);
	spin_lock_init(&content->locks.state);
	content->wiring = wiring;
	content->fields = kvcalloc(1 + wiring->num_fields, sizeof(*content->fields), GFP_KERNEL);
	if (!content->fields)
		return -ENOMEM;

	content->fields[TM16XX_WHOLE_ROW].wiring = *wiring;
	for (i = 0; i < wiring->num_fields; first += wiring->field_width[i++])
		tm16xx_wiring_slice(&content->fields[i + 1].wiring, wiring, first,
				    wiring->field_width[i]);

	for (i = 0; i <= wiring->num_fields && !ret; i++)
		ret = tm16xx_field_init(&content->fields[i], &content->locks, style);
	if (ret)
		tm16xx_content_destroy(content);

	return ret;
}

void tm16xx_content_destroy(struct tm16xx_content *content)
{
	unsigned int i;

	for (i = 0; i <= content->wiring->num_fields; i++)
		tm16xx_field_destroy(&content->fields[i]);
	kvfree(content->fields);
}
