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

/*
 * Reads one word and moves @text past it. Returns 1, or 0 if no word is left, or -EINVAL if it
 * is not a 16-bit hex number. White space or one comma follows a word. A second comma is
 * rejected, because it could mean a blank word or no word.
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
