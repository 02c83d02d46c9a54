// SPDX-License-Identifier: GPL-2.0-only
/* Random boards, and what a text must look like on them, worked out from geometry. */

#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>

#include "test.h"

/* The middle of each segment, from the middle of the digit. */
static const struct { int x, y; } places[2][14] = {
	{ { 0, -2 }, { 2, -1 }, { 2, 1 }, { 0, 2 }, { -2, 1 }, { -2, -1 }, { 0, 0 } },
	{ { 0, -2 }, { 2, -1 }, { 2, 1 }, { 0, 2 }, { -2, 1 }, { -2, -1 }, { -1, 0 }, { 1, 0 },
	  { -1, -1 }, { 0, -1 }, { 1, -1 }, { -1, 1 }, { 0, 1 }, { 1, 1 } },
};

/* Lists the set bits in random order, and counts them. */
static int shuffled_bits(u32 mask, int *bits)
{
	int count = 0, bit;

	for (bit = 0; bit < 16; bit++)
		if (mask & BIT(bit))
			bits[count++] = bit;
	shuffle(bits, count);
	return count;
}

static const char *list(const int *values, int count)
{
	return count ? text("%s %d", list(values, count - 1), values[count - 1]) : "";
}

static bool wire_regular(struct layout *layout, int grids, u16 pins, bool anode)
{
	bool banked = anode && grids == 16;
	int digits[16], segments[16], count, position, i;

	if (banked) {
		grids = 8;
		pins = 0xffff;
	}
	if (shuffled_bits(anode ? pins : BIT(grids) - 1, digits) < layout->width)
		return false;
	count = shuffled_bits(anode ? BIT(grids) - 1 : pins, segments);
	if (count < layout->segments)
		return false;
	count = layout->segments + (count > layout->segments && below(4));

	for (position = 0; position < layout->width; position++) {
		int digit = digits[position], bank = banked ? digit / 8 * 8 : 0;

		for (i = 0; i < count; i++)
			layout->led[position][i < layout->segments ? i : POINT] =
				anode ? 16 * (segments[i] + bank) + digit - bank :
					16 * digit + segments[i];
	}

	layout->properties = text(DIGITS("%s") SEGMENTS("%s") "%s", list(digits, layout->width),
				  list(segments, count), anode ? ANODE : "");
	return true;
}

static bool wire_irregular(struct layout *layout, int grids, u16 pins)
{
	int leds[256], count = 0, spare, position, i;
	const char *nodes = "";

	for (i = 0; i < 16 * grids; i++)
		if (pins & BIT(i % 16))
			leds[count++] = i;
	shuffle(leds, count);
	spare = count - layout->width * layout->segments;

	for (position = 0; position < layout->width && spare >= 0; position++) {
		const char *node = "segments = <";

		for (i = 0; i < 16; i++) {
			if (i >= layout->segments && (i < POINT || !spare || below(2)))
				continue;
			spare -= i >= POINT;
			layout->led[position][i] = leds[--count];
			node = text("%s%s %d %d", node, i == COLON ? ">; colon = <" : "",
				    leds[count] / 16, leds[count] % 16);
		}
		nodes = text("%s digit@%x { reg = <%d>; %s>; };", nodes, position, position, node);
	}

	layout->properties = text(NODES("%s"), nodes);
	return spare >= 0;
}

/* Returns false if the display mode that it drew cannot serve such a board. */
bool random_layout(struct layout *layout, const struct sheet *chip, enum style style, int width,
		   int segments)
{
	int mode = below(sheet_last_mode(chip) + 1), grids = sheet_grids(chip, mode);
	u16 pins = sheet_segments(chip, mode);

	*layout = (struct layout) { .chip = chip, .width = width, .segments = segments };
	memset(layout->led, -1, sizeof(layout->led));

	if (style == IRREGULAR)
		return wire_irregular(layout, grids, pins);
	return wire_regular(layout, grids, pins, style == COMMON_ANODE);
}

bool led_is_lit(const struct chip *chip, int led)
{
	return led >= 0 && chip_lit(chip, led / 16) & BIT(led % 16);
}

/* The LED that the viewer takes for a segment of a digit. */
static int segment_led(const struct layout *layout, int position, int segment)
{
	typeof(places[0][0]) *place = places[layout->segments == 14];
	int other = 0;

	if (!layout->turned)
		return layout->led[position][segment];

	while (place[other].x != -place[segment].x || place[other].y != -place[segment].y)
		other++;
	return layout->led[layout->width - 1 - position][other];
}

/* The LED in the gap that the viewer sees after a digit, or -1. */
static int gap_led(const struct layout *layout, int position, int mark)
{
	int owner = layout->turned ? layout->width - 2 - position : position;

	return owner < 0 ? -1 : layout->led[owner][mark];
}

static bool has_a_colon(const struct layout *layout)
{
	int position;

	for (position = 0; position < layout->width; position++)
		if (gap_led(layout, position, COLON) >= 0)
			return true;
	return false;
}

static SEG14_DEFAULT_MAP(seg14);
static SEG7_DEFAULT_MAP(seg7);

/* Shows characters, and marks where the board has them. Nothing else may be lit. */
void expect_random_text(const struct display *d, const struct layout *layout)
{
	/* These have the same glyphs in the driver and in the kernel. */
	static const char alphabet[] = "0123456789ACEFHJLNPTUWZabcdhnoruy-_=/\\ ";
	int length = below(3) ? layout->width : 1 + below(layout->width), position, i, led;
	const char *message = "";
	u16 expected[16] = { };

	for (position = 0; position < length; position++) {
		char ch = alphabet[below(sizeof(alphabet) - 1)];
		int glyph = layout->segments == 7 ? map_to_seg7(&seg7, ch) :
						    map_to_seg14(&seg14, ch);
		int mark = below(2) ? POINT : COLON;

		message = text("%s%c", message, ch);
		for (i = 0; i < layout->segments; i++) {
			led = segment_led(layout, position, i);
			if (glyph & BIT(i))
				expected[led / 16] |= BIT(led % 16);
		}

		led = gap_led(layout, position, mark);
		/* A text that has room would move its colon to a real one. */
		if (led < 0 && mark == COLON && (length == layout->width || !has_a_colon(layout)))
			led = gap_led(layout, position, POINT);
		if (led >= 0 && below(2)) {
			message = text("%s%c", message, mark == POINT ? '.' : ':');
			expected[led / 16] |= BIT(led % 16);
		}
	}

	show(d, message);
	if (strcmp(lit_pins(d), words(expected)))
		fail_msg("\"%s\" on a %s with { %s } lit %s, not %s", message, layout->chip->name,
			 layout->properties, lit_pins(d), words(expected));
}
