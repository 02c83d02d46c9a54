// SPDX-License-Identifier: GPL-2.0-only
/*
 * Some chips scan their keys only while the display is on. Until such a chip has
 * scanned them again, it answers with what it saw before it went off.
 */

#include "scan.h"

/* A key counts after two scans, and the datasheet allows 80 ms for each. */
#define TM16XX_RESCAN_MS	160

/* Returns the state to send. While the keys are open, a dark display is blank but stays on. */
const struct tm16xx_state *tm16xx_scan_state(const struct tm16xx_keypad *keypad,
					     const struct tm16xx_state *wanted, bool keys_open)
{
	static const struct tm16xx_state blank_and_on = { .brightness = 1 };
	static const struct tm16xx_state blank_and_off;

	if (!keypad->scans_only_when_on || wanted->brightness)
		return wanted;

	return keys_open ? &blank_and_on : &blank_and_off;
}

/* If the chip may be off now, its next answers may be old ones. */
void tm16xx_scan_before_write(struct tm16xx_scan *scan, const struct tm16xx_keypad *keypad,
			      const struct tm16xx_shadow *shadow, u64 keys_down, ktime_t now)
{
	if (!keypad->scans_only_when_on || (shadow->valid && shadow->state.brightness))
		return;

	scan->suspect = ~keys_down;
	scan->fresh_at = ktime_add_ms(now, TM16XX_RESCAN_MS);
}

/* Returns the keys of an answer without those that may be from an old scan. */
u64 tm16xx_scan_filter(struct tm16xx_scan *scan, u64 keys, ktime_t now)
{
	scan->suspect &= now < scan->fresh_at ? keys : 0;

	return keys & ~scan->suspect;
}
