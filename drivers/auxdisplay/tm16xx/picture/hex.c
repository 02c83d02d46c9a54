// SPDX-License-Identifier: GPL-2.0-only
/* Reads the hex words that frame, segments and columns take. */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "hex.h"

static const char *tm16xx_skip_space(const char *ch, const char *end)
{
	while (ch < end && isspace(*ch))
		ch++;

	return ch;
}

/**
 * tm16xx_hex_next() - read the next of some words
 * @text: where to start; it is moved past the word
 * @end: the end of the words
 * @word: the result
 *
 * White space or a comma follows a word. A further comma is refused, since it may as well
 * stand for a blank word as for none.
 *
 * Return: 1, 0 if no word is left, or -EINVAL if it is not a 16-bit hex number.
 */
int tm16xx_hex_next(const char **text, const char *end, u16 *word)
{
	const char *ch = tm16xx_skip_space(*text, end);
	char digits[16] = "";
	size_t length = 0;

	if (ch == end)
		return 0;

	for (; ch < end && !isspace(*ch) && *ch != ','; ch++) {
		if (!*ch || length == sizeof(digits) - 1)
			return -EINVAL;
		digits[length++] = *ch;
	}

	ch = tm16xx_skip_space(ch, end);
	*text = ch < end && *ch == ',' ? ch + 1 : ch;

	return kstrtou16(digits, 16, word) ? -EINVAL : 1;
}
