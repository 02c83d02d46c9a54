// SPDX-License-Identifier: GPL-2.0-only
/* Reports a change of a key only after it has lasted for the debounce time. */

#include <linux/bits.h>
#include <linux/minmax.h>

#include "debounce.h"

/* Returns when a read could confirm a change, or KTIME_MAX. */
ktime_t tm16xx_debounce_due(const struct tm16xx_debounce *keys)
{
	u64 moving = keys->raw ^ keys->down;
	ktime_t due = KTIME_MAX;
	unsigned int key;

	for (key = 0; moving; key++, moving >>= 1)
		if (moving & 1)
			due = min(due, keys->settled[key]);

	return due;
}

/* @raw has the keys that a read found down. Returns those that now count as changed. */
u64 tm16xx_debounce(struct tm16xx_debounce *keys, u64 raw, ktime_t now, u32 delay_ms)
{
	u64 moving = raw ^ keys->down, lasted = 0;
	unsigned int key;

	for (key = 0; moving; key++, moving >>= 1) {
		if (!(moving & 1))
			continue;
		if ((raw ^ keys->raw) & BIT_ULL(key))
			keys->settled[key] = ktime_add_ms(now, delay_ms);
		if (now >= keys->settled[key])
			lasted |= BIT_ULL(key);
	}

	keys->raw = raw;
	keys->down ^= lasted;

	return lasted;
}
