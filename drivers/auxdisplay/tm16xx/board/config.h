/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_CONFIG_H
#define _TM16XX_CONFIG_H

#include <linux/types.h>

#include "../chip/table.h"
#include "../picture/style.h"

#define TM16XX_PROP_MESSAGE	"titanmec,boot-message"

struct device;

/* The properties other than the wiring and the keys, with their defaults filled in. */
struct tm16xx_config {
	const char *label;
	const char *trigger;
	const char *boot_message;
	/* The first style of each text. Its font is filled in once the wiring is known. */
	struct tm16xx_style style;
	bool kernel_font;
	unsigned int chips;
	bool separate;
	/* 0 lets the driver choose the clock */
	u32 hz;
	u32 refresh_ms;
	u32 max_brightness;
	u32 brightness;
	bool retain;
};

int tm16xx_count_chips(struct device *dev, const struct tm16xx_type *type);
int tm16xx_read_config(struct device *dev, const struct tm16xx_type *type,
		       struct tm16xx_config *config);

#endif
