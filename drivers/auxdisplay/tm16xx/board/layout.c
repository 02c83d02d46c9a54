// SPDX-License-Identifier: GPL-2.0-only
/* Reads the properties that say where a board's LEDs are. */

#include <linux/string.h>

#include "board.h"
#include "layout.h"
#include "property.h"

/* A description while it is being read. @icon has the same order as the board's icons. */
struct tm16xx_draft {
	struct tm16xx_board board;
	struct tm16xx_icon_spec *icon;
};

static int tm16xx_read_order(struct device *dev, const char *prop, struct tm16xx_order *order)
{
	return tm16xx_read_bytes(dev, prop, order->pin, TM16XX_MAX_ORDER, &order->count);
}

static int tm16xx_read_leds(struct device *dev, struct fwnode_handle *node, const char *prop,
			    struct tm16xx_led *leds, unsigned int max, unsigned int *count)
{
	return tm16xx_read_cells(dev, node, prop, leds, sizeof(*leds), max, count);
}

static int tm16xx_read_digit(struct device *dev, struct fwnode_handle *node, void *data)
{
	struct tm16xx_board *board = data;
	struct tm16xx_digit *digit;

	if (board->num_digits == ARRAY_SIZE(board->digits))
		return tm16xx_invalid(dev, "digits: more than %u nodes\n", board->num_digits);
	digit = &board->digits[board->num_digits++];

	return tm16xx_read_cells(dev, node, "reg", &digit->position, sizeof(u32), 1, NULL) ?:
	       tm16xx_read_leds(dev, node, "segments", digit->segments, ARRAY_SIZE(digit->segments),
				&digit->count) ?:
	       tm16xx_read_leds(dev, node, "colon", digit->colon, ARRAY_SIZE(digit->colon),
				&digit->colon_count);
}

static int tm16xx_read_icon_node(struct device *dev, struct fwnode_handle *node, void *data)
{
	static const char * const states[] = { "off", "on", "keep" };
	struct tm16xx_draft *draft = data;
	struct tm16xx_board *board = &draft->board;
	struct tm16xx_icon_spec *icon = &draft->icon[board->num_icons];
	struct tm16xx_led *led = &board->icons[board->num_icons];
	const char *state = "off";
	int ret;

	if (board->num_icons == ARRAY_SIZE(board->icons))
		return tm16xx_invalid(dev, "leds: more than %u nodes\n", board->num_icons);
	board->num_icon_nodes = ++board->num_icons;

	ret = tm16xx_read_leds(dev, node, "reg", led, 1, NULL) ?:
	      tm16xx_read_label(dev, node, &icon->label) ?:
	      tm16xx_read_string(dev, node, "linux,default-trigger", &icon->trigger) ?:
	      tm16xx_read_string(dev, node, "default-state", &state);
	if (ret)
		return ret;
	if (match_string(states, ARRAY_SIZE(states), state) < 0)
		return tm16xx_invalid(dev,
				      "%pfwP default-state: \"%.16s\"; it must be on, off or keep\n",
				      node, state);

	icon->node = node;
	icon->on = !strcmp(state, "on");
	icon->retain = fwnode_property_present(node, "retain-state-shutdown");
	if (!board->colon_icon && fwnode_property_match_string(node, "function", "colon") >= 0)
		board->colon_icon = led;

	return 0;
}

static int tm16xx_read_listed_icons(struct device *dev, struct tm16xx_board *board)
{
	u8 bytes[2 * TM16XX_MAX_LEDS];
	unsigned int count = 0, i;
	int ret;

	ret = tm16xx_read_bytes(dev, TM16XX_PROP_ICONS, bytes,
				2 * (TM16XX_MAX_LEDS - board->num_icons), &count);
	if (ret)
		return ret;
	if (count % 2)
		return tm16xx_invalid(dev, "%s: %u bytes; each icon needs a grid and a segment\n",
				      TM16XX_PROP_ICONS, count);

	for (i = 0; i < count; i += 2)
		board->icons[board->num_icons++] = (struct tm16xx_led) { bytes[i], bytes[i + 1] };

	return 0;
}

static int tm16xx_read_draft(struct device *dev, struct tm16xx_draft *draft)
{
	struct tm16xx_board *board = &draft->board;

	board->common_anode = device_property_read_bool(dev, TM16XX_PROP_ANODE);
	board->matrix = device_property_read_bool(dev, TM16XX_PROP_MATRIX);
	board->separate = device_property_read_bool(dev, TM16XX_PROP_SEPARATE);

	return tm16xx_read_number(dev, TM16XX_PROP_WIDTH, 1, TM16XX_MAX_WIDTH, &board->width) ?:
	       tm16xx_read_number(dev, "rotation", 0, 270, &board->rotation) ?:
	       tm16xx_read_number(dev, TM16XX_PROP_COLON, 1, TM16XX_MAX_WIDTH,
				  &board->colon_after) ?:
	       tm16xx_read_order(dev, TM16XX_PROP_DIGITS, &board->digit_order) ?:
	       tm16xx_read_order(dev, TM16XX_PROP_SEGMENTS, &board->segment_order) ?:
	       tm16xx_for_each_child(dev, "digits", tm16xx_read_digit, board) ?:
	       tm16xx_for_each_child(dev, "leds", tm16xx_read_icon_node, draft) ?:
	       tm16xx_read_listed_icons(dev, board) ?:
	       tm16xx_read_cells(dev, dev_fwnode(dev), TM16XX_PROP_LINKS, board->links,
				 sizeof(*board->links), TM16XX_MAX_LEDS, &board->num_links) ?:
	       tm16xx_read_cells(dev, dev_fwnode(dev), TM16XX_PROP_FIELDS, board->fields,
				 sizeof(*board->fields), TM16XX_MAX_FIELDS, &board->num_fields);
}

/* @chips is the number of chips in the display. Returns 0, -ENOMEM or a logged error. */
int tm16xx_read_board(struct device *dev, const struct tm16xx_type *type, unsigned int chips,
		      struct tm16xx_wiring *wiring, struct tm16xx_icon_list *icons)
{
	struct tm16xx_draft *draft;
	struct tm16xx_reason why;
	unsigned int i;
	int ret;

	draft = devm_kzalloc(dev, sizeof(*draft), GFP_KERNEL);
	if (!draft)
		return -ENOMEM;
	draft->board.chips = chips;
	draft->icon = icons->icon;

	ret = tm16xx_read_draft(dev, draft);
	if (ret)
		return ret;
	if (tm16xx_wiring_build(wiring, type, &draft->board, &why))
		return tm16xx_invalid(dev, "%s\n", why.text);

	for (i = 0; i < draft->board.num_icons; i++) {
		struct tm16xx_icon_spec *icon = &icons->icon[i];
		struct tm16xx_led led = draft->board.icons[i];

		icon->led = tm16xx_led_number(led);
		scnprintf(icon->default_label, sizeof(icon->default_label), ":icon-%u-%u", led.grid,
			  led.segment);
	}
	icons->count = i;
	devm_kfree(dev, draft);

	return 0;
}
