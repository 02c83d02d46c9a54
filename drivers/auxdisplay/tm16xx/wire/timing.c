// SPDX-License-Identifier: GPL-2.0-only
/* The times of a frame: from the clock, and stretched by how slowly DATA rises. */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "timing.h"

/*
 * How long an edge may take to reach the chip, if the host saw it after
 * @host_rise_ns. A Pi reads 1.3 V as high, and a chip 70% of its supply. That
 * takes 2.4 times as long at 3.3 V, and six times behind a level shifter to 5 V.
 */
u32 tm16xx_rise_at_chip_ns(u32 host_rise_ns)
{
	return max(host_rise_ns * 5 / 2, min(host_rise_ns * 6, TM16XX_SLOW_RISE_NS));
}

/* The clock before a slow line stretches it. @requested_hz is clock-frequency, or 0. */
u32 tm16xx_nominal_hz(const struct tm16xx_type *type, u32 requested_hz)
{
	if (tm16xx_acknowledges(type))
		return min_not_zero(requested_hz, type->driver_limit_hz);

	return requested_hz ?: TM16XX_DEFAULT_HZ;
}

/* A level shifter delays only rising edges, so a fast clock gives its slack to the high half. */
static void tm16xx_time_by_clock(struct tm16xx_timing *t, u32 hz)
{
	t->period_ns = DIV_ROUND_UP(NSEC_PER_SEC, hz);
	t->high_ns = min(t->period_ns - TM16XX_PULSE_NS, TM16XX_SHIFTER_NS + TM16XX_PULSE_NS);
	t->high_ns = max(t->high_ns, t->period_ns / 2);
	t->low_ns = TM16XX_PULSE_NS;
	/* At the default clock, an eighth is too little for a 2N7002 against strong pull-ups. */
	t->fall_ns = max(t->period_ns / 7, TM16XX_PULSE_NS / 2);
}

/*
 * The host cannot measure CLK at the chip, so it uses DATA. In the simulated circuits
 * a driven line falls in two fifths of the time that a released one takes to rise, and
 * rises in half. But CLK carries the capacitors of all the modules, and then takes a
 * quarter longer to rise than to fall.
 */
static void tm16xx_stretch(struct tm16xx_timing *t, u32 chip_rise_ns, u32 longest_fall_ns,
			   unsigned int chips)
{
	u32 fall_ns = min(chip_rise_ns * 2 / 5, longest_fall_ns) * chips;
	u32 clk_rise_ns = max(chip_rise_ns / 2, fall_ns * 5 / 4);

	t->fall_ns = max(t->period_ns * 2 / 5, fall_ns);
	t->rise_ns = TM16XX_RELEASE_NS + chip_rise_ns;
	t->high_ns = max(t->high_ns, clk_rise_ns + TM16XX_ACK_PULSE_NS);
	t->low_ns = t->fall_ns + TM16XX_PULSE_NS;
	t->period_ns = max(t->period_ns, t->high_ns + t->low_ns);
}

/*
 * Calculates the times of a bus. @host_rise_ns is the longest that the host waits to see a
 * released DATA high. @slow means that a chip has missed an acknowledge, so that time cannot be
 * trusted.
 *
 * Only a chip that acknowledges needs a pull-up for a write, so only its writes depend on the
 * rise.
 */
struct tm16xx_timing tm16xx_timing(const struct tm16xx_type *type, u32 hz, unsigned int chips,
				   u32 host_rise_ns, bool slow)
{
	u32 chip_rise_ns = tm16xx_rise_at_chip_ns(host_rise_ns);
	u32 longest_fall_ns = slow ? TM16XX_RETRY_FALL_NS : TM16XX_SLOW_FALL_NS;
	struct tm16xx_timing t = { };

	if (slow)
		chip_rise_ns = 2 * max(chip_rise_ns, TM16XX_SLOW_RISE_NS);

	tm16xx_time_by_clock(&t, hz);
	if (tm16xx_acknowledges(type))
		tm16xx_stretch(&t, chip_rise_ns, longest_fall_ns, chips);

	/*
	 * The high time is the pulse, and the time for CLK to reach the chip. With several
	 * modules' capacitors the edge can arrive even later. The pulse is then long enough
	 * only because CLK also falls slowly.
	 */
	t.clk_lag_ns = chips > 1 ? t.high_ns : t.high_ns - TM16XX_PULSE_NS;
	t.answer_ns = t.fall_ns + TM16XX_RELEASE_NS + host_rise_ns;
	t.bus_free_ns = max(t.high_ns - TM16XX_PULSE_NS, t.rise_ns) + TM16XX_BUS_FREE_NS;

	return t;
}
