/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_SYSFS_H
#define _TM16XX_SYSFS_H

#include "display.h"

int tm16xx_sysfs_prepare(struct tm16xx_display *display);
int tm16xx_sysfs_finish(struct tm16xx_display *display);

#endif
