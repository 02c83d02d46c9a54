/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_MEASURE_H
#define _TM16XX_MEASURE_H

#include "../board/claim.h"
#include "protocol.h"

/* The status of a chip. Each value from TM16XX_NO_ANSWER on is a fault. */
enum tm16xx_status {
	TM16XX_UNKNOWN,
	TM16XX_OK,
	TM16XX_NO_ANSWER,
	TM16XX_CLK_STUCK,
	TM16XX_DATA_STUCK,
	TM16XX_STB_STUCK,
	TM16XX_GPIO_ERROR,
};

void tm16xx_wire_init(struct tm16xx_wire *wire, const struct tm16xx_gpios *gpios,
		      const struct tm16xx_type *type, unsigned int chips, u32 requested_hz);
int tm16xx_wire_measure(struct tm16xx_wire *wire, unsigned int chip);
bool tm16xx_wire_slow_down(struct tm16xx_wire *wire, bool slow);
enum tm16xx_status tm16xx_wire_take_fault(struct tm16xx_wire *wire, unsigned int chip);

#endif
