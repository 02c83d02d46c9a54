// SPDX-License-Identifier: GPL-2.0-only
/* The shapes of characters, on digits. */

#include <linux/bits.h>

#include "font.h"
#include "letters.h"

/*
 * These replace the kernel's glyphs that read as a digit or as another letter.
 * Signs that seven segments cannot show get the question mark.
 */
static const u8 tm16xx_clearer_seg7[TM16XX_FIRST_LETTER] = {
	['B'] = 0x7c, ['D'] = 0x5e, ['G'] = 0x3d, ['I'] = 0x30, ['K'] = 0x75, ['M'] = 0x55,
	['Q'] = 0x67, ['R'] = 0x50, ['X'] = 0x49, ['Y'] = 0x6e,
	['g'] = 0x3d, ['k'] = 0x75, ['m'] = 0x55, ['s'] = 0x2d, ['x'] = 0x49, ['z'] = 0x1b,
	['!'] = 0x0a, ['*'] = 0x63, ['+'] = 0x70,
	['?'] = 0x53, ['#'] = 0x53, ['$'] = 0x53, ['&'] = 0x53,
};

/* The kernel's glyphs for these three read as 1, 1 and 7. */
static const u16 tm16xx_clearer_seg14[TM16XX_FIRST_LETTER] = {
	['!'] = 0x0208, [':'] = 0x00c8, ['?'] = 0x1083,
};

/* Fills in the initial map. With @kernel_font, that is the kernel's map unchanged. */
void tm16xx_font_map(union tm16xx_map *map, bool seg14, bool kernel_font)
{
	static const SEG14_DEFAULT_MAP(kernel_seg14);
	static const SEG7_DEFAULT_MAP(kernel_seg7);
	unsigned int ch;

	if (seg14)
		map->seg14 = kernel_seg14;
	else
		map->seg7 = kernel_seg7;

	for (ch = 0; ch < TM16XX_FIRST_LETTER && !kernel_font; ch++) {
		if (seg14 && tm16xx_clearer_seg14[ch])
			map->seg14.table[ch] = __cpu_to_be16(tm16xx_clearer_seg14[ch]);
		if (!seg14 && tm16xx_clearer_seg7[ch])
			map->seg7.table[ch] = tm16xx_clearer_seg7[ch];
	}
}

/* Returns the elements of a digit that a character of tm16xx_charset_spell() lights. */
u16 tm16xx_font_segments(enum tm16xx_kind kind, const union tm16xx_map *map, u16 ch)
{
	const struct tm16xx_letter *letter;
	u8 seg7;

	if (ch >= TM16XX_FIRST_LETTER) {
		letter = &tm16xx_letters[ch - TM16XX_FIRST_LETTER];
		return kind == TM16XX_SEG14 ? letter->seg14 : letter->seg7;
	}
	if (kind == TM16XX_SEG14)
		return __be16_to_cpu(map->seg14.table[ch]);

	seg7 = map->seg7.table[ch];

	return seg7 & BIT(BIT_SEG7_RESERVED) ? seg7 | BIT(TM16XX_POINT) : seg7;
}
