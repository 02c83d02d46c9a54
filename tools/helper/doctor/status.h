/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver says of each module, and what to check. */

#ifndef STATUS_H
#define STATUS_H

#include "boot/config.h"
#include "system/display.h"

bool status_check(const struct display *display, const struct overlay *overlay);

#endif
