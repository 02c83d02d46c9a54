// SPDX-License-Identifier: GPL-2.0-only
/* Decodes a chip's answer to the read command. */

#include <linux/bits.h>
#include <linux/compiler.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "keys.h"

/* TM16XX_KEY_COUNT counts down from here, eight to a row. */
#define TM16XX_COUNT_FIRST	0xf7
#define TM16XX_COUNT_COLUMNS	8

/* TM16XX_KEY_PLACE has the row in bits 1-0 and the column in bits 5-3. */
#define TM16XX_PLACE_STATUS	0xc4
#define TM16XX_PLACE_PRESSED	0x44
#define TM16XX_PLACE_FIRST_TWO	7

bool tm16xx_has_key(const struct tm16xx_keypad *keypad, unsigned int row, unsigned int column)
{
	return row < TM16XX_KEY_ROWS && (keypad->rows & BIT(row)) &&
	       column >= keypad->first_column && column < keypad->columns;
}

/* Returns the bit of one key, or 0 if the chip has no such key. */
static u64 tm16xx_key(const struct tm16xx_keypad *keypad, unsigned int row, unsigned int column)
{
	return tm16xx_has_key(keypad, row, column) ? BIT_ULL(row * TM16XX_KEY_COLUMNS + column) : 0;
}

/*
 * Sets the bits of the chip's answer that belong to a key with a code, in @bits, which must
 * start as zeros. Returns how many bytes must be read.
 */
unsigned int tm16xx_keys_wanted(const struct tm16xx_keypad *keypad, const u16 *codes, u8 *bits)
{
	unsigned int row, column, length = 0;

	for (column = keypad->first_column; column < keypad->columns; column++) {
		for (row = 0; row < TM16XX_KEY_ROWS; row++) {
			if (!(keypad->rows & BIT(row)) ||
			    !READ_ONCE(codes[row * TM16XX_KEY_COLUMNS + column]))
				continue;
			if (keypad->format != TM16XX_KEY_BITS) {
				bits[0] = 0xff;
				return 1;
			}
			bits[column / 2] |= BIT(keypad->bit[row][column % 2]);
			length = column / 2 + 1;
		}
	}

	return length;
}

static u64 tm16xx_decode_bits(const struct tm16xx_keypad *keypad, const u8 *bytes)
{
	unsigned int row, column;
	u64 keys = 0;

	for (row = 0; row < TM16XX_KEY_ROWS; row++)
		for (column = keypad->first_column; tm16xx_has_key(keypad, row, column); column++)
			if (bytes[column / 2] & BIT(keypad->bit[row][column % 2]))
				keys |= tm16xx_key(keypad, row, column);

	return keys;
}

static u64 tm16xx_decode_count(const struct tm16xx_keypad *keypad, u8 byte)
{
	u8 key = TM16XX_COUNT_FIRST - byte;

	return tm16xx_key(keypad, key / TM16XX_COUNT_COLUMNS, key % TM16XX_COUNT_COLUMNS);
}

static u64 tm16xx_decode_place(const struct tm16xx_keypad *keypad, u8 byte)
{
	unsigned int row = byte & GENMASK(1, 0), column = byte >> 3 & GENMASK(2, 0);

	if ((byte & TM16XX_PLACE_STATUS) != TM16XX_PLACE_PRESSED)
		return 0;
	if (column == TM16XX_PLACE_FIRST_TWO)
		return tm16xx_key(keypad, row, 0) | tm16xx_key(keypad, row, 1);

	return tm16xx_key(keypad, row, column);
}

/* @bytes is padded with zeros. Returns 0, or -ENODATA if no chip gave that answer. */
int tm16xx_keys_decode(const struct tm16xx_keypad *keypad, const u8 *bytes, u64 *keys)
{
	switch (keypad->format) {
	case TM16XX_KEY_BITS:
		/* Every key byte has unused bits, so all ones means that no chip is connected. */
		if (memchr(bytes, 0xff, TM16XX_MAX_KEY_BYTES))
			return -ENODATA;
		*keys = tm16xx_decode_bits(keypad, bytes);
		break;
	case TM16XX_KEY_COUNT:
		*keys = tm16xx_decode_count(keypad, bytes[0]);
		break;
	case TM16XX_KEY_PLACE:
		*keys = tm16xx_decode_place(keypad, bytes[0]);
		break;
	}

	return 0;
}
