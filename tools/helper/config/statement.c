// SPDX-License-Identifier: GPL-2.0-only
/*
 * One line of config.txt. Raspberry Pi's documentation promises only property=value, and a
 * comment on a line of its own. Sources differ on other forms, so those are read and marked.
 */

#include <string.h>

#include "config/statement.h"

static void read_setting(struct statement *statement, struct span text)
{
	struct span key = span_take_until(&text, "=" BLANKS);
	int blanks = span_take_while(&text, BLANKS).length;

	statement->kind = OTHER_SETTING;
	if (blanks && span_is(key, "include")) {
		statement->kind = INCLUDE;
	} else if (span_take(&text, "=")) {
		blanks += span_take_while(&text, BLANKS).length;
		if (span_is(key, "dtoverlay") || span_is(key, "device_tree_overlay"))
			statement->kind = DTOVERLAY;
		if (span_is(key, "dtparam") || span_is(key, "device_tree_param"))
			statement->kind = DTPARAM;
		if (blanks)
			statement->doubt = "it has a blank beside its =";
		else if (span_has(key, "ACDEILMOPRTVY"))
			statement->doubt = "its first word has capitals";
	}
	statement->value = text;
}

/* Takes the next line of a text. Returns false at the end. */
bool take_statement(struct span *rest, struct statement *statement)
{
	const char *start = rest->text;
	struct span line, text;

	if (!rest->length)
		return false;
	line = span_take_until(rest, "\n");
	span_take(rest, "\n");
	while (line.length && line.text[line.length - 1] == '\r')
		line.length--;
	*statement = (struct statement) { .line = line, .whole = span_between(start, rest->text) };

	if (span_take(&line, BYTE_ORDER_MARK))
		statement->doubt = "a byte-order mark stands before it";
	text = span_trim(span_take_until(&line, "#"), BLANKS);
	statement->comment = line;
	statement->value = text;

	if (span_take(&text, "[")) {
		statement->kind = FILTER;
		statement->value = span_take_until(&text, "]");
	} else if (text.length) {
		read_setting(statement, text);
	}
	return true;
}

/* Takes the next word of a list with commas, and skips empty ones. Returns false at the end. */
bool take_list_word(struct span *list, struct span *word)
{
	do {
		span_take(list, ",");
		*word = span_take_until(list, ",");
	} while (list->length && !span_trim(*word, BLANKS).length);
	return span_trim(*word, BLANKS).length;
}
