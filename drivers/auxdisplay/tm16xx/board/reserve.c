// SPDX-License-Identifier: GPL-2.0-only
/* Reserves the grids and LEDs that a description uses. Each must exist, and be used only once. */

#include <linux/bits.h>
#include <linux/string.h>

#include "reserve.h"

static bool tm16xx_has_bit(unsigned long mask, u32 bit)
{
	return bit < TM16XX_GRID_BITS && (mask & BIT(bit));
}

bool tm16xx_image_has(const struct tm16xx_image *image, struct tm16xx_led led)
{
	return led.grid < TM16XX_MAX_GRIDS && tm16xx_has_bit(image->grid[led.grid], led.segment);
}

/* Adds the LED to an error message about its grid or segment. */
static int tm16xx_no_such_led(struct tm16xx_builder *b, struct tm16xx_led led)
{
	size_t length = strlen(b->why->text);

	scnprintf(b->why->text + length, sizeof(b->why->text) - length,
		  ", so it has no LED <%u %u>", led.grid, led.segment);

	return -EINVAL;
}

/* Checks a grid, and selects a larger display mode if the grid needs one. */
int tm16xx_reserve_grid(struct tm16xx_builder *b, const char *prop, u32 grid)
{
	unsigned int mode;

	if (grid >= b->type->grids)
		return tm16xx_refuse(b->why, "%s: no grid %u; the %s has grids 0-%u",
				     prop, grid, b->type->name, b->type->grids - 1);

	mode = tm16xx_mode_for_grid(b->type, grid);
	if (mode > b->wiring->mode) {
		b->wiring->mode = mode;
		b->mode_cause = prop;
	}

	return 0;
}

int tm16xx_reserve_grid_of(struct tm16xx_builder *b, const char *prop, struct tm16xx_led led)
{
	return tm16xx_reserve_grid(b, prop, led.grid) ? tm16xx_no_such_led(b, led) : 0;
}

/* The mode must be final, so all grids must have been reserved. */
static int tm16xx_check_segment(struct tm16xx_builder *b, const char *prop, u32 segment)
{
	unsigned long segments = tm16xx_mode_segments(b->type, b->wiring->mode);

	if (tm16xx_has_bit(segments, segment))
		return 0;

	return tm16xx_refuse(b->why, "%s: no segment %u; with %u grids the %s has segments %*pbl",
			     prop, segment, tm16xx_mode_grids(b->type, b->wiring->mode),
			     b->type->name, TM16XX_GRID_BITS, &segments);
}

/* Marks an LED as used. Its grid must have been reserved. */
int tm16xx_reserve_led(struct tm16xx_builder *b, const char *prop, struct tm16xx_led led)
{
	if (tm16xx_check_segment(b, prop, led.segment))
		return tm16xx_no_such_led(b, led);

	if (tm16xx_image_has(&b->used, led))
		return tm16xx_refuse(b->why, "%s: the LED <%u %u> is used twice",
				     prop, led.grid, led.segment);
	b->used.grid[led.grid] |= BIT(led.segment);

	return 0;
}

/* An LED can be a follower only once, so the list cannot overflow. */
void tm16xx_add_link(struct tm16xx_wiring *wiring, u8 leader, u8 follower)
{
	wiring->links[wiring->num_links++] = (struct tm16xx_link) { leader, follower };
}
