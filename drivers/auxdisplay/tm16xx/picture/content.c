// SPDX-License-Identifier: GPL-2.0-only
/* Stores what user space has asked for, and works out which LEDs that lights at a moment. */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/err.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "content.h"
#include "frame.h"
#include "place.h"

#define TM16XX_BLINK_NS		(500 * NSEC_PER_MSEC)

static void tm16xx_add_images(const struct tm16xx_wiring *wiring, struct tm16xx_state *states,
			      const struct tm16xx_state *more)
{
	unsigned int chip, grid;

	for (chip = 0; chip < wiring->chips; chip++)
		for (grid = 0; grid < wiring->type->grids; grid++)
			states[chip].image.grid[grid] |= more[chip].image.grid[grid];
}

static bool tm16xx_draw_field(struct tm16xx_field *field, bool dark)
{
	return tm16xx_draw(&field->canvas, field->text, field->scroll.offset, &field->style.blink,
			   dark);
}

/*
 * Fills @states with the display's own text, or with its fields if that is empty. A frame
 * leaves them blank. Returns whether @dark, the dark half of a blink, makes a difference.
 */
static bool tm16xx_draw_texts(struct tm16xx_content *content, bool dark,
			      struct tm16xx_state *states)
{
	const struct tm16xx_wiring *wiring = content->wiring;
	struct tm16xx_field *row = &content->fields[TM16XX_WHOLE_ROW];
	bool blinks = false;
	unsigned int i;

	if (!row->under_frame && (*row->text->written || !wiring->num_fields)) {
		blinks = tm16xx_draw_field(row, dark);
		memcpy(states, row->canvas.states, wiring->chips * sizeof(*states));
		return blinks;
	}

	for (i = 0; i < wiring->chips; i++)
		states[i] = (struct tm16xx_state) {
			.mode = row->under_frame ? content->frame[i].mode : wiring->mode,
		};

	for (i = 1; i <= wiring->num_fields && !row->under_frame; i++) {
		blinks |= tm16xx_draw_field(&content->fields[i], dark);
		tm16xx_add_images(wiring, states, content->fields[i].canvas.states);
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
static ktime_t tm16xx_compose(struct tm16xx_content *content, bool may_blink,
			      struct tm16xx_state *states)
{
	const struct tm16xx_wiring *wiring = content->wiring;
	ktime_t now, next = KTIME_MAX;
	bool dark, blinks;
	unsigned int i;
	u64 halves;

	mutex_lock(&content->lock);
	now = ktime_get();
	/* A field that is covered scrolls on, since a program may be waiting for its end. */
	for (i = 0; i <= wiring->num_fields; i++)
		next = min(next, tm16xx_field_advance(&content->fields[i], now));

	halves = div_u64(now - content->blink_start, TM16XX_BLINK_NS);
	dark = may_blink && (halves & 1);
	blinks = tm16xx_draw_texts(content, dark, states);
	blinks |= tm16xx_draw_icons(content, dark, states);
	if (blinks)
		next = min_t(ktime_t, next, content->blink_start + (halves + 1) * TM16XX_BLINK_NS);

	/* A frame addresses the pins, so it comes after the links. */
	tm16xx_wiring_link(wiring, states);
	if (content->fields[TM16XX_WHOLE_ROW].under_frame)
		tm16xx_add_images(wiring, states, content->frame);
	mutex_unlock(&content->lock);

	return next;
}

/**
 * tm16xx_content_render() - work out what the chips should show now
 * @content: the display's content
 * @states: the result, one for each chip
 *
 * Return: when something next scrolls or blinks, or %KTIME_MAX.
 */
ktime_t tm16xx_content_render(struct tm16xx_content *content, struct tm16xx_state *states)
{
	unsigned int brightness = READ_ONCE(content->brightness), i;
	ktime_t next = tm16xx_compose(content, true, states);

	for (i = 0; i < content->wiring->chips; i++)
		states[i].brightness = brightness;

	return next;
}

/* Leaves only the retained icons lit. A chip with none is turned off as it is. */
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

/**
 * tm16xx_content_render_last() - work out what stays lit after power-off or unbind
 * @content: the display's content
 * @retain: keep everything, and not only the icons with retain-state-shutdown
 * @states: the result, one for each chip
 */
void tm16xx_content_render_last(struct tm16xx_content *content, bool retain,
				struct tm16xx_state *states)
{
	unsigned int brightness = READ_ONCE(content->lit_brightness), i;

	tm16xx_compose(content, false, states);
	for (i = 0; i < content->wiring->chips; i++)
		states[i].brightness = brightness;

	if (!retain)
		tm16xx_keep_icons(content, states);
}

/**
 * tm16xx_content_set_brightness() - set the brightness of all LEDs
 * @content: the display's content
 * @level: 0 for off, or one of the chip's levels
 * @blinking: a trigger is at work, so a 0 is only the time between two blinks
 *
 * Context: Any.
 */
void tm16xx_content_set_brightness(struct tm16xx_content *content, unsigned int level,
				   bool blinking)
{
	WRITE_ONCE(content->brightness, level);
	if (level || !blinking)
		WRITE_ONCE(content->lit_brightness, level);
}

/**
 * tm16xx_content_set_icon() - turn an icon on or off
 * @content: the display's content
 * @led: the icon's LED number
 * @on: its new state
 *
 * Context: Any.
 */
void tm16xx_content_set_icon(struct tm16xx_content *content, unsigned int led, bool on)
{
	assign_bit(led, content->icons, on);
}

/**
 * tm16xx_content_retain_icon() - let an icon keep its state at power-off
 * @content: the display's content
 * @led: the icon's LED number
 */
void tm16xx_content_retain_icon(struct tm16xx_content *content, unsigned int led)
{
	set_bit(led, content->retained);
}

/**
 * tm16xx_content_set_frame() - show a frame, until the display's own text is next set
 * @content: the display's content
 * @buf: what was written to frame
 * @length: its length in bytes
 * @why: on failure, the cause
 *
 * Return: 0, or -EINVAL with nothing changed.
 */
int tm16xx_content_set_frame(struct tm16xx_content *content, const char *buf, size_t length,
			     struct tm16xx_reason *why)
{
	struct tm16xx_state frame[TM16XX_MAX_CHIPS] = { };
	int ret;

	ret = tm16xx_frame_parse(content->wiring, buf, length, frame, why);
	if (ret)
		return ret;

	mutex_lock(&content->lock);
	memcpy(content->frame, frame, sizeof(frame));
	tm16xx_field_put_under_frame(&content->fields[TM16XX_WHOLE_ROW]);
	mutex_unlock(&content->lock);

	return 0;
}

/**
 * tm16xx_content_set_map() - change the font of the display and of its fields
 * @content: the display's content
 * @map: as many bytes as tm16xx_map_size() says
 */
void tm16xx_content_set_map(struct tm16xx_content *content, const void *map)
{
	unsigned int i;

	mutex_lock(&content->lock);
	for (i = 0; i <= content->wiring->num_fields; i++)
		tm16xx_field_set_map(&content->fields[i], map);
	mutex_unlock(&content->lock);
}

/**
 * tm16xx_content_set_text() - replace a text
 * @content: the display's content
 * @field: whose text
 * @source: the file that was written to
 * @buf: the bytes written
 * @length: their number
 * @why: the cause of -EINVAL
 *
 * Return: 0, or -EINVAL or -ENOMEM with nothing changed.
 */
int tm16xx_content_set_text(struct tm16xx_content *content, unsigned int field,
			    enum tm16xx_source source, const char *buf, size_t length,
			    struct tm16xx_reason *why)
{
	struct tm16xx_text *text = tm16xx_text_new(content->wiring, source, buf, length, why);

	if (IS_ERR(text))
		return PTR_ERR(text);

	mutex_lock(&content->lock);
	tm16xx_field_set_text(&content->fields[field], text);
	mutex_unlock(&content->lock);

	return 0;
}

/**
 * tm16xx_content_set() - change a setting
 * @content: the display's content
 * @field: whose setting
 * @setting: one of tm16xx_settings
 * @value: a value that it takes
 */
void tm16xx_content_set(struct tm16xx_content *content, unsigned int field,
			const struct tm16xx_setting *setting, unsigned int value)
{
	mutex_lock(&content->lock);
	tm16xx_field_set(&content->fields[field], setting, value);
	mutex_unlock(&content->lock);
}

/* Whether a new list for @field leaves something to blink on as before. */
static bool tm16xx_blinks_on(struct tm16xx_content *content, unsigned int field,
			     const struct tm16xx_blink *new)
{
	unsigned int i;

	for (i = 0; i <= content->wiring->num_fields; i++) {
		const struct tm16xx_blink *old = &content->fields[i].style.blink;
		const struct tm16xx_blink *next = i == field ? new : old;

		if (bitmap_intersects(old->icons, next->icons, TM16XX_ROW_LEDS))
			return true;
		if ((old->colon || !bitmap_empty(old->positions, TM16XX_MAX_POSITIONS)) &&
		    old->colon == next->colon &&
		    bitmap_equal(old->positions, next->positions, TM16XX_MAX_POSITIONS))
			return true;
	}

	return false;
}

/**
 * tm16xx_content_set_blink() - change what blinks
 * @content: the display's content
 * @field: whose list
 * @blink: the new list
 *
 * It starts in its lit half, unless that would put something else out of its rhythm.
 */
void tm16xx_content_set_blink(struct tm16xx_content *content, unsigned int field,
			      const struct tm16xx_blink *blink)
{
	mutex_lock(&content->lock);
	if (!tm16xx_blinks_on(content, field, blink))
		content->blink_start = ktime_get();
	content->fields[field].style.blink = *blink;
	mutex_unlock(&content->lock);
}

/**
 * tm16xx_content_set_passes_file() - say where programs wait for the end of a text
 * @content: the display's content
 * @field: whose text
 * @file: its scroll_passes; @content takes over the reference
 */
void tm16xx_content_set_passes_file(struct tm16xx_content *content, unsigned int field,
				    struct kernfs_node *file)
{
	mutex_lock(&content->lock);
	content->fields[field].passes_file = file;
	mutex_unlock(&content->lock);
}

/**
 * tm16xx_content_width() - say how much room a text has
 * @content: the display's content
 * @field: whose text
 *
 * Return: the number of digits or columns.
 */
unsigned int tm16xx_content_width(const struct tm16xx_content *content, unsigned int field)
{
	return content->fields[field].wiring->width;
}

/**
 * tm16xx_content_emit_text() - read a text back
 * @content: the display's content
 * @field: whose text
 * @source: the file that is read; it is an empty line unless the text was written to it
 * @page: the result, in the page that sysfs has handed over
 *
 * Return: its length in bytes.
 */
int tm16xx_content_emit_text(struct tm16xx_content *content, unsigned int field,
			     enum tm16xx_source source, char *page)
{
	const struct tm16xx_text *text;
	int length;

	mutex_lock(&content->lock);
	text = content->fields[field].text;
	length = sysfs_emit(page, "%s\n", text->source == source ? text->written : "");
	mutex_unlock(&content->lock);

	return length;
}

/**
 * tm16xx_content_showing() - say which file a text or frame was last written to
 * @content: the display's content
 * @field: whose files
 *
 * Return: the name of that file.
 */
const char *tm16xx_content_showing(struct tm16xx_content *content, unsigned int field)
{
	const struct tm16xx_field *shown = &content->fields[field];
	const char *name;

	mutex_lock(&content->lock);
	name = shown->under_frame ? "frame" : tm16xx_source_names[shown->text->source];
	mutex_unlock(&content->lock);

	return name;
}

/**
 * tm16xx_content_passes() - say how far a text has been read
 * @content: the display's content
 * @field: whose text
 *
 * Return: how often its end has come into view.
 */
u64 tm16xx_content_passes(struct tm16xx_content *content, unsigned int field)
{
	u64 passes;

	mutex_lock(&content->lock);
	passes = content->fields[field].passes;
	mutex_unlock(&content->lock);

	return passes;
}

/**
 * tm16xx_content_get_style() - copy the settings, the list of what blinks and the font
 * @content: the display's content
 * @field: whose style
 * @style: the result
 */
void tm16xx_content_get_style(struct tm16xx_content *content, unsigned int field,
			      struct tm16xx_style *style)
{
	mutex_lock(&content->lock);
	*style = content->fields[field].style;
	mutex_unlock(&content->lock);
}

/**
 * tm16xx_content_fits() - try a message, and change nothing
 * @content: the display's content
 * @field: where it would stand
 * @buf: the message
 * @length: its length in bytes
 * @why: the cause of -EINVAL
 *
 * Return: 1 if it would stand still with each mark on an LED of its kind, 0 if not, or
 * -EINVAL or -ENOMEM.
 */
int tm16xx_content_fits(struct tm16xx_content *content, unsigned int field, const char *buf,
			size_t length, struct tm16xx_reason *why)
{
	const struct tm16xx_wiring *wiring = content->fields[field].wiring;
	struct tm16xx_text *text = tm16xx_text_new(wiring, TM16XX_MESSAGE, buf, length, why);
	struct tm16xx_style style;
	bool fits;

	if (IS_ERR(text))
		return PTR_ERR(text);

	tm16xx_content_get_style(content, field, &style);
	tm16xx_place(text, wiring, &style);
	fits = tm16xx_is_exact(text, wiring);
	kvfree(text);

	return fits;
}

static int tm16xx_init_fields(struct tm16xx_content *content, const struct tm16xx_style *style)
{
	const struct tm16xx_wiring *wiring = content->wiring;
	unsigned int first = 0, i;
	int ret;

	ret = tm16xx_field_init(&content->fields[TM16XX_WHOLE_ROW], wiring, style);
	for (i = 0; i < wiring->num_fields && !ret; i++) {
		tm16xx_wiring_slice(&content->parts[i], wiring, first, wiring->field_width[i]);
		first += wiring->field_width[i];
		ret = tm16xx_field_init(&content->fields[i + 1], &content->parts[i], style);
	}

	return ret;
}

/**
 * tm16xx_content_init() - start with every text empty
 * @content: all zeros
 * @wiring: the display's LEDs
 * @style: the first settings of the display and of each field
 *
 * Return: 0, or -ENOMEM.
 */
int tm16xx_content_init(struct tm16xx_content *content, const struct tm16xx_wiring *wiring,
			const struct tm16xx_style *style)
{
	int ret;

	mutex_init(&content->lock);
	content->wiring = wiring;
	content->parts = kvcalloc(wiring->num_fields, sizeof(*content->parts), GFP_KERNEL);
	content->fields = kcalloc(1 + wiring->num_fields, sizeof(*content->fields), GFP_KERNEL);
	ret = content->parts && content->fields ? tm16xx_init_fields(content, style) : -ENOMEM;
	if (ret)
		tm16xx_content_destroy(content);

	return ret;
}

/**
 * tm16xx_content_destroy() - release what a content holds
 * @content: a content that nothing else uses any longer
 */
void tm16xx_content_destroy(struct tm16xx_content *content)
{
	unsigned int i;

	for (i = 0; content->fields && i <= content->wiring->num_fields; i++)
		tm16xx_field_destroy(&content->fields[i]);
	kfree(content->fields);
	kvfree(content->parts);
	mutex_destroy(&content->lock);
}
