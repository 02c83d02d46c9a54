/* SPDX-License-Identifier: GPL-2.0-only */
/* Every time on the wire, with its source. timing.c combines them. */

#ifndef _TM16XX_TIMING_H
#define _TM16XX_TIMING_H

#include <linux/types.h>

#include "../chip/table.h"

/* The datasheets' minimums, each from the strictest sheet */
#define TM16XX_PULSE_NS		500U	/* CLK is high, or low */
#define TM16XX_HOLD_NS		100U	/* DATA stays, after CLK has risen */
#define TM16XX_ACK_PULSE_NS	1000U	/* CLK is high in an acknowledge */
#define TM16XX_BUS_FREE_NS	1000U	/* STB is high; also from the last clock until then */
#define TM16XX_READ_WAIT_NS	2000U	/* from the read command to the first key bit */
#define TM16XX_RELEASE_NS	300U	/* at most, from CLK's fall until a chip lets DATA go */

/* The clock of a chip that does not acknowledge. Twice this fails silently with some shifters. */
#define TM16XX_DEFAULT_HZ	250000U

/* From simulated circuits; design.md has the reasons */
#define TM16XX_SHIFTER_NS	1000U	/* twice what a BSS138 takes off a clock pulse */
#define TM16XX_SLOW_RISE_NS	200000U	/* 10 nF rises through 10 k, in any circuit */
#define TM16XX_SLOW_FALL_NS	15000U	/* a TXS0108E brings 10 nF down to a low level */
#define TM16XX_DRAIN_NS		20000U	/* and on down to nearly 0 V */
#define TM16XX_RETRY_FALL_NS	45000U	/* gives it time to raise eight of those on CLK, too */

/* The driver's own limits */
#define TM16XX_TIMEOUT_NS	1000000U /* a line that has not moved by then is stuck */
#define TM16XX_SPIN_NS		20000	/* a longer wait costs less asleep */
#define TM16XX_MAX_CALL_NS	1000	/* the most of a GPIO call that a period may include */
#define TM16XX_REMEASURE_MS	2000	/* a measured rise is trusted for this long */
#define TM16XX_SLOW_DOWN_MS	60000	/* how long a missed acknowledge slows the clock */

/**
 * struct tm16xx_timing - the minimum times of a frame on one bus
 * @period_ns: from one rising edge of CLK to the next
 * @high_ns: CLK is high
 * @low_ns: CLK is low
 * @fall_ns: a line that the host drives reaches its level at the chip
 * @rise_ns: a released DATA reaches a high level at a chip that acknowledges
 * @answer_ns: from a falling edge of CLK until the chip's bit has reached the host
 * @clk_lag_ns: from a rising edge of CLK until the chip has seen it
 * @bus_free_ns: between two frames, and before STB ends one
 */
struct tm16xx_timing {
	u32 period_ns;
	u32 high_ns;
	u32 low_ns;
	u32 fall_ns;
	u32 rise_ns;
	u32 answer_ns;
	u32 clk_lag_ns;
	u32 bus_free_ns;
};

u32 tm16xx_rise_at_chip_ns(u32 host_rise_ns);
u32 tm16xx_nominal_hz(const struct tm16xx_type *type, u32 requested_hz);
struct tm16xx_timing tm16xx_timing(const struct tm16xx_type *type, u32 hz, unsigned int chips,
				   u32 host_rise_ns, bool slow);

#endif
