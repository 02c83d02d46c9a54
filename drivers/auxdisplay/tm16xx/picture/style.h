/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_STYLE_H
#define _TM16XX_STYLE_H

#include <linux/bitmap.h>
#include <linux/types.h>
#include <linux/uleds.h>

#include "../reason.h"
#include "font.h"
#include "text.h"
#include "wiring.h"

#define TM16XX_MAX_GAP		1000
#define TM16XX_MAX_NOTICE_MS	86400000
#define TM16XX_ROW_LEDS		(TM16XX_MAX_CHIPS * TM16XX_CHIP_LEDS)

enum tm16xx_align {
	TM16XX_LEFT,
	TM16XX_RIGHT,
	TM16XX_CENTER,
};

enum tm16xx_scroll_mode {
	TM16XX_LOOP,
	TM16XX_ONCE,
	TM16XX_BOUNCE,
	TM16XX_TICKER,
	/* Only for notices: scroll to the end, hold it in view, and start again. */
	TM16XX_REPEAT,
};

/**
 * struct tm16xx_blink - what blinks
 * @positions: digits with their points, or columns
 * @colon: whatever a ':' lights
 * @icons: icons, by LED number
 */
struct tm16xx_blink {
	DECLARE_BITMAP(positions, TM16XX_MAX_POSITIONS);
	bool colon;
	DECLARE_BITMAP(icons, TM16XX_ROW_LEDS);
};

/**
 * struct tm16xx_icon_name - what the blink file calls an icon
 * @name: its name under /sys/class/leds
 * @led: its LED number
 */
struct tm16xx_icon_name {
	char name[LED_MAX_NAME_SIZE];
	unsigned int led;
};

/**
 * struct tm16xx_style - the settings that say how a text is shown
 * @align: where it is placed if it fits; an &enum tm16xx_align
 * @scroll_mode: how it moves if it does not; an &enum tm16xx_scroll_mode
 * @step_ms: the time between scroll steps; 0 stops the scroll
 * @pause_ms: an extra pause while its start is at the left edge
 * @gap: blank positions between its end and its next start
 * @blink: the parts that blink
 * @map: the segments of each ASCII character; unused on a matrix
 */
struct tm16xx_style {
	unsigned int align;
	unsigned int scroll_mode;
	unsigned int step_ms;
	unsigned int pause_ms;
	unsigned int gap;
	struct tm16xx_blink blink;
	union tm16xx_map map;
};

/**
 * struct tm16xx_setting - a word or number of a style, which has a file and a property
 * @file: the name of its file
 * @property: the property with its value at start
 * @offset: its place in &struct tm16xx_style
 * @choices: the word for each value, and then NULL; or NULL if it is a number
 * @max: the highest value of a number
 */
struct tm16xx_setting {
	const char *file;
	const char *property;
	size_t offset;
	const char * const *choices;
	unsigned int max;
};

/**
 * struct tm16xx_notice - what comes before the text in a write to the notice file
 * @is_empty_line: the write only ends a notice
 * @weak: it starts with the word weak
 * @duration_ms: the number after that
 */
struct tm16xx_notice {
	bool is_empty_line;
	bool weak;
	unsigned int duration_ms;
};

#define TM16XX_SETTINGS	5

extern const struct tm16xx_setting tm16xx_settings[TM16XX_SETTINGS];

static inline unsigned int *tm16xx_value_of(struct tm16xx_style *style,
					    const struct tm16xx_setting *setting)
{
	return (void *)style + setting->offset;
}

static inline enum tm16xx_scroll_mode tm16xx_scroll_mode_of(const struct tm16xx_text *text,
							    const struct tm16xx_style *style)
{
	return text->source == TM16XX_NOTICE ? TM16XX_REPEAT : style->scroll_mode;
}

int tm16xx_notice_parse(const char **text, size_t *length, struct tm16xx_notice *notice,
			struct tm16xx_reason *why);
int tm16xx_setting_parse(const struct tm16xx_setting *setting, const char *name, const char *text,
			 size_t length, unsigned int *value, struct tm16xx_reason *why);
int tm16xx_blink_parse(unsigned int width, const struct tm16xx_icon_name *icons,
		       unsigned int num_icons, const char *text, size_t length,
		       struct tm16xx_blink *blink, struct tm16xx_reason *why);

#endif
