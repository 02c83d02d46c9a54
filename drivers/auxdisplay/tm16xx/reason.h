/* SPDX-License-Identifier: GPL-2.0-only */
/* An error message from code that has no device to log it with. */

#ifndef _TM16XX_REASON_H
#define _TM16XX_REASON_H

#include <linux/errno.h>
#include <linux/kernel.h>

struct tm16xx_reason {
	char text[160];
};

/* Fills in the reason, for the caller to log, and evaluates to -EINVAL. */
#define tm16xx_refuse(why, ...) \
	({ scnprintf((why)->text, sizeof(struct tm16xx_reason), __VA_ARGS__); -EINVAL; })

#endif
