// SPDX-License-Identifier: GPL-2.0-only
/* A chip's serial interface: edges in, bytes out, and every minimum time. */

#include "chip.h"

/* The strictest of the datasheets. */
#define PULSE		500
#define SETUP		100
#define HOLD		100
#define GAP		1000
#define CLK_TO_STB	1000
#define READ_WAIT	2000
#define ACK_PERIOD	2000
#define ACK_READ_PERIOD	4001

static enum bus bus(const struct chip *chip)
{
	return sheets[chip->sheet].bus;
}

static const struct pairs *pairs(const struct chip *chip)
{
	return sheets[chip->sheet].pairs;
}

/* The place in its byte of the bit that is under way. */
static u8 current_bit(const struct chip *chip)
{
	return pairs(chip) ? 0x80 >> chip->bits : 1 << chip->bits;
}

static void require(struct chip *chip, enum fault fault, s64 time, s64 minimum)
{
	if (time < minimum)
		chip->faults[fault]++;
}

static void open_frame(struct chip *chip, s64 now)
{
	if (chip->open)
		chip->faults[LOST_STOP]++;
	require(chip, SHORT_GAP, now - chip->closed, GAP);

	chip->open = true;
	chip->clocked = false;
	chip->bits = 0;
	chip->answering = false;
	chip->driving = false;
	chip->pulling = false;
	chip->frame = (struct frame) { .start = now };
}

static void close_frame(struct chip *chip, s64 now)
{
	if (!chip->open)
		return;

	/* A two-wire stop may have one clock of its own. */
	if (chip->bits > (bus(chip) != BUS_STROBE))
		chip->faults[PARTIAL_BYTE]++;
	if (pairs(chip) && chip->frame.length == 1)
		chip->faults[MISSING_DATA]++;

	chip->open = false;
	chip->driving = false;
	chip->pulling = false;
	chip->closed = now;
	chip->frame.end = now;
	chip->frames++;
	chip->key_reads += chip->answering;
	if (chip->answering)
		return;

	if (chip->frame.start - chip->update_ended >= UPDATE_GAP)
		chip->update_began = chip->frame.start;
	chip->update_ended = now;
}

static void check_period(struct chip *chip, s64 period)
{
	s64 *shortest = chip->answering ? &chip->shortest_read_period :
					  &chip->shortest_write_period;

	if (!*shortest || period < *shortest)
		*shortest = period;
	if (bus(chip) == BUS_ACK && !pairs(chip))
		require(chip, FAST_CLOCK, period, chip->answering ? ACK_READ_PERIOD : ACK_PERIOD);
}

static void end_byte(struct chip *chip, s64 now)
{
	if (!chip->answering)
		chip_take_byte(chip, now, chip->shift);
	else if (chip->frame.length > sheets[chip->sheet].key_bytes)
		chip->faults[TOO_MANY_KEY_BYTES]++;

	if (chip->frame.length < sizeof(chip->frame.bytes))
		chip->frame.bytes[chip->frame.length++] = chip->shift;
	if (bus(chip) != BUS_ACK)
		chip->bits = 0;
}

static void clock_rises(struct chip *chip, s64 now)
{
	require(chip, SHORT_LOW, now - chip->fell, PULSE);
	if (chip->clocked)
		check_period(chip, now - chip->rose);
	if (!chip->driving)
		require(chip, SHORT_SETUP, now - chip->data_moved, SETUP);
	chip->clocked = true;

	/* The ninth clock is the acknowledge. */
	if (chip->bits == 8) {
		chip->bits = 0;
		return;
	}

	chip->shift &= ~current_bit(chip);
	if (chip->driving ? !chip->pulling : chip->pin[DATA])
		chip->shift |= current_bit(chip);
	if (++chip->bits == 8)
		end_byte(chip, now);
}

static void clock_falls(struct chip *chip, s64 now)
{
	int index = chip->frame.length - 1;

	require(chip, SHORT_HIGH, now - chip->rose, PULSE);
	if (bus(chip) != BUS_STROBE && !chip->clocked)
		require(chip, DATA_TOO_NEAR_FALL, now - chip->data_moved, SETUP);

	if (pairs(chip) && chip->frame.length && !chip->bits)
		require(chip, SHORT_ACK, now - chip->rose, pairs(chip)->ack_ns);

	/*
	 * The TM1650's sheet ends the acknowledge at the ninth rising edge. That would be a
	 * stop, and I2C controllers that sample later do see it, so it lasts to the next fall.
	 * The AiP650's sheet adds that none follows the key byte.
	 */
	if (chip->bits == 8) {
		chip->driving = !(pairs(chip) && chip->answering && index);
		chip->pulling = chip->driving;
		return;
	}

	/* After its one key byte, a two-wire chip lets go for the stop. */
	chip->driving = chip->answering && (bus(chip) == BUS_STROBE || !index);
	if (chip->driving && !chip->bits) {
		chip->answer = chip_key_byte(chip, index);
		if (!index && bus(chip) == BUS_STROBE) {
			require(chip, SHORT_READ_WAIT, now - chip->rose, READ_WAIT);
			chip->turnaround = now - chip->data_moved;
		}
	}
	chip->pulling = chip->driving && !(chip->answer & current_bit(chip));
}

static void data_moves(struct chip *chip, s64 now, bool level)
{
	if (chip->open && chip->clocked && !chip->driving)
		require(chip, SHORT_HOLD, now - chip->rose, HOLD);
	if (bus(chip) == BUS_STROBE)
		return;

	if (!chip->pin[CLK]) {
		if (chip->open)
			require(chip, DATA_TOO_NEAR_FALL, now - chip->fell, HOLD);
	} else if (level) {
		close_frame(chip, now);
	} else {
		open_frame(chip, now);
	}
}

static void strobe_moves(struct chip *chip, s64 now, bool level)
{
	if (!level) {
		open_frame(chip, now);
		return;
	}

	if (chip->open && chip->clocked)
		require(chip, EARLY_STROBE, now - chip->rose, CLK_TO_STB);
	close_frame(chip, now);
}

/* A pin crosses its threshold. */
void chip_edge(struct chip *chip, s64 now, enum pin pin, bool level)
{
	if (chip->pin[pin] == level)
		return;
	chip->pin[pin] = level;

	if (pin == DATA) {
		data_moves(chip, now, level);
		chip->data_moved = now;
	} else if (pin == STB) {
		if (bus(chip) == BUS_STROBE)
			strobe_moves(chip, now, level);
	} else if (level) {
		if (chip->open)
			clock_rises(chip, now);
		chip->rose = now;
	} else {
		if (chip->open)
			clock_falls(chip, now);
		chip->fell = now;
	}
}
