/* SPDX-License-Identifier: GPL-2.0-only */
/* An entry of linux,keymap is a byte of row, a byte of column, and the key's code. */

#define KEY_ROW(entry)	((u8)((entry) >> 24))
#define KEY_COL(entry)	((u8)((entry) >> 16))
#define KEY_VAL(entry)	((u16)(entry))
