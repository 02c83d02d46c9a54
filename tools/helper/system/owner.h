/* SPDX-License-Identifier: GPL-2.0-only */
/* Who else has a pin. */

#ifndef OWNER_H
#define OWNER_H

#include "system/pin.h"

const char *gpio_owner(const struct pin *pin);
const char *pinctrl_owner(const struct pin *pin, const char *device);

#endif
