/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_SCAN_H
#define _TM16XX_SCAN_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "plan.h"

/**
 * struct tm16xx_scan - the answers of a chip that has just been turned on
 * @suspect: the keys that were up before, and have been down in every answer since
 * @fresh_at: when an answer can no longer be from an old scan
 */
struct tm16xx_scan {
	u64 suspect;
	ktime_t fresh_at;
};

const struct tm16xx_state *tm16xx_scan_state(const struct tm16xx_keypad *keypad,
					     const struct tm16xx_state *wanted, bool keys_open);
void tm16xx_scan_before_write(struct tm16xx_scan *scan, const struct tm16xx_keypad *keypad,
			      const struct tm16xx_shadow *shadow, u64 keys_down, ktime_t now);
u64 tm16xx_scan_filter(struct tm16xx_scan *scan, u64 keys, ktime_t now);

#endif
