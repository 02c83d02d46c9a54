// SPDX-License-Identifier: GPL-2.0-only
/*
 * libFuzzer's target. An input is a chip, a board and then a text, which is used
 * as a message, as segments or columns, as a notice, as a frame, as each setting, as
 * blink and as a property. Each picture goes to the chip model, which must light
 * exactly that and see no fault.
 */

#include <assert.h>

#include "../../drivers/auxdisplay/tm16xx/board/board.h"
#include "../../drivers/auxdisplay/tm16xx/board/layout.h"
#include "../../drivers/auxdisplay/tm16xx/board/property.h"
#include "../../drivers/auxdisplay/tm16xx/chip/plan.h"
#include "../../drivers/auxdisplay/tm16xx/picture/draw.h"
#include "../../drivers/auxdisplay/tm16xx/picture/frame.h"
#include "../../drivers/auxdisplay/tm16xx/picture/place.h"
#include "../../drivers/auxdisplay/tm16xx/picture/scroll.h"
#include "../model/chip.h"

static const u8 *input, *input_end;

static const struct tm16xx_type *driven;
static struct tm16xx_wiring wiring;
static struct tm16xx_shadow shadows[TM16XX_MAX_CHIPS];
static struct chip models[TM16XX_MAX_CHIPS];

static u32 take(u32 limit)
{
	return input < input_end ? *input++ % limit : 0;
}

/* Mostly near the valid range, and at times as large as a cell can be. */
static u32 take_number(void)
{
	u32 byte = take(256);

	return byte < 240 ? byte % 20 : ~0U >> (byte - 240) * 2;
}

static struct tm16xx_led take_led(void)
{
	u32 grid = take_number();

	return (struct tm16xx_led) { grid, take_number() };
}

static void take_order(struct tm16xx_order *order)
{
	unsigned int i;

	order->count = take(TM16XX_MAX_ORDER + 1);
	for (i = 0; i < order->count; i++)
		order->pin[i] = take_number();
}

static void take_digit(struct tm16xx_digit *digit)
{
	unsigned int i;

	digit->position = take_number();
	digit->count = 1 + take(ARRAY_SIZE(digit->segments));
	for (i = 0; i < digit->count; i++)
		digit->segments[i] = take_led();
	digit->colon_count = take(ARRAY_SIZE(digit->colon) + 1);
	for (i = 0; i < digit->colon_count; i++)
		digit->colon[i] = take_led();
}

static void take_board(struct tm16xx_board *board)
{
	unsigned int i;

	board->width = take(TM16XX_MAX_WIDTH + 1);
	i = take(10 * TM16XX_MAX_CHIPS);
	board->rotation = i % 10 * 45;
	board->chips = 1 + i / 10;
	board->common_anode = take(2);
	board->matrix = take(2);
	take_order(&board->digit_order);
	take_order(&board->segment_order);

	board->num_digits = take(TM16XX_MAX_WIDTH + 1);
	for (i = 0; i < board->num_digits; i++)
		take_digit(&board->digits[i]);
	board->num_icons = take(TM16XX_MAX_LEDS + 1);
	for (i = 0; i < board->num_icons; i++)
		board->icons[i] = take_led();
	if (board->num_icons & 1)
		board->colon_icon = board->icons;
	board->num_icon_nodes = (board->num_icons + 1) / 2;

	board->colon_after = take(TM16XX_MAX_WIDTH + 1);
	board->num_links = take(TM16XX_MAX_LEDS + 1);
	for (i = 0; i < board->num_links; i++) {
		board->links[i].leader = take_led();
		board->links[i].follower = take_led();
	}
	i = take(2 * (TM16XX_MAX_FIELDS + 1));
	board->separate = i > TM16XX_MAX_FIELDS;
	board->num_fields = i % (TM16XX_MAX_FIELDS + 1);
	for (i = 0; i < board->num_fields; i++)
		board->fields[i] = take_number();
}

static void expect_shown(unsigned int chip, struct tm16xx_state state, bool refresh)
{
	struct chip *model = &models[chip];
	struct tm16xx_plan plan;
	unsigned int i;

	for (i = 0; i < TM16XX_MAX_GRIDS; i++)
		state.image.grid[i] |= wiring.icons.grid[i];

	state.brightness = 1;
	if (refresh)
		tm16xx_plan_refresh(driven, &shadows[chip]);
	tm16xx_plan(driven, &shadows[chip], &state, take(24), &plan);
	for (i = 0; i < plan.count; i++) {
		model->frame = (struct frame) { .bytes = { plan.frames[i].bytes[0] } };
		for (; model->frame.length < plan.frames[i].length; model->frame.length++)
			chip_take_byte(model, 0, plan.frames[i].bytes[model->frame.length]);
	}

	assert(!chip_fault_count(model));
	for (i = 0; i < TM16XX_MAX_GRIDS; i++)
		assert(chip_lit(model, i) == state.image.grid[i]);
}

static bool is_lit(const struct tm16xx_image *image, struct tm16xx_led led)
{
	return image->grid[led.grid] & BIT(led.segment);
}

static void expect_linked(const struct tm16xx_board *board, const struct tm16xx_image *image)
{
	const struct tm16xx_led_pair *link;

	for (link = board->links; link < board->links + board->num_links; link++)
		assert(is_lit(image, link->follower) == is_lit(image, link->leader));
}

/* Lights all of each field in turn. No LED belongs to two of them. */
static void expect_fields_apart(const struct tm16xx_board *board)
{
	struct tm16xx_image taken[TM16XX_MAX_CHIPS] = { };
	unsigned int first = 0, field, i, grid;
	static struct tm16xx_wiring part;

	assert(wiring.num_fields == board->num_fields);
	for (field = 0; field < wiring.num_fields; first += wiring.field_width[field++]) {
		struct tm16xx_state lit[TM16XX_MAX_CHIPS] = { };

		assert(board->fields[field] && first + (u64)board->fields[field] <= wiring.width);
		tm16xx_wiring_slice(&part, &wiring, first, wiring.field_width[field]);
		for (i = 0; i < part.width; i++)
			tm16xx_wiring_set(&part, i, 0xffff, lit);
		tm16xx_wiring_link(&wiring, lit);

		for (i = 0; i < wiring.chips; i++) {
			for (grid = 0; grid < TM16XX_MAX_GRIDS; grid++) {
				assert(!(taken[i].grid[grid] & lit[i].image.grid[grid]));
				taken[i].grid[grid] |= lit[i].image.grid[grid];
			}
		}
	}
}

/* Text leaves the icons alone, but for the colon. */
static void expect_no_icons(const struct tm16xx_board *board, const struct tm16xx_image *image)
{
	const struct tm16xx_led *icon;

	for (icon = board->icons; icon < board->icons + board->num_icons; icon++)
		if (icon != board->colon_icon)
			assert(!is_lit(image, *icon));
}

/* The size also picks the settings, so that an input needs no more bytes for them. */
static struct tm16xx_style style_for(size_t size)
{
	static const unsigned int times_ms[] = { 1, 0, 80, 500, UINT_MAX };
	struct tm16xx_style style = {
		.align = size % 3,
		.scroll_mode = size / 3 % 4,
		.step_ms = times_ms[size % 5],
		.pause_ms = times_ms[size / 5 % 5],
		.gap = size % 7 * TM16XX_MAX_GAP / 6,
		.blink = { { size / 2 }, size & 1 },
	};

	tm16xx_font_map(&style.map, wiring.kind == TM16XX_SEG14, false);
	return style;
}

static void try_text(const struct tm16xx_board *board, enum tm16xx_source source, const char *buf,
		     size_t size)
{
	const char *name = tm16xx_source_names[source];
	struct tm16xx_style style = style_for(size);
	struct tm16xx_scroll scroll = { };
	struct tm16xx_state states[TM16XX_MAX_CHIPS];
	struct tm16xx_canvas canvas = { .wiring = &wiring };
	struct tm16xx_reason why;
	struct tm16xx_text *text = tm16xx_text_new(&wiring, source, buf, size, &why);
	unsigned int round, chip;
	u64 wait_ms = 0;

	if (IS_ERR(text)) {
		assert(!strncmp(why.text, name, strlen(name)));
		assert((source != TM16XX_MESSAGE && source != TM16XX_NOTICE) ||
		       size > TM16XX_MAX_TEXT || memchr(buf, 0, size) ||
		       (*buf >= 0xfe && buf[0] + buf[1] == 0xfe + 0xff));
		return;
	}

	tm16xx_place(text, &wiring, &style);
	assert(memmem(buf, size, text->written, strlen(text->written)));
	assert(!text->start || text->start + text->count <= wiring.width);

	for (round = 0; round < 5; round++) {
		wait_ms = tm16xx_scroll_advance(&scroll, text, &wiring, &style,
						wait_ms * (1 + text->count / 2));
		assert(!scroll.offset || scroll.offset < text->period ||
		       scroll.offset + wiring.width <= text->count);
		tm16xx_draw(&canvas, text, scroll.offset, &style.blink, round & 1);
		memcpy(states, canvas.states, sizeof(states));
		tm16xx_wiring_link(&wiring, states);
		for (chip = 0; chip < wiring.chips; chip++) {
			states[chip].mode = wiring.mode;
			expect_no_icons(board, &states[chip].image);
			expect_linked(board, &states[chip].image);
			expect_shown(chip, states[chip], round & 2);
		}
	}
	free(text);
}

static void try_notice(const struct tm16xx_board *board, const char *written, size_t size)
{
	struct tm16xx_reason why = { };
	struct tm16xx_notice notice;
	const char *text = written;
	size_t length = size;

	if (tm16xx_notice_parse(&text, &length, &notice, &why)) {
		assert(!strncmp(why.text, "notice: ", 8));
		return;
	}

	assert(text >= written && text + length <= written + size);
	if (!notice.is_empty_line) {
		char *head = strndup(written, text - written);

		assert(text[-1] == ' ' && notice.weak == !!strstr(head, "weak"));
		assert(notice.duration_ms <= 86400000 &&
		       notice.duration_ms == strtoull(strpbrk(head, "0123456789"), NULL, 10));
		free(head);
	}
	try_text(board, TM16XX_NOTICE, text, length);
}

static void try_frame(const char *text, size_t size)
{
	struct tm16xx_reason why = { };
	struct tm16xx_state frame[TM16XX_MAX_CHIPS];
	unsigned int chip;

	if (tm16xx_frame_parse(&wiring, text, size, frame, &why)) {
		assert(!strncmp(why.text, "frame: ", 7));
		return;
	}
	for (chip = 0; chip < wiring.chips; chip++)
		expect_shown(chip, frame[chip], false);
}

static void try_setting(const struct tm16xx_setting *setting, const char *written, size_t size)
{
	struct tm16xx_reason why = { };
	char *text = strndup(written, size);
	unsigned int value;

	if (tm16xx_setting_parse(setting, setting->file, written, size, &value, &why))
		assert(!strncmp(why.text, setting->file, strlen(setting->file)));
	else if (setting->choices)
		assert(strstr(text, setting->choices[value]) ||
		       (value == TM16XX_CENTER && strstr(text, "centre")));
	else
		assert(value <= setting->max &&
		       value == strtoul(strpbrk(text, "0123456789"), NULL, 10));
	free(text);
}

/* A list that is taken stays within the row, and is the same once it is written out in full. */
static void try_blink(const char *written, size_t size)
{
	static const struct tm16xx_icon_name icons[] = { { "hot", 3 }, { "a::icon-1-2", 2047 } };
	struct tm16xx_reason why = { };
	struct tm16xx_blink blink, again;
	char list[1024], *end = list;
	unsigned int i;

	if (tm16xx_blink_parse(wiring.width, icons, ARRAY_SIZE(icons), written, size, &blink,
			       &why)) {
		assert(!strncmp(why.text, "blink: ", 7));
		return;
	}

	assert(!blink.colon == !memmem(written, size, "colon", 5));
	end = stpcpy(end, blink.colon ? "colon" : "");
	for (i = 0; i < wiring.width; i++)
		if (test_bit(i, blink.positions))
			end += sprintf(end, " %u", i);
	for (i = 0; i < ARRAY_SIZE(icons); i++)
		if (memmem(written, size, icons[i].name, strlen(icons[i].name)))
			end += sprintf(end, ",%s", icons[i].name);

	assert(!tm16xx_blink_parse(wiring.width, icons, ARRAY_SIZE(icons), list, end - list, &again,
				   &why));
	assert(!memcmp(&blink, &again, sizeof(blink)));
}

/* The bytes as the value of one property, which is taken or else refused by its name. */
static void try_property(const char *name, const char *written, size_t size)
{
	static struct tm16xx_wiring read;
	u8 *value = memcpy(calloc(size + 1, 1), written, size);
	struct property width = { NULL, TM16XX_PROP_WIDTH, (const u8 *)"\0\0\0\2", 4 };
	struct property property = { &width, name, value, size };
	struct fwnode_handle node = { .name = "display", .properties = &property };
	struct device dev = { .fwnode = &node };
	struct tm16xx_icon_list icons;

	if (tm16xx_read_board(&dev, driven, 1, &read, &icons))
		assert(strstr(dev.log, name));
	else
		assert(icons.count == (strcmp(name, TM16XX_PROP_ICONS) ? 0 : size / 2));
	device_release(&dev);
	free(value);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	static const char * const properties[] = {
		TM16XX_PROP_ICONS, TM16XX_PROP_LINKS, TM16XX_PROP_FIELDS, TM16XX_PROP_COLON,
	};
	struct tm16xx_board board = { };
	struct tm16xx_reason why = { };
	unsigned int choice, i;
	const char *written;

	input = data;
	input_end = data + size;
	choice = take(256);
	driven = tm16xx_types[choice % SHEETS].data;
	take_board(&board);

	if (tm16xx_wiring_build(&wiring, driven, &board, &why)) {
		assert(strstr(why.text, ": ") && strlen(why.text) < sizeof(why.text) - 1);
		return 0;
	}

	expect_linked(&board, &wiring.icons);
	expect_fields_apart(&board);

	for (i = 0; i < wiring.chips; i++)
		chip_init(&models[i], sheet_find(driven->name), 1);
	memset(shadows, 0, sizeof(shadows));
	written = (const char *)input;
	size = input_end - input;
	try_text(&board, TM16XX_MESSAGE, written, size);
	try_text(&board, board.matrix ? TM16XX_COLUMNS : TM16XX_SEGMENTS, written, size);
	try_notice(&board, written, size);
	try_frame(written, size);
	for (i = 0; i < TM16XX_SETTINGS; i++)
		try_setting(&tm16xx_settings[i], written, size);
	try_blink(written, size);
	try_property(properties[choice / SHEETS % ARRAY_SIZE(properties)], written, size);
	return 0;
}
