/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_CHARSET_H
#define _TM16XX_CHARSET_H

#include <linux/types.h>

#include "wiring.h"

/*
 * The ellipsis of Windows-1252 is one byte, and shows as three points. On a matrix,
 * no byte takes more columns than the widest letter.
 */
#define TM16XX_CHARS_PER_BYTE	3

void tm16xx_charset_spell(enum tm16xx_kind kind, const char *text, u16 *chars);

#endif
