// SPDX-License-Identifier: GPL-2.0-only
/* Finds out how fast the lines are and whether one is stuck, and sets their timing. */

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/minmax.h>

#include "measure.h"

/* The slowest data line sets the timing of all. */
static void tm16xx_set_timing(struct tm16xx_wire *wire)
{
	unsigned int i;
	u32 rise_ns = 0, hz;

	for (i = 0; i < wire->chips; i++)
		if (wire->data_lines[i].rise_ns != TM16XX_NEVER)
			rise_ns = max(rise_ns, wire->data_lines[i].rise_ns);

	wire->timing = tm16xx_timing(wire->type, wire->nominal_hz, wire->chips, rise_ns,
				     ktime_get() < wire->slow_until);
	wire->free_at = ktime_get() + wire->timing.bus_free_ns;

	hz = DIV_ROUND_UP(NSEC_PER_SEC, wire->timing.period_ns);
	WRITE_ONCE(wire->clock_hz, min(hz, wire->nominal_hz));
}

/* Takes over lines that have just been requested. @requested_hz may be 0. */
void tm16xx_wire_init(struct tm16xx_wire *wire, const struct tm16xx_gpios *gpios,
		      const struct tm16xx_type *type, unsigned int chips, u32 requested_hz)
{
	enum tm16xx_drive data = tm16xx_acknowledges(type) ? TM16XX_RELEASED : TM16XX_HIGH;
	unsigned int i;

	wire->type = type;
	wire->chips = chips;
	wire->nominal_hz = tm16xx_nominal_hz(type, requested_hz);
	tm16xx_line_init(&wire->clk, gpios->clk, TM16XX_HIGH, &wire->error);
	for (i = 0; i < chips; i++) {
		tm16xx_line_init(&wire->data_lines[i], gpios->data[i], data, &wire->error);
		tm16xx_line_init(&wire->stb_lines[i], gpios->stb[i], TM16XX_LOW, &wire->error);
	}

	/* The writes of the request may be posted. */
	tm16xx_line_get(&wire->clk);
	tm16xx_set_timing(wire);
}

/* Returns the rise of the selected data line, timed while its chip is not listening. */
static u32 tm16xx_time_data(struct tm16xx_wire *wire)
{
	/* Nothing is known of CLK yet, and each further module adds a pull-up and a capacitor. */
	u32 slow_fall_ns = TM16XX_SLOW_FALL_NS + (wire->chips - 1) * TM16XX_RETRY_FALL_NS;
	u32 fall_ns = max(wire->timing.fall_ns, slow_fall_ns), rise_ns;

	if (tm16xx_has_strobe(wire->type)) {
		rise_ns = tm16xx_line_time_rise(wire->data);
		tm16xx_line_set(wire->data, TM16XX_HIGH);
		return rise_ns;
	}

	/* With no strobe, the chip ignores DATA only while CLK is low. */
	tm16xx_wait_until(tm16xx_line_set(&wire->clk, TM16XX_LOW) + fall_ns);
	rise_ns = tm16xx_line_time_rise(wire->data);
	if (rise_ns != TM16XX_NEVER)
		tm16xx_wait_until(ktime_get() + tm16xx_rise_at_chip_ns(rise_ns) - rise_ns);
	tm16xx_line_set(&wire->clk, TM16XX_HIGH);

	/*
	 * It takes a second output to tell a stuck CLK from a controller that cannot read
	 * outputs back. DATA is high already, so driving it makes no edge.
	 */
	if (rise_ns != TM16XX_NEVER && (wire->clk.stuck || wire->data->stuck)) {
		tm16xx_line_set(wire->data, TM16XX_HIGH);
		tm16xx_line_set(wire->data, TM16XX_RELEASED);
	}

	return rise_ns;
}

/*
 * Measures a chip's data line if that is due, and updates the timing. The lines are idle before
 * and after. Returns 0, -ETIMEDOUT if DATA does not rise, or -EIO.
 */
int tm16xx_wire_measure(struct tm16xx_wire *wire, unsigned int chip)
{
	struct tm16xx_line *data = tm16xx_data_line(wire, chip);
	ktime_t now = ktime_get();
	u32 rise_ns;

	if (now >= data->remeasure_at) {
		tm16xx_wire_select(wire, chip);
		rise_ns = tm16xx_time_data(wire);
		if (wire->error) {
			__set_bit(chip, &wire->frame_left_open);
			return -EIO;
		}

		WRITE_ONCE(data->rise_ns, rise_ns);
		data->remeasure_at = ktime_add_ms(now, TM16XX_REMEASURE_MS);
		tm16xx_set_timing(wire);
	}

	return data->rise_ns == TM16XX_NEVER ? -ETIMEDOUT : 0;
}

/* Switches to or from a clock that is slow enough for any circuit. Returns true on a change. */
bool tm16xx_wire_slow_down(struct tm16xx_wire *wire, bool slow)
{
	ktime_t now = ktime_get();

	if (slow == ktime_before(now, wire->slow_until))
		return false;

	wire->slow_until = slow ? ktime_add_ms(now, TM16XX_SLOW_DOWN_MS) : 0;
	tm16xx_set_timing(wire);

	return true;
}

/* Returns the chip's line that is or was stuck since the last call, or else TM16XX_UNKNOWN. */
enum tm16xx_status tm16xx_wire_take_fault(struct tm16xx_wire *wire, unsigned int chip)
{
	bool reads_back = wire->clk.followed == (BIT(TM16XX_LOW) | BIT(TM16XX_HIGH));
	bool data = tm16xx_line_take_fault(tm16xx_data_line(wire, chip));
	bool stb = tm16xx_line_take_fault(&wire->stb_lines[chip]);
	bool clk = tm16xx_line_take_fault(&wire->clk);

	/* If no line follows, and CLK never has, then the controller cannot read an output. */
	if (clk && data && (stb || !tm16xx_has_strobe(wire->type)) && !reads_back)
		return TM16XX_UNKNOWN;
	if (clk)
		return TM16XX_CLK_STUCK;
	if (stb)
		return TM16XX_STB_STUCK;

	return data ? TM16XX_DATA_STUCK : TM16XX_UNKNOWN;
}
