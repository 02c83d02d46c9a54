// SPDX-License-Identifier: GPL-2.0-only
/* Converts a message from UTF-8 or Windows-1252 to the characters that a display can show. */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "charset.h"
#include "letters.h"

#define TM16XX_WINDOWS		0x0080
#define TM16XX_LATIN		0x0100
#define TM16XX_FIRST_ACCENT	0x0300
#define TM16XX_LAST_ACCENT	0x036f
#define TM16XX_LATIN_ADDITIONAL	0x1e00
#define TM16XX_RAISED		0x2070
#define TM16XX_FULL_WIDTH	0xff01

struct tm16xx_spelling {
	enum tm16xx_kind kind;
	u16 *chars;
	unsigned int count;
};

/* Where Windows-1252 differs from Latin-1. Five bytes stay the controls that they are there. */
static const u16 tm16xx_windows[] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

/* The base letter of each accented letter beyond Latin-1 */
static const char tm16xx_latin[] =
	/* U+0100 */ "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi??JjKk?LlLlLlL"
	/* U+0140 */ "lLlNnNnNn???OoOoOo??RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZz?"
	/* U+0180 */ "bBBb???Cc?DDd????FfG???IKkl??NnOOo??Pp?????tTtTUu?VYyZz?????????"
	/* U+01C0 */ "?????????????AaIiOoUuUuUuUuUu?AaAa??GgGgKkOoOo??j???Gg??NnAa??Oo"
	/* U+0200 */ "AaAaEeEeIiIiOoOoRrRrUuUuSsTt??HhNd??ZzAaEeOoOoOoOoYylntj??ACcLTs"
	/* U+0240 */ "z??BU?EeJj?qRrYy";

static const char tm16xx_latin_additional[] =
	/* U+1E00 */ "AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm"
	/* U+1E40 */ "MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv"
	/* U+1E80 */ "WwWwWwWwWwXxXxYyZzZzZzhtwya?????AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe"
	/* U+1EC0 */ "EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYy????Yy";

/* Superscripts, then subscripts. The raised 1, 2 and 3 are in Latin-1. */
static const char tm16xx_raised[] = "0i??456789+-=()n0123456789+-=()";

/* Characters that show as some ASCII, or as nothing. */
static const struct {
	u32 first;
	u32 last;
	char ascii[4];
} tm16xx_ranges[] = {
	{ 0x0000, 0x001f, " " },	/* controls */
	{ 0x007f, 0x00a0, " " },	/* controls, no-break space */
	{ 0x00ab, 0x00ab, "\"" },	/* the opening quote of Cyrillic and Greek text */
	{ 0x00ad, 0x00ad, "-" },	/* soft hyphen */
	{ 0x00b2, 0x00b2, "2" },	/* superscripts */
	{ 0x00b3, 0x00b3, "3" },
	{ 0x00b7, 0x00b7, "." },	/* middle dot */
	{ 0x00b9, 0x00b9, "1" },
	{ 0x00bb, 0x00bb, "\"" },	/* the closing quote */
	{ 0x00d7, 0x00d7, "x" },	/* multiplication sign */
	{ 0x02bc, 0x02bc, "'" },	/* the apostrophe of Ukrainian */
	{ 0x02c6, 0x02c6, "^" },	/* modifier circumflex */
	{ 0x02d7, 0x02d7, "-" },	/* modifier minus */
	{ 0x02dc, 0x02dc, "~" },	/* small tilde */
	{ 0x037e, 0x037e, ";" },	/* Greek question mark */
	{ 0x0387, 0x0387, "." },	/* Greek middle dot */
	{ 0x061c, 0x061c, "" },		/* Arabic direction mark */
	{ 0x1680, 0x1680, " " },	/* ogham space */
	{ 0x180b, 0x180f, "" },		/* Mongolian variation selectors */
	{ 0x2000, 0x200a, " " },	/* spaces */
	{ 0x200b, 0x200f, "" },		/* zero-width space, joiners, direction marks */
	{ 0x2010, 0x2015, "-" },	/* hyphens and dashes */
	{ 0x2018, 0x201b, "'" },	/* curly quotes */
	{ 0x201c, 0x201f, "\"" },
	{ 0x2022, 0x2022, "." },	/* bullet */
	{ 0x2026, 0x2026, "..." },	/* ellipsis */
	{ 0x2028, 0x2029, " " },	/* line and paragraph separators */
	{ 0x202a, 0x202e, "" },		/* direction controls */
	{ 0x202f, 0x202f, " " },	/* narrow no-break space */
	{ 0x2032, 0x2032, "'" },	/* primes */
	{ 0x2033, 0x2033, "\"" },
	{ 0x2039, 0x203a, "'" },	/* single angle quotes */
	{ 0x205f, 0x205f, " " },	/* mathematical space */
	{ 0x2060, 0x206f, "" },		/* word joiner, format controls */
	{ 0x20e3, 0x20e3, "" },		/* the keycap around an emoji digit */
	{ 0x2212, 0x2212, "-" },	/* minus */
	{ 0x2219, 0x2219, "." },	/* bullet operator */
	{ 0x2236, 0x2236, ":" },	/* the ratio that desktop clocks use */
	{ 0x22c5, 0x22c5, "." },	/* dot operator */
	{ 0x2796, 0x2796, "-" },	/* heavy minus */
	{ 0x2e3a, 0x2e3b, "-" },	/* two- and three-em dashes */
	{ 0x3000, 0x3000, " " },	/* ideographic space */
	{ 0xfe00, 0xfe0f, "" },		/* variation selectors */
	{ 0xfe58, 0xfe58, "-" },	/* small em dash */
	{ 0xfe63, 0xfe63, "-" },	/* small hyphen-minus */
	{ 0xfeff, 0xfeff, "" },		/* zero-width no-break space */
	{ 0xe0000, 0xe01ef, "" },	/* tags, more variation selectors */
};

/*
 * Returns the length of the valid multi-byte sequence that a string starts with, or 0.
 * The kernel's own decoder is in nls_base, which may be a module.
 */
static size_t tm16xx_utf8(const u8 *s, u32 *code)
{
	static const u32 lowest[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	size_t length, i;

	if (s[0] < 0xc0 || s[0] >= 0xf8)
		return 0;

	length = s[0] < 0xe0 ? 2 : s[0] < 0xf0 ? 3 : 4;
	*code = s[0] & (0x7f >> length);
	for (i = 1; i < length; i++) {
		if ((s[i] & 0xc0) != 0x80)
			return 0;
		*code = *code << 6 | (s[i] & 0x3f);
	}

	if (*code < lowest[length] || *code > 0x10ffff || (*code >= 0xd800 && *code <= 0xdfff))
		return 0;

	return length;
}

/* Returns the next code point of a string, and moves on. What is not UTF-8 is Windows-1252. */
static u32 tm16xx_next_code(const char **text)
{
	const u8 *s = (const u8 *)*text;
	u32 code = 0;
	size_t length = tm16xx_utf8(s, &code);

	*text += length ?: 1;
	if (length)
		return code;

	code = *s - TM16XX_WINDOWS;

	return code < ARRAY_SIZE(tm16xx_windows) ? tm16xx_windows[code] : *s;
}

static int tm16xx_compare_letter(const void *code, const void *letter)
{
	const char *name = ((const struct tm16xx_letter *)letter)->name;

	return *(const u32 *)code - tm16xx_next_code(&name);
}

static bool tm16xx_has_shape(const struct tm16xx_letter *letter, enum tm16xx_kind kind)
{
	if (kind == TM16XX_MATRIX)
		return letter->pixels;

	return kind == TM16XX_SEG14 ? letter->seg14 : letter->seg7;
}

/* Puts a combining accent on the last character. With no shape for the two, it is dropped. */
static void tm16xx_add_accent(struct tm16xx_spelling *spelling, u32 accent)
{
	const char *base;
	char ascii[2] = "";
	unsigned int i;
	u16 *last;

	if (!spelling->count)
		return;

	last = &spelling->chars[spelling->count - 1];
	ascii[0] = *last;
	base = *last < TM16XX_FIRST_LETTER ? ascii :
					     tm16xx_letters[*last - TM16XX_FIRST_LETTER].name;

	for (i = 0; i < tm16xx_letter_count; i++) {
		const struct tm16xx_letter *letter = &tm16xx_letters[i];

		if (letter->accent == accent && !strcmp(letter->like, base) &&
		    tm16xx_has_shape(letter, spelling->kind)) {
			*last = TM16XX_FIRST_LETTER + i;
			return;
		}
	}
}

/* Adds the ASCII that replaces a character which is in neither font. */
static void tm16xx_add_replacement(struct tm16xx_spelling *spelling, u32 code)
{
	const char *ascii;
	unsigned int i;
	char ch = '?';

	for (i = 0; i < ARRAY_SIZE(tm16xx_ranges); i++) {
		if (code < tm16xx_ranges[i].first || code > tm16xx_ranges[i].last)
			continue;
		for (ascii = tm16xx_ranges[i].ascii; *ascii; ascii++)
			spelling->chars[spelling->count++] = *ascii;
		return;
	}

	if (code - TM16XX_LATIN < sizeof(tm16xx_latin) - 1)
		ch = tm16xx_latin[code - TM16XX_LATIN];
	else if (code - TM16XX_LATIN_ADDITIONAL < sizeof(tm16xx_latin_additional) - 1)
		ch = tm16xx_latin_additional[code - TM16XX_LATIN_ADDITIONAL];
	else if (code - TM16XX_RAISED < sizeof(tm16xx_raised) - 1)
		ch = tm16xx_raised[code - TM16XX_RAISED];
	else if (code - TM16XX_FULL_WIDTH <= '~' - '!')
		ch = code - TM16XX_FULL_WIDTH + '!';

	spelling->chars[spelling->count++] = ch;
}

/* Only the table of letters makes this call itself, and so it goes just a few levels deep. */
static void tm16xx_add_text(struct tm16xx_spelling *spelling, const char *text)
{
	const struct tm16xx_letter *letter;
	u32 code;

	while (*text) {
		if (*text >= ' ' && *text <= '~') {
			spelling->chars[spelling->count++] = *text++;
			continue;
		}

		/* Thousands of these take milliseconds. */
		cond_resched();

		code = tm16xx_next_code(&text);
		letter = bsearch(&code, tm16xx_letters, tm16xx_letter_count, sizeof(*letter),
				 tm16xx_compare_letter);

		if (code >= TM16XX_FIRST_ACCENT && code <= TM16XX_LAST_ACCENT) {
			tm16xx_add_accent(spelling, code);
		} else if (!letter) {
			tm16xx_add_replacement(spelling, code);
		} else if (tm16xx_has_shape(letter, spelling->kind)) {
			spelling->chars[spelling->count++] =
				TM16XX_FIRST_LETTER + (letter - tm16xx_letters);
		} else {
			tm16xx_add_text(spelling, letter->like);
		}
	}
}

/*
 * Converts a string to the characters of a display's font. @chars gets at most
 * TM16XX_CHARS_PER_BYTE for each byte, and then a 0. This may sleep.
 */
void tm16xx_charset_spell(enum tm16xx_kind kind, const char *text, u16 *chars)
{
	struct tm16xx_spelling spelling = { .kind = kind, .chars = chars };

	tm16xx_add_text(&spelling, text);
	chars[spelling.count] = 0;
}
