// SPDX-License-Identifier: GPL-2.0-only
/* Reads what was written to frame, and finds a display mode that can show it. */

#include <linux/bitops.h>
#include <linux/string.h>

#include "frame.h"
#include "hex.h"
#include "text.h"

static int tm16xx_parse_words(const struct tm16xx_wiring *wiring, const char *text, const char *end,
			      struct tm16xx_state *frame, struct tm16xx_reason *why)
{
	const struct tm16xx_type *type = wiring->type;
	unsigned int i;
	u16 word;
	int ret;

	for (i = 0; ; i++) {
		ret = tm16xx_hex_next(&text, end, &word);
		if (!ret)
			return 0;

		if (i == wiring->chips * type->grids)
			return tm16xx_refuse(why, "frame: too many words; the %s has %u grids%s",
					     type->name, type->grids,
					     wiring->chips > 1 ? " on each module" : "");
		if (ret < 0)
			return tm16xx_refuse(why, "frame: word %u is not a 16-bit hex number",
					     i + 1);
		if (word & ~type->segments)
			return tm16xx_refuse(why, "frame: word %u lights SEG%d, which the %s lacks",
					     i + 1, ffs(word & ~type->segments), type->name);

		frame[i / type->grids].image.grid[i % type->grids] = word;
	}
}

/* Prefers the display's usual mode, because a change of mode changes the brightness. */
static int tm16xx_find_mode(const struct tm16xx_wiring *wiring, struct tm16xx_state *state,
			    struct tm16xx_reason *why)
{
	const struct tm16xx_type *type = wiring->type;
	unsigned int grid, last = 0;
	u16 segments = 0, shared;

	for (grid = 0; grid < type->grids; grid++) {
		u16 word = state->image.grid[grid] | wiring->icons.grid[grid];

		segments |= word;
		if (word)
			last = grid;
	}

	state->mode = tm16xx_mode_for_grid(type, last);
	shared = segments & ~tm16xx_mode_segments(type, state->mode);
	if (shared)
		return tm16xx_refuse(why, "frame: with GRID%u in use, the pin of SEG%d is a grid",
				     last + 1, ffs(shared));

	if (state->mode < wiring->mode && !(segments & ~tm16xx_mode_segments(type, wiring->mode)))
		state->mode = wiring->mode;

	return 0;
}

/*
 * Reads one hex word for each grid, chip after chip. @frame gets each chip's image, and a
 * display mode in which the icons also work. Returns 0 or -EINVAL.
 */
int tm16xx_frame_parse(const struct tm16xx_wiring *wiring, const char *text, size_t length,
		       struct tm16xx_state *frame, struct tm16xx_reason *why)
{
	unsigned int i;
	int ret;

	ret = tm16xx_trim("frame", &text, length, TM16XX_MAX_TEXT, why);
	if (ret < 0)
		return ret;
	length = ret;

	memset(frame, 0, wiring->chips * sizeof(*frame));
	ret = tm16xx_parse_words(wiring, text, text + length, frame, why);
	for (i = 0; i < wiring->chips && !ret; i++)
		ret = tm16xx_find_mode(wiring, &frame[i], why);

	return ret;
}
