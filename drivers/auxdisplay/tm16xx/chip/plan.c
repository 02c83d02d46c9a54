// SPDX-License-Identifier: GPL-2.0-only
/* Plans the fewest bytes, then the fewest frames, that bring a chip up to date. */

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "plan.h"

static u8 tm16xx_ram_byte(const struct tm16xx_type *type, const struct tm16xx_image *image,
			  unsigned int address)
{
	if (type->grid_bytes == 1)
		return image->grid[address];

	return image->grid[address / 2] >> (address % 2 * BITS_PER_BYTE);
}

static u32 tm16xx_changed(const struct tm16xx_type *type, const struct tm16xx_image *from,
			  const struct tm16xx_image *to)
{
	unsigned int address;
	u32 changed = 0;

	if (!memcmp(from, to, sizeof(*to)))
		return 0;

	for (address = 0; address < type->ram_size; address++)
		if (tm16xx_ram_byte(type, from, address) != tm16xx_ram_byte(type, to, address))
			changed |= BIT(address);

	return changed;
}

static void tm16xx_add_byte(struct tm16xx_plan *plan, u8 byte)
{
	unsigned int last = plan->count - 1;

	plan->frames[last].bytes[plan->frames[last].length++] = byte;
}

static void tm16xx_add_command(struct tm16xx_plan *plan, u8 command)
{
	plan->frames[plan->count++].length = 0;
	tm16xx_add_byte(plan, command);
}

/*
 * A new burst costs an address byte and its framing. So it is cheaper to send one
 * unchanged byte than to skip it, and cheaper to skip two.
 */
static void tm16xx_add_ram(struct tm16xx_plan *plan, const struct tm16xx_type *type,
			   const struct tm16xx_image *image, u32 changed)
{
	const struct tm16xx_commands *commands = type->commands;
	u32 send = changed | (commands->write ? changed << 1 & changed >> 1 : 0);
	unsigned int address;

	for (address = 0; send >> address; address++) {
		if (!(send & BIT(address)))
			continue;
		if (!commands->write || !(send << 1 & BIT(address)))
			tm16xx_add_command(plan,
					   commands->address + address * commands->address_step);
		tm16xx_add_byte(plan, tm16xx_ram_byte(type, image, address));
	}
}

static void tm16xx_add_brightness(struct tm16xx_plan *plan, const struct tm16xx_commands *commands,
				  unsigned int brightness)
{
	tm16xx_add_command(plan, commands->control ?: commands->levels[brightness]);
	if (commands->control)
		tm16xx_add_byte(plan, commands->levels[brightness]);
}

/* Removes and returns the next parts of a refresh that fit in @byte_budget bytes. */
static u32 tm16xx_take_stale(const struct tm16xx_type *type, struct tm16xx_shadow *shadow,
			     unsigned int byte_budget)
{
	const struct tm16xx_commands *commands = type->commands;
	unsigned int each = commands->write ? 1 : 2;
	unsigned int bytes = each + (commands->write ? 1 + !shadow->writing : 0);
	u32 before = shadow->stale;

	for (; shadow->stale && bytes <= byte_budget; bytes += each)
		shadow->stale &= shadow->stale - 1;

	return before ^ shadow->stale;
}

/* At a refresh the chip may have lost power and be off, whatever it was told. */
static bool tm16xx_needs_reload(const struct tm16xx_commands *commands,
				const struct tm16xx_shadow *shadow, bool refresh)
{
	if (!shadow->valid || !shadow->state.brightness)
		return commands->reload_after_off;

	return refresh && commands->loads_when_on;
}

/* Makes the next plans send the whole state again, even if it has not changed. */
void tm16xx_plan_refresh(const struct tm16xx_type *type, struct tm16xx_shadow *shadow)
{
	shadow->stale = GENMASK(type->ram_size, 0);
	shadow->writing = false;
}

/*
 * Lists the frames that put a chip into the state @wanted, and updates @shadow as if they had
 * been sent. A change is always sent whole, but a refresh gets only @byte_budget bytes.
 */
void tm16xx_plan(const struct tm16xx_type *type, struct tm16xx_shadow *shadow,
		 const struct tm16xx_state *wanted, unsigned int byte_budget,
		 struct tm16xx_plan *plan)
{
	bool new_mode = !shadow->valid || shadow->state.mode != wanted->mode;
	u32 ram, rest = BIT(type->ram_size), again;

	plan->count = 0;

	if (new_mode) {
		tm16xx_plan_refresh(type, shadow);
		byte_budget = UINT_MAX;
		if (type->modes)
			tm16xx_add_command(plan, tm16xx_mode_command(type, wanted->mode));
	}

	again = tm16xx_take_stale(type, shadow, byte_budget);
	ram = (again & ~rest) | tm16xx_changed(type, &shadow->state.image, &wanted->image);
	if (ram && type->commands->write && !shadow->writing) {
		tm16xx_add_command(plan, type->commands->write);
		shadow->writing = true;
	}
	tm16xx_add_ram(plan, type, &wanted->image, ram);

	/*
	 * Some chips go dark on any mode command, so a refresh sends it just
	 * before the command that lights them again.
	 */
	if (type->modes && (again & rest) && !new_mode)
		tm16xx_add_command(plan, tm16xx_mode_command(type, wanted->mode));

	if ((again & rest) || shadow->state.brightness != wanted->brightness)
		tm16xx_add_brightness(plan, type->commands, wanted->brightness);

	if (wanted->brightness && tm16xx_needs_reload(type->commands, shadow, again & rest))
		tm16xx_add_ram(plan, type, &wanted->image, rest - 1);

	shadow->state = *wanted;
	shadow->valid = true;
}
