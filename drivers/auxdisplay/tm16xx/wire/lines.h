/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_LINES_H
#define _TM16XX_LINES_H

#include <linux/ktime.h>
#include <linux/limits.h>
#include <linux/processor.h>
#include <linux/types.h>

#include "timing.h"

struct gpio_desc;

/* The time of an edge that did not come. */
#define TM16XX_NEVER	U32_MAX

/* Levels are gpiolib's logical ones. */
enum tm16xx_drive {
	TM16XX_LOW,
	TM16XX_HIGH,
	TM16XX_RELEASED,
	TM16XX_AFTER_ERROR,
};

/**
 * struct tm16xx_line - a GPIO line
 * @gpio: its descriptor
 * @can_sleep: its controller sleeps; if not, faster calls are used
 * @tick_ns: the resolution of the kernel's clock
 * @error: where to store a GPIO error, unless one is there already
 * @drive: what the host does with it
 * @stuck: bit n is set if it did not follow when it was last driven to level n
 * @followed: bit n is set if it has ever followed to level n
 * @missed: it has failed to follow since tm16xx_line_take_fault(), even if it does now
 * @lag_ns: for each drive, how much later than the host the chip saw the last such edge
 * @rise_ns: how long it took to rise, if it is a data line; read from any context
 * @remeasure_at: when @rise_ns must be measured again
 */
struct tm16xx_line {
	struct gpio_desc *gpio;
	bool can_sleep;
	u32 tick_ns;
	int *error;
	enum tm16xx_drive drive;
	u8 stuck;
	u8 followed;
	bool missed;
	u32 lag_ns[TM16XX_RELEASED + 1];
	u32 rise_ns;
	ktime_t remeasure_at;
};

void tm16xx_sleep_until(ktime_t deadline);

/* Returns the time. It is inline because any code after the wait makes every pulse longer. */
static inline ktime_t tm16xx_wait_until(ktime_t deadline)
{
	ktime_t now;

	while ((now = ktime_get()) < deadline) {
		if (deadline - now > TM16XX_SPIN_NS)
			tm16xx_sleep_until(deadline);
		else
			cpu_relax();
	}

	return now;
}

void tm16xx_line_init(struct tm16xx_line *line, struct gpio_desc *gpio, enum tm16xx_drive drive,
		      int *error);
bool tm16xx_line_get(struct tm16xx_line *line);
ktime_t tm16xx_line_set(struct tm16xx_line *line, enum tm16xx_drive drive);
bool tm16xx_line_take_fault(struct tm16xx_line *line);
u32 tm16xx_line_time_rise(struct tm16xx_line *line);

#endif
