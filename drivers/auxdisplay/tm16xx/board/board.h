/* SPDX-License-Identifier: GPL-2.0-only */
/* The properties that say how a board's LEDs are wired. */

#ifndef _TM16XX_BOARD_H
#define _TM16XX_BOARD_H

#include <linux/types.h>

#include "../picture/wiring.h"
#include "../reason.h"

#define TM16XX_MAX_ORDER	16
#define TM16XX_COLON_LEDS	4

#define TM16XX_PROP_WIDTH	"display-width-chars"
#define TM16XX_PROP_DIGITS	"titanmec,digit-order"
#define TM16XX_PROP_SEGMENTS	"titanmec,segment-order"
#define TM16XX_PROP_ANODE	"titanmec,common-anode"
#define TM16XX_PROP_MATRIX	"titanmec,matrix"
#define TM16XX_PROP_COLON	"titanmec,colon-after"
#define TM16XX_PROP_ICONS	"titanmec,icons"
#define TM16XX_PROP_LINKS	"titanmec,linked-leds"
#define TM16XX_PROP_FIELDS	"titanmec,fields"
#define TM16XX_PROP_SEPARATE	"titanmec,separate"

/* An LED as a property names it. The cells are read straight into an array of these. */
struct tm16xx_led {
	u32 grid;
	u32 segment;
};

struct tm16xx_led_pair {
	struct tm16xx_led leader;
	struct tm16xx_led follower;
};

struct tm16xx_order {
	unsigned int count;
	u8 pin[TM16XX_MAX_ORDER];
};

struct tm16xx_digit {
	u32 position;
	unsigned int count;
	struct tm16xx_led segments[TM16XX_POINT + 1];
	unsigned int colon_count;
	struct tm16xx_led colon[TM16XX_COLON_LEDS];
};

/*
 * The wiring properties as written. Only the counts have been validated. A count, width or
 * colon_after of 0 means that the property is absent. The fields describe the whole row of
 * @chips display modules, and everything else describes one of them.
 */
struct tm16xx_board {
	unsigned int chips;
	u32 width;
	u32 rotation;
	bool common_anode;
	bool matrix;
	bool separate;
	u32 colon_after;
	struct tm16xx_order digit_order;
	struct tm16xx_order segment_order;
	unsigned int num_digits;
	struct tm16xx_digit digits[TM16XX_MAX_WIDTH];
	/* Those of the leds node come first, and then those of titanmec,icons. */
	unsigned int num_icon_nodes;
	unsigned int num_icons;
	struct tm16xx_led icons[TM16XX_MAX_LEDS];
	/* The first icon whose function is colon, or NULL */
	const struct tm16xx_led *colon_icon;
	unsigned int num_links;
	struct tm16xx_led_pair links[TM16XX_MAX_LEDS];
	unsigned int num_fields;
	u32 fields[TM16XX_MAX_FIELDS];
};

static inline unsigned int tm16xx_led_number(struct tm16xx_led led)
{
	return led.grid * TM16XX_GRID_BITS + led.segment;
}

/* build.c */
int tm16xx_wiring_build(struct tm16xx_wiring *wiring, const struct tm16xx_type *type,
			const struct tm16xx_board *board, struct tm16xx_reason *why);

#endif
