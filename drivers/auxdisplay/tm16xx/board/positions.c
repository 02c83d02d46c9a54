// SPDX-License-Identifier: GPL-2.0-only
/* Assigns LEDs to the digits or matrix columns, from the two pin orders or from digit nodes. */

#include <linux/bits.h>
#include <linux/string.h>

#include "reserve.h"

/* The number of digits in a bank of common-anode digits, and also of its grids. */
#define TM16XX_BANK		8
/* Segments a to g and the point. */
#define TM16XX_USUAL_SEGMENTS	8

/* Gives an LED to entry @index of a position's list of segments or rows. */
static int tm16xx_assign(struct tm16xx_builder *b, const char *prop, unsigned int position,
			 unsigned int index, struct tm16xx_led led)
{
	unsigned int element = index == b->wiring->height ? TM16XX_POINT : index;
	int ret = tm16xx_reserve_led(b, prop, led);

	if (!ret)
		b->wiring->led[position][element] = tm16xx_led_number(led);

	return ret;
}

/* The length of a position's list says what kind of display this is. */
static int tm16xx_set_kind(struct tm16xx_builder *b, const char *prop, unsigned int count)
{
	struct tm16xx_wiring *wiring = b->wiring;

	if (b->board->matrix) {
		wiring->kind = TM16XX_MATRIX;
		wiring->height = count;
	} else if (count == 7 || count == 8) {
		wiring->kind = TM16XX_SEG7;
		wiring->height = 7;
	} else if (count == 14 || count == 15) {
		wiring->kind = TM16XX_SEG14;
		wiring->height = 14;
	} else {
		return tm16xx_refuse(b->why, "%s: %u segments; a digit has 7, 8, 14 or 15",
				     prop, count);
	}

	return 0;
}

static int tm16xx_set_width(struct tm16xx_builder *b, const char *prop, unsigned int count)
{
	if (b->board->width && b->board->width != count)
		return tm16xx_refuse(b->why, "%s: has %u entries, but %s is %u",
				     prop, count, TM16XX_PROP_WIDTH, b->board->width);
	b->wiring->width = count;

	return 0;
}

/* Lists the lowest pins of @mask, at most @count of them. */
static void tm16xx_default_order(struct tm16xx_order *order, u16 mask, unsigned int count)
{
	unsigned int pin;

	for (pin = 0; pin < TM16XX_MAX_ORDER && order->count < count; pin++)
		if (mask & BIT(pin))
			order->pin[order->count++] = pin;
}

static int tm16xx_check_repeats(struct tm16xx_builder *b, const char *prop,
				const struct tm16xx_order *order)
{
	unsigned int i;

	for (i = 1; i < order->count; i++)
		if (memchr(order->pin, order->pin[i], i))
			return tm16xx_refuse(b->why, "%s: %u is listed twice", prop, order->pin[i]);

	return 0;
}

/* Checks the digit order, or fills in the default from the @pins that can select a digit. */
static int tm16xx_choose_digits(struct tm16xx_builder *b, struct tm16xx_order *order, u16 pins)
{
	u32 width = b->board->width;

	if (!order->count) {
		tm16xx_default_order(order, pins, width ?: b->type->width ?: b->type->grids);
		if (order->count < width)
			return tm16xx_refuse(b->why, "%s: %u; wired this way the %s has 1 to %u",
					     TM16XX_PROP_WIDTH, width, b->type->name, order->count);
	}

	return tm16xx_set_width(b, TM16XX_PROP_DIGITS, order->count) ?:
	       tm16xx_check_repeats(b, TM16XX_PROP_DIGITS, order);
}

/* Checks the segment order, or fills in the default from the @pins that can drive a segment. */
static int tm16xx_choose_segments(struct tm16xx_builder *b, struct tm16xx_order *order, u16 pins)
{
	if (!order->count) {
		tm16xx_default_order(order, pins, TM16XX_USUAL_SEGMENTS);
		if (order->count < 7 && !b->board->matrix)
			return tm16xx_refuse(b->why,
					     "%s: with %u grids a digit of the %s has %u segments, and needs 7",
					     b->board->common_anode ? TM16XX_PROP_ANODE :
					     b->mode_cause,
					     tm16xx_mode_grids(b->type, b->wiring->mode),
					     b->type->name, order->count);
	}

	return tm16xx_set_kind(b, TM16XX_PROP_SEGMENTS, order->count) ?:
	       tm16xx_check_repeats(b, TM16XX_PROP_SEGMENTS, order);
}

static int tm16xx_reserve_grids(struct tm16xx_builder *b, const char *prop,
				const struct tm16xx_order *order)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < order->count && !ret; i++)
		ret = tm16xx_reserve_grid(b, prop, order->pin[i]);

	return ret;
}

static int tm16xx_build_cathode(struct tm16xx_builder *b)
{
	struct tm16xx_order segments = b->board->segment_order;
	struct tm16xx_order digits = b->board->digit_order;
	const char *prop = digits.count ? TM16XX_PROP_DIGITS : TM16XX_PROP_WIDTH;
	unsigned int i, j;
	int ret;

	ret = tm16xx_choose_digits(b, &digits, GENMASK(b->type->grids - 1, 0)) ?:
	      tm16xx_reserve_grids(b, prop, &digits) ?:
	      tm16xx_choose_segments(b, &segments, tm16xx_mode_segments(b->type, b->wiring->mode));

	for (i = 0; i < digits.count && !ret; i++)
		for (j = 0; j < segments.count && !ret; j++)
			ret = tm16xx_assign(b, TM16XX_PROP_SEGMENTS, i, j,
					    (struct tm16xx_led) { digits.pin[i], segments.pin[j] });

	return ret;
}

static int tm16xx_assign_anode(struct tm16xx_builder *b, unsigned int position, u8 digit,
			       const struct tm16xx_order *segments)
{
	unsigned int bank = 0, i;
	int ret = 0;

	if (b->type->anode_bank) {
		if (digit >= 2 * TM16XX_BANK)
			return tm16xx_refuse(b->why, "%s: no digit %u; the %s has digits 0-%u",
					     TM16XX_PROP_DIGITS, digit, b->type->name,
					     2 * TM16XX_BANK - 1);
		bank = digit & TM16XX_BANK;
	}

	for (i = 0; i < segments->count && !ret; i++) {
		struct tm16xx_led led = { segments->pin[i] + bank, digit - bank };

		if (led.grid >= b->type->grids)
			return tm16xx_refuse(b->why,
					     "%s: grid %u; with digits from %u on it must be 0-%u",
					     TM16XX_PROP_SEGMENTS, segments->pin[i], TM16XX_BANK,
					     TM16XX_BANK - 1);
		ret = tm16xx_assign(b, TM16XX_PROP_DIGITS, position, i, led);
	}

	return ret;
}

static int tm16xx_build_anode(struct tm16xx_builder *b)
{
	struct tm16xx_order segments = b->board->segment_order;
	struct tm16xx_order digits = b->board->digit_order;
	unsigned int i;
	u16 pins;
	int ret;

	ret = tm16xx_choose_segments(b, &segments, GENMASK(b->type->grids - 1, 0)) ?:
	      tm16xx_reserve_grids(b, TM16XX_PROP_SEGMENTS, &segments);
	if (ret)
		return ret;

	pins = tm16xx_mode_segments(b->type, b->wiring->mode);
	if (b->type->anode_bank)
		pins |= pins << TM16XX_BANK;
	ret = tm16xx_choose_digits(b, &digits, pins);

	for (i = 0; i < digits.count && !ret; i++)
		ret = tm16xx_assign_anode(b, i, digits.pin[i], &segments);

	return ret;
}

/* The first pass over a digit node: the checks that do not depend on the display mode. */
static int tm16xx_check_digit(struct tm16xx_builder *b, const struct tm16xx_digit *digit,
			      u32 *positions)
{
	unsigned int height = b->wiring->height, i;
	int ret;

	if (digit->position >= b->wiring->width)
		return tm16xx_refuse(b->why, "digits reg: %u; %u digits take positions 0-%u",
				     digit->position, b->wiring->width, b->wiring->width - 1);
	if (*positions & BIT(digit->position))
		return tm16xx_refuse(b->why, "digits reg: %u is used twice", digit->position);
	*positions |= BIT(digit->position);

	ret = tm16xx_set_kind(b, "digits segments", digit->count);
	if (!ret && height && height != b->wiring->height)
		return tm16xx_refuse(b->why, "digits segments: %u on one digit and %u on another",
				     b->wiring->height, height);

	for (i = 0; i < digit->count && !ret; i++)
		ret = tm16xx_reserve_grid_of(b, "digits segments", digit->segments[i]);
	for (i = 0; i < digit->colon_count && !ret; i++)
		ret = tm16xx_reserve_grid_of(b, "digits colon", digit->colon[i]);

	return ret;
}

/*
 * One LED of a colon goes into the table, and the others follow it. One of them may also be
 * the digit's point. The point must be able to light alone, so it goes into the table only if
 * the colon has no other LED.
 */
static int tm16xx_assign_colon(struct tm16xx_builder *b, const struct tm16xx_digit *digit)
{
	const struct tm16xx_led *point = &digit->segments[b->wiring->height], *led;
	u16 *table = b->wiring->led[digit->position];
	bool has_point = digit->count > b->wiring->height, shares_point = false;
	int ret;

	for (led = digit->colon; led < digit->colon + digit->colon_count; led++) {
		if (has_point && !shares_point && !memcmp(led, point, sizeof(*led))) {
			shares_point = true;
			continue;
		}

		ret = tm16xx_reserve_led(b, "digits colon", *led);
		if (ret)
			return ret;

		if (table[TM16XX_COLON] == TM16XX_NO_LED)
			table[TM16XX_COLON] = tm16xx_led_number(*led);
		else
			tm16xx_add_link(b->wiring, table[TM16XX_COLON], tm16xx_led_number(*led));
	}

	if (shares_point && table[TM16XX_COLON] == TM16XX_NO_LED)
		table[TM16XX_COLON] = table[TM16XX_POINT];
	else if (shares_point)
		tm16xx_add_link(b->wiring, table[TM16XX_COLON], table[TM16XX_POINT]);

	return 0;
}

static int tm16xx_assign_digit(struct tm16xx_builder *b, const struct tm16xx_digit *digit)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < digit->count && !ret; i++)
		ret = tm16xx_assign(b, "digits segments", digit->position, i, digit->segments[i]);

	return ret ?: tm16xx_assign_colon(b, digit);
}

/* Returns a property that conflicts with digit nodes, or NULL. */
static const char *tm16xx_order_property(const struct tm16xx_board *board)
{
	if (board->digit_order.count)
		return TM16XX_PROP_DIGITS;
	if (board->segment_order.count)
		return TM16XX_PROP_SEGMENTS;
	if (board->common_anode)
		return TM16XX_PROP_ANODE;

	return board->matrix ? TM16XX_PROP_MATRIX : NULL;
}

static int tm16xx_build_nodes(struct tm16xx_builder *b)
{
	const struct tm16xx_board *board = b->board;
	const char *prop = tm16xx_order_property(board);
	u32 positions = 0;
	unsigned int i;
	int ret;

	if (prop)
		return tm16xx_refuse(b->why, "%s: not allowed with a digits node", prop);

	ret = tm16xx_set_width(b, "digits", board->num_digits);
	for (i = 0; i < board->num_digits && !ret; i++)
		ret = tm16xx_check_digit(b, &board->digits[i], &positions);
	for (i = 0; i < board->num_digits && !ret; i++)
		ret = tm16xx_assign_digit(b, &board->digits[i]);

	return ret;
}

int tm16xx_build_positions(struct tm16xx_builder *b)
{
	if (b->board->num_digits)
		return tm16xx_build_nodes(b);

	return b->board->common_anode ? tm16xx_build_anode(b) : tm16xx_build_cathode(b);
}
