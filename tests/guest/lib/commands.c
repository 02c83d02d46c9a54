// SPDX-License-Identifier: GPL-2.0-only
/* Where the chips' commands and keys differ, for a test that runs on each. */

#include "test.h"

/* The frame that writes the low byte of a grid. */
const char *grid_frame(const struct sheet *chip, int grid, u8 byte)
{
	return text("%02x %02x", chip->pairs ? chip->pairs->first_grid + 2 * grid :
					       0xc0 + sheet_stride(chip) * grid, byte);
}

bool is_key_read(const struct sheet *chip, const struct frame *frame)
{
	return frame->bytes[0] == (chip->pairs ? 0x4f : 0x42);
}

bool turns_on(const struct sheet *chip, const struct frame *frame)
{
	if (chip->pairs)
		return frame->bytes[0] == 0x48 && frame->bytes[1] & 1;
	return (frame->bytes[0] & 0xc8) == 0x88;
}

/* What the manual promises where a description names none. */
int first_brightness(const struct sheet *chip)
{
	return (sheet_levels(chip) + 1) / 2;
}

/* The bit of the chip's lowest segment pin. */
int first_segment(const struct sheet *chip)
{
	return strspn(chip->segments, "x");
}

/* A K pin that the chip has. */
int usual_k(const struct sheet *chip)
{
	return sheet_has_key(chip, 2, chip->ks_pins) ? 2 : 1;
}

/* The longest that the chip itself takes to notice a key. */
int key_delay_ms(const struct sheet *chip)
{
	return chip->pairs ? 2 * chip->pairs->scan_ns / MS : 0;
}
