// SPDX-License-Identifier: GPL-2.0-only
/* Validates what was written to message, segments, columns or notice, and makes a text of it. */

#include <linux/bitops.h>
#include <linux/err.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "charset.h"
#include "font.h"
#include "hex.h"
#include "text.h"

#define TM16XX_BOM		"\xef\xbb\xbf"

const char * const tm16xx_source_names[] = {
	[TM16XX_MESSAGE] = "message",
	[TM16XX_SEGMENTS] = "segments",
	[TM16XX_COLUMNS] = "columns",
	[TM16XX_NOTICE] = "notice",
};

/*
 * Drops the byte-order mark and the line ends that editors and echo add, and moves @buf to what
 * is left. Returns its length, or -EINVAL if that is above @limit or the write is UTF-16.
 */
int tm16xx_trim(const char *name, const char **buf, size_t length, int limit,
		struct tm16xx_reason *why)
{
	const char *start = *buf, *end = start + length;
	const size_t bom = strlen(TM16XX_BOM);

	if (length >= 2 && (!memcmp(start, "\xff\xfe", 2) || !memcmp(start, "\xfe\xff", 2)))
		return tm16xx_refuse(why, "%s: starts as UTF-16 does; write UTF-8", name);

	if (length >= bom && !memcmp(start, TM16XX_BOM, bom))
		start += bom;
	while (end > start && (end[-1] == '\n' || end[-1] == '\r'))
		end--;

	if (end - start > limit || length > TM16XX_MAX_WRITE)
		return tm16xx_refuse(why, "%s: longer than %u bytes", name, TM16XX_MAX_TEXT);

	*buf = start;

	return end - start;
}

/* Makes a cell of each hex word. On digits, the bit above the segments is the separator. */
static int tm16xx_read_drawing(struct tm16xx_text *text, const struct tm16xx_wiring *wiring,
			       const char *end, struct tm16xx_reason *why)
{
	const char *name = tm16xx_source_names[text->source], *next = text->written;
	u32 separator = wiring->kind == TM16XX_MATRIX ? 0 : BIT(wiring->height);
	u32 allowed = GENMASK(wiring->height - 1, 0) | separator;
	u16 word;
	int ret;

	while ((ret = tm16xx_hex_next(&next, end, &word)) > 0) {
		if (word & ~allowed)
			return tm16xx_refuse(why, "%s: word %u is %x; a %s takes 0 to %x", name,
					     text->count + 1, word, separator ? "digit" : "column",
					     allowed);

		text->cell[text->count++] = (word & ~separator) |
					    (word & separator ? TM16XX_CELL_ANY_SEPARATOR : 0);
		/* There may be two thousand words. */
		cond_resched();
	}
	if (ret)
		return tm16xx_refuse(why, "%s: word %u is not a 16-bit hex number", name,
				     text->count + 1);

	return 0;
}

/*
 * Returns a text for the caller to place and to kvfree(), or ERR_PTR() of -EINVAL or -ENOMEM.
 * It has room for any layout, so tm16xx_place() cannot fail later.
 */
struct tm16xx_text *tm16xx_text_new(const struct tm16xx_wiring *wiring, enum tm16xx_source source,
				    const char *buf, size_t length, struct tm16xx_reason *why)
{
	const char *name = tm16xx_source_names[source];
	struct tm16xx_text *text;
	size_t most_chars, most_cells;
	char *written;
	u16 *chars;
	int ret;

	if (memchr(buf, '\0', length))
		return ERR_PTR(tm16xx_refuse(why, "%s: has a NUL byte; write UTF-8, not UTF-16",
					     name));

	ret = tm16xx_trim(name, &buf, length, TM16XX_MAX_TEXT, why);
	if (ret < 0)
		return ERR_PTR(ret);
	length = ret;

	most_chars = length * TM16XX_CHARS_PER_BYTE + 1;
	most_cells = wiring->kind == TM16XX_MATRIX ? length * (TM16XX_FONT_WIDTH + 1) : most_chars;
	text = kvmalloc(sizeof(*text) + most_cells * sizeof(*text->cell) +
			most_chars * sizeof(*chars) + length + 1, GFP_KERNEL);
	if (!text)
		return ERR_PTR(-ENOMEM);

	chars = (u16 *)&text->cell[most_cells];
	written = (char *)&chars[most_chars];
	memcpy(written, buf, length);
	written[length] = '\0';
	*text = (struct tm16xx_text) { .source = source, .written = written };

	if (source == TM16XX_MESSAGE || source == TM16XX_NOTICE) {
		tm16xx_charset_spell(wiring->kind, written, chars);
		text->chars = chars;
	} else if (tm16xx_read_drawing(text, wiring, written + length, why)) {
		kvfree(text);
		return ERR_PTR(-EINVAL);
	}

	return text;
}
