/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_LETTERS_H
#define _TM16XX_LETTERS_H

#include <linux/types.h>

/* The fonts number their characters: first ASCII, then the rows of tm16xx_letters. */
#define TM16XX_FIRST_LETTER	128

/**
 * struct tm16xx_letter - a character beyond ASCII
 * @name: the character, in UTF-8
 * @like: what to show in its place on a display for which it has no shape
 * @accent: the combining accent that turns @like into it, if it has a shape; or 0
 * @pixels: its shape on a matrix, written as in pixels.c, or NULL
 * @seg7: its shape on 7 segments, or 0
 * @seg14: its shape on 14 segments, or 0
 */
struct tm16xx_letter {
	char name[4];
	char like[4];
	u16 accent;
	const char *pixels;
	u8 seg7;
	u16 seg14;
};

extern const struct tm16xx_letter tm16xx_letters[];
extern const unsigned int tm16xx_letter_count;

#endif
