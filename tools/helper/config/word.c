// SPDX-License-Identifier: GPL-2.0-only
/* One parameter on a line of config.txt, and what the firmware does with it. */

#include <unistd.h>

#include "base/file.h"
#include "config/word.h"

#define PI_PARAMETERS	TREE_DIR "/__overrides__"

struct span word_name(struct span word)
{
	return span_trim(span_take_until(&word, "=,"), QUOTES BLANKS);
}

/* Whether the word names a parameter of the overlay, in any spelling. NULL means any of ours. */
bool word_is_for(const struct overlay_file *overlay, struct span word)
{
	char name[WORD_SIZE];

	if (overlay)
		return parse_name(overlay, word_name(word), NULL);
	plain_name(word_name(word), name);
	return catalog_has_parameter(name);
}

/*
 * After the overlay's parameters, the firmware tries the Pi's own, such as audio=on. Debian's
 * device trees list none, so there any dtparam line may be meant for the Pi.
 */
bool word_is_for_pi(struct span word, bool on_dtparam_line)
{
	struct span name = word_name(word);
	char path[PATH_MAX];

	snprintf(path, sizeof(path), PI_PARAMETERS "/%.*s", SPAN(name));
	return (name.length && !access(path, F_OK)) ||
	       (on_dtparam_line && access(PI_PARAMETERS, F_OK));
}

/* Returns the part of the word that the firmware reads. It ignores the end of a long line. */
struct span word_within_limit(const struct word *word)
{
	int room = LINE_LIMIT - (word->text.text - word->place.line.text);

	return (struct span) { word->text.text, max(min(word->text.length, room), 0) };
}

/* Splits a word as the firmware does. Returns whether the firmware then accepts it. */
bool word_setting(const struct overlay_file *overlay, const struct word *word,
		  struct setting *setting)
{
	const struct overlay_parameter *parameter;
	struct span text = word_within_limit(word);

	span_copy(setting->name, WORD_SIZE, span_take_until(&text, "="));
	setting->has_value = span_take(&text, "=");
	span_copy(setting->value, WORD_SIZE, text);
	parameter = catalog_parameter(overlay, setting->name);
	return parameter && parameter_takes(parameter, setting_value(setting));
}
