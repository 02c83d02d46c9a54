// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends and reads frames. The chips have minimum times and no maximum, so
 * this runs with interrupts on and may be preempted anywhere. For a kernel that
 * does not preempt, it reschedules between the bytes of a frame.
 *
 * A transfer returns 0, or one of these:
 *   -EIO        a GPIO call failed, with the error that is in wire->error
 *   -ETIMEDOUT  DATA did not rise in time
 *   -ENXIO      the chip did not acknowledge
 */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "protocol.h"

/* The firmware marks STB as active low. */
#define TM16XX_STB_ACTIVE	TM16XX_HIGH
#define TM16XX_STB_IDLE		TM16XX_LOW

/* The bit of a byte that goes over the wire in place @n. */
static u8 tm16xx_nth_bit(const struct tm16xx_type *type, unsigned int n)
{
	return BIT(type->msb_first ? BITS_PER_BYTE - 1 - n : n);
}

/*
 * A chip that acknowledges pulls DATA in every byte, and at any bit if noise has put it
 * out of step. So the host never drives a 1, but releases the line to its pull-up.
 */
static enum tm16xx_drive tm16xx_drive_for_1(const struct tm16xx_type *type)
{
	return tm16xx_acknowledges(type) ? TM16XX_RELEASED : TM16XX_HIGH;
}

/*
 * One clock: CLK falls, DATA takes @drive, and CLK rises. @may_rise says that
 * DATA may have been low, and may now go high. CLK is high before and after.
 */
static void tm16xx_clock(struct tm16xx_wire *wire, enum tm16xx_drive drive, bool may_rise)
{
	const struct tm16xx_timing *t = &wire->timing;
	ktime_t data_moved, ready;
	u32 call_ns;

	tm16xx_wait_until(wire->clk_rose + t->high_ns);
	wire->clk_fell = tm16xx_line_set(&wire->clk, TM16XX_LOW);
	ready = max(wire->clk_fell + t->low_ns, wire->clk_rose + t->period_ns - wire->call_ns);

	/* The chip itself moves DATA once CLK has fallen. */
	data_moved = wire->clk_fell + t->fall_ns;
	if (drive != wire->data->drive) {
		/* With no strobe, an earlier edge would be a start or a stop. */
		if (!tm16xx_has_strobe(wire->type))
			tm16xx_wait_until(data_moved);
		data_moved = tm16xx_line_set(wire->data, drive);
		ready = max(ready, data_moved + t->fall_ns);
	}
	if (may_rise)
		ready = max(ready, data_moved + t->rise_ns);

	/*
	 * The period includes the call that raises CLK. Only the fastest call so far is
	 * counted, so that an interrupt in this one does not shorten the next period.
	 */
	ready = tm16xx_wait_until(ready) + wire->clk.tick_ns;
	wire->clk_rose = tm16xx_line_set(&wire->clk, TM16XX_HIGH);
	call_ns = clamp_t(s64, wire->clk_rose - ready, 1, TM16XX_MAX_CALL_NS);
	wire->call_ns = min_not_zero(wire->call_ns, call_ns);
}

/* Reads the bit that the chip gives in this clock, within the time that CLK is high anyway. */
static bool tm16xx_sample(struct tm16xx_wire *wire)
{
	const struct tm16xx_timing *t = &wire->timing;

	tm16xx_wait_until(max(wire->clk_rose + t->clk_lag_ns, wire->clk_fell + t->answer_ns));

	return tm16xx_line_get(wire->data);
}

/* Returns 0, or -ENXIO. */
static int tm16xx_write_byte(struct tm16xx_wire *wire, u8 byte)
{
	bool was_high = false;
	unsigned int n;

	for (n = 0; n < BITS_PER_BYTE && !wire->error; n++) {
		bool high = byte & tm16xx_nth_bit(wire->type, n);

		tm16xx_clock(wire, high ? tm16xx_drive_for_1(wire->type) : TM16XX_LOW,
			     high && !was_high);
		was_high = high;
	}

	if (!tm16xx_acknowledges(wire->type) || wire->error)
		return 0;

	tm16xx_clock(wire, TM16XX_RELEASED, false);

	return tm16xx_sample(wire) ? -ENXIO : 0;
}

/*
 * Waiting for DATA to rise takes time, so only the @wanted bits are read and the others
 * count as 0. But DATA is also read for as long as it stays high, so that a line with no
 * chip on it reads all ones.
 */
static u8 tm16xx_read_byte(struct tm16xx_wire *wire, u8 wanted)
{
	bool high = false;
	unsigned int n;
	u8 byte = 0;

	for (n = 0; n < BITS_PER_BYTE && !wire->error; n++) {
		u8 bit = tm16xx_nth_bit(wire->type, n);

		tm16xx_clock(wire, TM16XX_RELEASED, !high);
		if (high || (wanted & bit))
			high = tm16xx_sample(wire);
		if (high)
			byte |= bit;
	}

	if (tm16xx_acknowledges(wire->type) && !wire->error)
		tm16xx_clock(wire, TM16XX_RELEASED, !high);

	return byte;
}

/* STB goes idle, and then DATA. CLK is high. */
static void tm16xx_end_strobe(struct tm16xx_wire *wire)
{
	u32 bus_free_ns = wire->timing.bus_free_ns;

	tm16xx_wait_until(wire->clk_rose + bus_free_ns);
	wire->free_at = tm16xx_line_set(wire->stb, TM16XX_STB_IDLE) + bus_free_ns;
	if (wire->data->drive == TM16XX_LOW)
		tm16xx_line_set(wire->data, TM16XX_HIGH);
}

/* A stop: DATA rises while CLK is high. Returns 0, or -ETIMEDOUT. */
static int tm16xx_end_two_wire(struct tm16xx_wire *wire)
{
	const struct tm16xx_timing *t = &wire->timing;
	ktime_t stopped;

	/* After a last bit of 1, DATA could not rise without this clock. */
	tm16xx_clock(wire, TM16XX_LOW, false);
	tm16xx_wait_until(wire->clk_rose + t->high_ns);
	stopped = tm16xx_line_set(wire->data, tm16xx_drive_for_1(wire->type));
	wire->free_at = stopped + t->bus_free_ns;
	if (!tm16xx_acknowledges(wire->type))
		return 0;

	/*
	 * DATA gets less time to rise here than before an acknowledge is read. If it
	 * is still low, the frame's acknowledges may only have been a slow line.
	 */
	tm16xx_wait_until(stopped + t->high_ns);

	return tm16xx_line_get(wire->data) ? 0 : -ETIMEDOUT;
}

/* Ends the frame, and leaves every line idle. @ret is the frame's result so far. */
static int tm16xx_end(struct tm16xx_wire *wire, unsigned int chip, int ret)
{
	if (tm16xx_has_strobe(wire->type))
		tm16xx_end_strobe(wire);
	else
		ret = tm16xx_end_two_wire(wire) ?: ret;

	__assign_bit(chip, &wire->frame_left_open, wire->error);

	return wire->error ? -EIO : ret;
}

static void tm16xx_use_lines_of(struct tm16xx_wire *wire, unsigned int chip)
{
	wire->data = tm16xx_data_line(wire, chip);
	wire->stb = &wire->stb_lines[chip];
	wire->error = 0;
}

/* Selects the lines of @chip, and waits until the bus is idle. */
void tm16xx_wire_select(struct tm16xx_wire *wire, unsigned int chip)
{
	unsigned int other;

	/* A chip whose frame is still open would also take the next frame as its own. */
	for_each_set_bit(other, &wire->frame_left_open, TM16XX_MAX_CHIPS) {
		tm16xx_use_lines_of(wire, other);
		wire->clk_rose = tm16xx_line_set(&wire->clk, TM16XX_HIGH);
		tm16xx_end(wire, other, 0);
	}

	tm16xx_use_lines_of(wire, chip);
	tm16xx_wait_until(wire->free_at);
}

/* STB goes active, or else DATA falls while CLK is high, which is a start. */
static void tm16xx_begin(struct tm16xx_wire *wire, unsigned int chip)
{
	tm16xx_wire_select(wire, chip);
	if (!tm16xx_has_strobe(wire->type)) {
		wire->clk_rose = tm16xx_line_set(wire->data, TM16XX_LOW);
		return;
	}

	/* CLK reached the chip long ago, and STB need only be there before it rises again. */
	wire->clk_rose = tm16xx_line_set(wire->stb, TM16XX_STB_ACTIVE) + TM16XX_PULSE_NS -
			 wire->timing.high_ns;
}

/* Sends one frame: a command and its data. @length is at least 1. */
int tm16xx_wire_write(struct tm16xx_wire *wire, unsigned int chip, const u8 *bytes,
		      size_t length)
{
	int ret;

	tm16xx_begin(wire, chip);
	ret = tm16xx_write_byte(wire, *bytes);
	while (--length && !ret) {
		cond_resched();
		ret = tm16xx_write_byte(wire, *++bytes);
	}

	return tm16xx_end(wire, chip, ret);
}

/*
 * Sends the read command and reads @length bytes, which must not be more than the chip has. On
 * entry, @bytes has the bits that are wanted. Other bits of the answer may read 0 instead of 1.
 */
int tm16xx_wire_read_keys(struct tm16xx_wire *wire, unsigned int chip, u8 *bytes, size_t length)
{
	const struct tm16xx_type *type = wire->type;
	int ret;

	tm16xx_begin(wire, chip);
	ret = tm16xx_write_byte(wire, type->commands->read);

	/* A chip with a strobe drives DATA from the next falling edge. */
	if (tm16xx_has_strobe(type) && !wire->error) {
		ktime_t released;

		tm16xx_wait_until(wire->clk_rose + wire->timing.clk_lag_ns + TM16XX_HOLD_NS);
		released = tm16xx_line_set(wire->data, TM16XX_RELEASED);
		tm16xx_wait_until(released + TM16XX_READ_WAIT_NS);
	}

	/* Reading the very first bit lets a missing chip show as a byte of all ones. */
	*bytes |= tm16xx_nth_bit(type, 0);
	for (; length-- && !ret; bytes++) {
		cond_resched();
		*bytes = tm16xx_read_byte(wire, *bytes);
	}

	return tm16xx_end(wire, chip, ret);
}
