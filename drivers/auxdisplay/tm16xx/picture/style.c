// SPDX-License-Identifier: GPL-2.0-only
/* Parses what is written to align, blink, notice and the scroll files. */

#include <linux/bitops.h>
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/stddef.h>
#include <linux/string.h>

#include "style.h"

/* How many bytes of a wrong word the log quotes */
#define TM16XX_QUOTED	24

static const char * const tm16xx_aligns[] = {
	[TM16XX_LEFT] = "left",
	[TM16XX_RIGHT] = "right",
	[TM16XX_CENTER] = "center",
	NULL
};

static const char * const tm16xx_scroll_modes[] = {
	[TM16XX_LOOP] = "loop",
	[TM16XX_ONCE] = "once",
	[TM16XX_BOUNCE] = "bounce",
	[TM16XX_TICKER] = "ticker",
	NULL
};

const struct tm16xx_setting tm16xx_settings[] = {
	{
		.file = "align",
		.property = "titanmec,align",
		.offset = offsetof(struct tm16xx_style, align),
		.choices = tm16xx_aligns,
	}, {
		.file = "scroll_mode",
		.property = "titanmec,scroll-mode",
		.offset = offsetof(struct tm16xx_style, scroll_mode),
		.choices = tm16xx_scroll_modes,
	}, {
		.file = "scroll_step_ms",
		.property = "titanmec,scroll-step-ms",
		.offset = offsetof(struct tm16xx_style, step_ms),
		.max = UINT_MAX,
	}, {
		.file = "scroll_pause_ms",
		.property = "titanmec,scroll-pause-ms",
		.offset = offsetof(struct tm16xx_style, pause_ms),
		.max = UINT_MAX,
	}, {
		.file = "scroll_gap",
		.property = "titanmec,scroll-gap",
		.offset = offsetof(struct tm16xx_style, gap),
		.max = TM16XX_MAX_GAP,
	},
};

static bool tm16xx_is_word(const char *text, size_t length, const char *word)
{
	return length == strlen(word) && !memcmp(text, word, length);
}

/* As tm16xx_trim(), and drops all white space at both ends too. */
static int tm16xx_strip(const char *name, const char **text, size_t length,
			struct tm16xx_reason *why)
{
	int left = tm16xx_trim(name, text, length, TM16XX_MAX_TEXT, why);

	for (; left > 0 && isspace(**text); left--)
		++*text;
	while (left > 0 && isspace((*text)[left - 1]))
		left--;

	return left;
}

static int tm16xx_choice_parse(const char *name, const char * const *choices, const char *text,
			       int length, unsigned int *value, struct tm16xx_reason *why)
{
	bool british = tm16xx_is_word(text, length, "centre");
	char list[48];
	int used = 0, i;

	for (i = 0; choices[i]; i++) {
		if (tm16xx_is_word(british ? "center" : text, length, choices[i])) {
			*value = i;
			return 0;
		}
	}

	for (i = 0; choices[i + 1]; i++)
		used += scnprintf(list + used, sizeof(list) - used, "%s%s", i ? ", " : "",
				  choices[i]);

	return tm16xx_refuse(why, "%s: \"%*pE\"; it is %s or %s", name, min(length, TM16XX_QUOTED),
			     text, list, choices[i]);
}

/* kstrtouint() would need the number at the end of a string. */
static int tm16xx_number_parse(const char *name, unsigned int max, const char *text, int length,
			       unsigned int *value, struct tm16xx_reason *why)
{
	int first = length && *text == '+', i;
	u64 number = 0;
	bool is_number;

	for (i = first; i < length && isdigit(text[i]); i++)
		if (number <= max)
			number = 10 * number + (text[i] - '0');

	is_number = i > first && i == length;
	if (is_number && number <= max) {
		*value = number;
		return 0;
	}

	scnprintf(why->text, sizeof(why->text), "%s: \"%*pE\"; it is a number from 0 to %u", name,
		  min(length, TM16XX_QUOTED), text, max);

	return is_number ? -ERANGE : -EINVAL;
}

/*
 * Reads one of a setting's words, or a decimal number, with any white space around it. @name is
 * the file or property that @text came from. Returns 0, -EINVAL, or -ERANGE for a number that is
 * too large.
 */
int tm16xx_setting_parse(const struct tm16xx_setting *setting, const char *name, const char *text,
			 size_t length, unsigned int *value, struct tm16xx_reason *why)
{
	/* As with any number in sysfs, a program may write the NUL of its string too. */
	size_t used = setting->choices ? length : strnlen(text, length);
	int left = tm16xx_strip(name, &text, used, why);

	if (left < 0)
		return left;
	if (setting->choices)
		return tm16xx_choice_parse(name, setting->choices, text, left, value, why);

	return tm16xx_number_parse(name, setting->max, text, left, value, why);
}

/* Reads "[weak ]MILLISECONDS TEXT", and leaves TEXT in @text and @length. Returns 0 or -EINVAL. */
int tm16xx_notice_parse(const char **text, size_t *length, struct tm16xx_notice *notice,
			struct tm16xx_reason *why)
{
	int left = tm16xx_trim("notice", text, *length, TM16XX_MAX_WRITE, why);
	const char *number = *text, *blank, *end;

	*notice = (struct tm16xx_notice) { .is_empty_line = !left };
	*length = 0;
	if (left <= 0)
		return left;

	notice->weak = left >= strlen("weak ") && !memcmp(number, "weak ", strlen("weak "));
	if (notice->weak)
		number += strlen("weak ");

	end = *text + left;
	blank = memchr(number, ' ', end - number);
	if (!blank || tm16xx_number_parse("notice", TM16XX_MAX_NOTICE_MS, number, blank - number,
					  &notice->duration_ms, why))
		return tm16xx_refuse(why,
				     "notice: \"%*pE\"; write 0 to %u ms, a blank and a text, as in \"3000 door\"",
				     min(left, TM16XX_QUOTED), *text, TM16XX_MAX_NOTICE_MS);

	*text = blank + 1;
	*length = end - *text;

	return 0;
}

static bool tm16xx_blink_add_part(struct tm16xx_blink *blink, unsigned int width, const char *text,
				  size_t length)
{
	DECLARE_BITMAP(range, TM16XX_MAX_POSITIONS);
	char word[16] = "";

	if (tm16xx_is_word(text, length, "colon")) {
		blink->colon = true;
		return true;
	}

	if (length >= sizeof(word) || memchr(text, '\0', length))
		return false;
	memcpy(word, text, length);
	if (bitmap_parselist(word, range, width))
		return false;
	bitmap_or(blink->positions, blink->positions, range, width);

	return true;
}

static bool tm16xx_is_off_or_none(const char *text, size_t length)
{
	return tm16xx_is_word(text, length, "off") || tm16xx_is_word(text, length, "none");
}

static bool tm16xx_blink_add_icon(struct tm16xx_blink *blink, const struct tm16xx_icon_name *icons,
				  unsigned int num_icons, const char *text, size_t length)
{
	unsigned int i;

	/* If such an icon were alone in the list, writing the list back would clear it. */
	if (tm16xx_is_off_or_none(text, length))
		return false;

	for (i = 0; i < num_icons; i++) {
		if (tm16xx_is_word(text, length, icons[i].name)) {
			__set_bit(icons[i].led, blink->icons);
			return true;
		}
	}

	return false;
}

static int tm16xx_blink_refuse(unsigned int width, const char *icon, const char *text, int length,
			       struct tm16xx_reason *why)
{
	return tm16xx_refuse(why, "blink: \"%*pE\"; write on, off or a list of 0-%u, colon%s%s",
			     min(length, TM16XX_QUOTED), text, width - 1,
			     icon ? " and icons such as " : " or both", icon ?: "");
}

/*
 * Reads a list of positions below @width, ranges, "colon", "on" and names from @icons, separated
 * by commas or white space; or "off" or "none". This may sleep. Returns 0 or -EINVAL.
 */
int tm16xx_blink_parse(unsigned int width, const struct tm16xx_icon_name *icons,
		       unsigned int num_icons, const char *text, size_t length,
		       struct tm16xx_blink *blink, struct tm16xx_reason *why)
{
	int left = tm16xx_strip("blink", &text, length, why), size;

	if (left < 0)
		return left;

	memset(blink, 0, sizeof(*blink));
	if (tm16xx_is_off_or_none(text, left))
		return 0;

	for (; left > 0; text += size + 1, left -= size + 1) {
		size = 0;
		while (size < left && text[size] != ',' && !isspace(text[size]))
			size++;

		/* An icon that is called "on" comes before the word. */
		if (!tm16xx_blink_add_part(blink, width, text, size) &&
		    !tm16xx_blink_add_icon(blink, icons, num_icons, text, size) &&
		    !(tm16xx_is_word(text, size, "on") &&
		      tm16xx_blink_add_part(blink, width, "all", strlen("all"))))
			return tm16xx_blink_refuse(width, num_icons ? icons->name : NULL, text,
						   size, why);
		/* There may be two thousand words, and a thousand icons to search for each. */
		cond_resched();
	}

	return 0;
}
