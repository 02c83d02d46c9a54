// SPDX-License-Identifier: GPL-2.0-only
/* A chip's registers, and what each byte does to them. */

#include "chip.h"

#define LONG_AGO	(-1000000000LL)
#define NO_KEY		0xff

const char * const fault_names[FAULTS] = {
	[SHORT_HIGH] = "clock high for too short a time",
	[SHORT_LOW] = "clock low for too short a time",
	[FAST_CLOCK] = "clock too fast",
	[SHORT_SETUP] = "data setup too short",
	[SHORT_HOLD] = "data hold too short",
	[DATA_TOO_NEAR_FALL] = "data moved too near a falling clock",
	[SHORT_GAP] = "too little time between frames",
	[EARLY_STROBE] = "strobe too soon after the last clock",
	[SHORT_READ_WAIT] = "too little wait after the read command",
	[SHORT_ACK] = "clock of the acknowledge too short",
	[LOST_STOP] = "start inside an open frame",
	[PARTIAL_BYTE] = "frame ended inside a byte",
	[BAD_COMMAND] = "undefined command",
	[STRAY_DATA] = "data after a command that takes no more",
	[MISSING_DATA] = "command without its byte",
	[NO_CURRENT_LIMIT] = "brightness with no current limit",
	[BAD_ADDRESS] = "address outside the RAM",
	[WRITE_IN_READ_MODE] = "write with no write command since a key read",
	[MISSING_SEGMENT] = "bit set for a segment with no pin",
	[LIT_TOO_EARLY] = "display on before the mode and all RAM were written",
	[TOO_MANY_KEY_BYTES] = "more key bytes read than the chip has",
	[CONTENTION] = "host drove data against the chip",
	[OVERHEARD] = "frame still open when another chip was addressed",
	[INTERRUPTS_OFF] = "pin used with interrupts off",
};

void chip_power_cycle(struct chip *chip, u32 seed)
{
	const struct sheet *sheet = &sheets[chip->sheet];
	int i;

	/* Never zero, so that a byte that was not cleared shows. */
	for (i = 0; i < 16; i++) {
		seed = seed * 1664525 + 1013904223;
		chip->ram[i] = i < sheet->ram ? 1 + (seed >> 16) % 255 : 0;
	}
	chip->unwritten = BIT(sheet->ram) - 1;
	chip->mode = sheet_last_mode(sheet);
	chip->mode_sent = !sheet->modes;
	chip->on = false;
	chip->level = 0;
	chip->fixed_address = false;
	chip->read_mode = false;
	chip->address = 0;
	chip->told = NO_KEY;
	chip->open = false;
	chip->driving = false;
	chip->pulling = false;
	chip->blanked = 0;
	pairs_power_on(chip);
}

/* Starts the observations afresh. */
void chip_forget(struct chip *chip)
{
	memset(chip->faults, 0, sizeof(chip->faults));
	chip->frames = 0;
	chip->key_reads = 0;
	chip->shortest_write_period = 0;
	chip->shortest_read_period = 0;
	chip->longest_blank = 0;
}

void chip_init(struct chip *chip, int sheet, u32 seed)
{
	*chip = (struct chip) {
		.sheet = sheet,
		.undefined_bits = true,
		.pin = { true, true, true },
		.rose = LONG_AGO,
		.fell = LONG_AGO,
		.data_moved = LONG_AGO,
		.closed = LONG_AGO,
	};
	chip_power_cycle(chip, seed);
}

static bool set_mode(struct chip *chip, s64 now, int command)
{
	const struct sheet *sheet = &sheets[chip->sheet];
	int mode = sheet_last_mode(sheet);

	while (mode >= 0 && sheet_mode_command(sheet, mode) != command)
		mode--;
	if (!sheet->modes || mode < 0)
		return false;

	if (chip->on && (mode != chip->mode || sheet->mode_always_blanks)) {
		chip->on = false;
		chip->blanked = now;
	}
	chip->mode = mode;
	chip->mode_sent = true;
	return true;
}

static bool set_data_mode(struct chip *chip, int bits)
{
	const struct sheet *sheet = &sheets[chip->sheet];

	if (bits & ~6 || (bits & 2 && !sheet->key_bytes) || (bits & 4 && sheet->no_fixed_address))
		return false;

	chip->read_mode = bits & 2;
	chip->fixed_address = bits & 4;
	chip->answering = chip->read_mode;
	return true;
}

static bool set_display(struct chip *chip, s64 now, int bits)
{
	if (bits > 15)
		return false;

	chip->on = bits & 8;
	chip->level = bits & 7;
	if (chip->on && (chip->unwritten || !chip->mode_sent))
		chip->faults[LIT_TOO_EARLY]++;
	if (chip->on && chip->blanked && now - chip->blanked > chip->longest_blank)
		chip->longest_blank = now - chip->blanked;
	chip->blanked = 0;
	return true;
}

static bool take_command(struct chip *chip, s64 now, u8 byte)
{
	int bits = byte & 0x3f;

	switch (byte >> 6) {
	case 0:
		return set_mode(chip, now, bits);
	case 1:
		return set_data_mode(chip, bits);
	case 2:
		return set_display(chip, now, bits);
	default:
		chip->address = bits;
		return bits < 16;
	}
}

static void take_data(struct chip *chip, u8 byte)
{
	const struct sheet *sheet = &sheets[chip->sheet];
	u8 pins = sheet_segments(sheet, 0) >> chip->address % sheet_stride(sheet) * 8;

	if (chip->frame.bytes[0] < 0xc0 || (chip->fixed_address && chip->frame.length > 1)) {
		chip->faults[STRAY_DATA]++;
	} else if (chip->read_mode) {
		chip->faults[WRITE_IN_READ_MODE]++;
	} else if (chip->address >= sheet->ram) {
		chip->faults[BAD_ADDRESS]++;
	} else {
		if (byte & ~pins)
			chip->faults[MISSING_SEGMENT]++;
		chip->ram[chip->address] = byte;
		chip->unwritten &= ~BIT(chip->address);
		chip->address += !chip->fixed_address;
	}
}

/* Takes the next byte of the open frame, before it is added to chip->frame. */
void chip_take_byte(struct chip *chip, s64 now, u8 byte)
{
	if (sheets[chip->sheet].pairs)
		pairs_take_byte(chip, now, byte);
	else if (chip->frame.length)
		take_data(chip, byte);
	else if (!take_command(chip, now, byte))
		chip->faults[BAD_COMMAND]++;
	if (!chip->answering)
		chip->told = NO_KEY;
}

static u8 key_code(const struct chip *chip)
{
	const struct sheet *sheet = &sheets[chip->sheet];
	int ks;

	for (ks = 0; ks < sheet->ks_pins; ks++) {
		if (chip->keys[0] & BIT(ks))
			return 0xf7 - ks;
		if (chip->keys[1] & BIT(ks) && sheet_has_key(sheet, 2, 1))
			return 0xef - ks;
	}
	return NO_KEY;
}

static u8 tell_key(struct chip *chip)
{
	u8 code = key_code(chip);

	if (chip->tells_once && code == chip->told)
		return NO_KEY;
	chip->told = code;
	return code;
}

u8 chip_key_byte(struct chip *chip, int index)
{
	const struct sheet *sheet = &sheets[chip->sheet];
	u8 byte = 0;
	int bit;

	if (index >= sheet->key_bytes)
		return 0xff;
	if (sheet->pairs)
		return chip->code;
	if (sheet->bus == BUS_ACK)
		return tell_key(chip);

	for (bit = 0; bit < 8; bit++) {
		char k = sheet->key_bits[bit];
		/* A K pin's second bit in the byte is for the even KS pin. */
		int ks = 2 * index + (strchr(sheet->key_bits, k) - sheet->key_bits < bit);

		if (k == 'x')
			byte |= chip->undefined_bits << bit;
		else if (k != '0' && sheet_has_key(sheet, k - '0', ks + 1) &&
			 chip->keys[k - '1'] & BIT(ks))
			byte |= BIT(bit);
	}
	return byte;
}

/* The segments of a grid that give light. */
u16 chip_lit(const struct chip *chip, int grid)
{
	const struct sheet *sheet = &sheets[chip->sheet];
	int address = grid * sheet_stride(sheet);
	u16 word;

	if (!chip->on || grid >= sheet_grids(sheet, chip->mode))
		return 0;

	word = chip->ram[address] & (chip->no_points ? 0x7f : 0xff);
	if (sheet_stride(sheet) == 2)
		word |= chip->ram[address + 1] << 8;
	return word & sheet_segments(sheet, chip->mode);
}

u32 chip_fault_count(const struct chip *chip)
{
	u32 count = 0;
	int i;

	for (i = 0; i < FAULTS; i++)
		count += chip->faults[i];
	return count;
}
