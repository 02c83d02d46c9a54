// SPDX-License-Identifier: GPL-2.0-only
/* Validates a board's description against its chip, and builds the wiring table. */

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "reserve.h"

static int tm16xx_turn_point_into_colon(struct tm16xx_builder *b)
{
	struct tm16xx_wiring *wiring = b->wiring;
	u32 after = b->board->colon_after;
	u16 *table;

	if (!after)
		return 0;
	if (wiring->kind == TM16XX_MATRIX)
		return tm16xx_refuse(b->why, "%s: not allowed on a matrix", TM16XX_PROP_COLON);
	if (after > wiring->width)
		return tm16xx_refuse(b->why, "%s: %u; a module has digits 1 to %u",
				     TM16XX_PROP_COLON, after, wiring->width);

	table = wiring->led[after - 1];
	if (table[TM16XX_COLON] != TM16XX_NO_LED)
		return tm16xx_refuse(b->why,
				     "%s: %u; that digit has a colon already, the LED <%u %u>",
				     TM16XX_PROP_COLON, after,
				     table[TM16XX_COLON] / TM16XX_GRID_BITS,
				     table[TM16XX_COLON] % TM16XX_GRID_BITS);
	if (table[TM16XX_POINT] == TM16XX_NO_LED)
		return tm16xx_refuse(b->why,
				     "%s: %u; that digit has no point that could be the colon",
				     TM16XX_PROP_COLON, after);

	swap(table[TM16XX_POINT], table[TM16XX_COLON]);

	return 0;
}

static const char *tm16xx_icon_property(const struct tm16xx_board *board, unsigned int index)
{
	return index < board->num_icon_nodes ? "leds reg" : TM16XX_PROP_ICONS;
}

/* These grids can change the display mode, and so the default segments. Call this first. */
static int tm16xx_reserve_other_grids(struct tm16xx_builder *b)
{
	const struct tm16xx_board *board = b->board;
	unsigned int i;
	int ret = 0;

	for (i = 0; i < board->num_icons && !ret; i++)
		ret = tm16xx_reserve_grid_of(b, tm16xx_icon_property(board, i), board->icons[i]);
	for (i = 0; i < board->num_links && !ret; i++)
		ret = tm16xx_reserve_grid_of(b, TM16XX_PROP_LINKS, board->links[i].follower);

	return ret;
}

/* A colon icon is also the colon after the middle digit, unless that digit has one already. */
static void tm16xx_assign_colon_icon(struct tm16xx_wiring *wiring, const struct tm16xx_led *icon)
{
	u16 *colon;

	if (!icon || wiring->kind == TM16XX_MATRIX || wiring->width < 2)
		return;

	colon = &wiring->led[(wiring->width - 1) / 2][TM16XX_COLON];
	if (*colon == TM16XX_NO_LED)
		*colon = tm16xx_led_number(*icon);
}

static int tm16xx_build_icons(struct tm16xx_builder *b)
{
	const struct tm16xx_board *board = b->board;
	unsigned int i;
	int ret;

	for (i = 0; i < board->num_icons; i++) {
		ret = tm16xx_reserve_led(b, tm16xx_icon_property(board, i), board->icons[i]);
		if (ret)
			return ret;
		b->wiring->icons.grid[board->icons[i].grid] |= BIT(board->icons[i].segment);
	}
	tm16xx_assign_colon_icon(b->wiring, board->colon_icon);

	return 0;
}

static int tm16xx_build_links(struct tm16xx_builder *b)
{
	const struct tm16xx_image leaders = b->used;
	struct tm16xx_image *icons = &b->wiring->icons;
	unsigned int i;
	int ret;

	for (i = 0; i < b->board->num_links; i++) {
		struct tm16xx_led leader = b->board->links[i].leader;
		struct tm16xx_led follower = b->board->links[i].follower;

		if (!tm16xx_image_has(&leaders, leader))
			return tm16xx_refuse(b->why,
					     "%s: the LED <%u %u> cannot lead; it must be a segment, point, colon, pixel or icon",
					     TM16XX_PROP_LINKS, leader.grid, leader.segment);

		ret = tm16xx_reserve_led(b, TM16XX_PROP_LINKS, follower);
		if (ret)
			return ret;

		tm16xx_add_link(b->wiring, tm16xx_led_number(leader), tm16xx_led_number(follower));
		if (tm16xx_image_has(icons, leader))
			icons->grid[follower.grid] |= BIT(follower.segment);
	}

	return 0;
}

/* The widths count along the whole row as the user sees it, so call this after the rotation. */
static int tm16xx_build_fields(struct tm16xx_builder *b)
{
	const struct tm16xx_board *board = b->board;
	struct tm16xx_wiring *wiring = b->wiring;
	unsigned int left = wiring->width, i;

	if (board->num_fields && board->separate)
		return tm16xx_refuse(b->why, "%s: not allowed with %s",
				     TM16XX_PROP_FIELDS, TM16XX_PROP_SEPARATE);

	for (i = 0; i < board->num_fields; i++) {
		if (!board->fields[i])
			return tm16xx_refuse(b->why, "%s: field%u has no width",
					     TM16XX_PROP_FIELDS, i + 1);
		if (board->fields[i] > left)
			return tm16xx_refuse(b->why,
					     "%s: field%u is %u wide, but the row has %u of its %u %s left",
					     TM16XX_PROP_FIELDS, i + 1, board->fields[i], left,
					     wiring->width, board->matrix ? "columns" : "digits");
		wiring->field_width[i] = board->fields[i];
		left -= board->fields[i];
	}
	wiring->num_fields = board->num_fields;

	return 0;
}

/* Fills in @wiring. Returns 0, or -EINVAL with the property, its value and the rule in @why. */
int tm16xx_wiring_build(struct tm16xx_wiring *wiring, const struct tm16xx_type *type,
			const struct tm16xx_board *board, struct tm16xx_reason *why)
{
	struct tm16xx_builder b = {
		.type = type,
		.board = board,
		.wiring = wiring,
		.why = why,
		.mode_cause = TM16XX_PROP_WIDTH,
	};
	int ret;

	if (board->rotation >= 360 || board->rotation % (board->matrix ? 90 : 180))
		return tm16xx_refuse(why,
				     "rotation: %u; it must be 0 or 180, or on a matrix 90 or 270",
				     board->rotation);

	memset(wiring, 0, sizeof(*wiring));
	memset(wiring->led, 0xff, sizeof(wiring->led));
	wiring->type = type;

	ret = tm16xx_reserve_other_grids(&b) ?:
	      tm16xx_build_positions(&b) ?:
	      tm16xx_turn_point_into_colon(&b) ?:
	      tm16xx_build_icons(&b) ?:
	      tm16xx_build_links(&b);
	if (ret)
		return ret;

	tm16xx_wiring_orient(wiring, board->chips, board->rotation);

	return tm16xx_build_fields(&b);
}
