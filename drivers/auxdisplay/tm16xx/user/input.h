/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_INPUT_H
#define _TM16XX_INPUT_H

#include "../bus/thread.h"

int tm16xx_input_register(struct tm16xx_bus *bus, struct tm16xx_chip *chip,
			  const char *label);

#endif
