/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_DEBOUNCE_H
#define _TM16XX_DEBOUNCE_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "keys.h"

/**
 * struct tm16xx_debounce - a chip's keys over time
 * @raw: the keys that were down at the last read
 * @down: the keys that count as down
 * @settled: when the debounce time of each key's last change ends
 */
struct tm16xx_debounce {
	u64 raw;
	u64 down;
	ktime_t settled[TM16XX_KEYS];
};

ktime_t tm16xx_debounce_due(const struct tm16xx_debounce *keys);
u64 tm16xx_debounce(struct tm16xx_debounce *keys, u64 raw, ktime_t now, u32 delay_ms);

#endif
