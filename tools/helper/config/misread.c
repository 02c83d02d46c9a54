// SPDX-License-Identifier: GPL-2.0-only
/*
 * Overlay lines in config.txt that the firmware does not read as their writer expects. The
 * firmware skips what it does not understand, and says so only in a log of its own.
 */

#include "config/misread.h"

static bool is_for_pi(const struct overlay_file *overlay, const struct word *word)
{
	return !word_is_for(overlay, word->text) && word_is_for_pi(word->text, false);
}

static bool check_line(const struct place *place, struct refusal *why)
{
	struct span line = place->line;
	struct statement statement;

	take_statement(&line, &statement);
	if (statement.doubt)
		return refuse(why, "The firmware may ignore this line: %s.", statement.doubt);
	return !statement.comment.length ||
	       refuse(why, "The firmware may take '%.*s' for part of the value: %s.",
		      SPAN(statement.comment), "a comment needs a line of its own");
}

static bool check_word(const struct overlay_file *overlay, const struct word *word,
		       struct setting *setting, struct refusal *why)
{
	static const char * const forms[] = {
		[TEXT] = "no backslash",
		[NUMBER] = "a plain number",
		[FLAG] = "on or off, in small letters",
		[BYTES] = "up to 32 bytes of two hex digits each",
	};
	struct span text = word->text;
	bool accepted = word_setting(overlay, word, setting);
	const struct overlay_parameter *parameter = catalog_parameter(overlay, setting->name);

	if (word_within_limit(word).length < text.length)
		return refuse(why, "The firmware reads only %d characters of a line: it cuts %.*s.",
			      LINE_LIMIT, SPAN(text));
	if (strpbrk(setting->name, BLANKS))
		return refuse(why, "The firmware ignores '%.*s': the blank is part of the name.",
			      SPAN(text));
	if (!parameter)
		return refuse(why, "The firmware ignores %.*s: the overlay has no such parameter.",
			      SPAN(text));
	if (!accepted)
		return refuse(why, "The firmware ignores %.*s: %s takes %s.", SPAN(text),
			      setting->name, forms[parameter->kind]);
	return !has_stray_quotes(parameter, span_of(setting->value)) ||
	       refuse(why, "The firmware keeps the quotes of %.*s as part of the text.",
		      SPAN(text));
}

/* Lists what the firmware will ignore or misread. Returns how many there are. */
int entry_misreadings(const struct entry *entry, struct misreading list[MAX_MISREADINGS])
{
	struct misreading found = { entry->place };
	struct setting setting;
	int count = 0;

	if (!check_line(&found.place, &found.why))
		list[count++] = found;
	if (!overlay_file_boots(entry->spec.overlay, &found.why))
		list[count++] = found;

	for_each_word(word, entry) {
		bool starts_line = word->place.line.text != found.place.line.text;

		found.place = word->place;
		if (starts_line && !check_line(&found.place, &found.why))
			list[count++] = found;
		if (entry->overlay && !is_for_pi(entry->overlay, word) &&
		    !check_word(entry->overlay, word, &setting, &found.why))
			list[count++] = found;
	}
	return count;
}

/* Parses a word as 'tm16xx add' would. Quotes may stand around it, or around the whole line. */
static bool parse_word(const struct overlay_file *overlay, struct span word, struct spec *spec,
		       struct refusal *why)
{
	const char *quotes = span_has(word, QUOTES) ? QUOTES BLANKS : "";
	struct span name = span_trim(span_take_until(&word, "="), quotes);
	const char *equals = span_take(&word, "=") ? "=" : "";
	char line[2 * TYPED_LIMIT];
	struct spec parsed;

	word = span_trim(word, quotes);
	snprintf(line, sizeof(line), "%s%s%.*s%s%.*s", overlay->name,
		 isblank(*name.text) ? "" : ",", SPAN(name), equals, SPAN(word));
	return parse_line(span_of(line), &parsed, why) &&
	       (spec_set_all(spec, &parsed) || refuse(why, TOO_MANY_SETTINGS));
}

/* A word that the firmware accepts is kept, unless it is like align=Right or digits=3210. */
static bool add_word(const struct overlay_file *overlay, const struct word *word, struct spec *spec,
		     struct refusal *why)
{
	struct setting setting;
	bool is_valid = check_word(overlay, word, &setting, NULL);
	const struct overlay_parameter *parameter = catalog_parameter(overlay, setting.name);

	if (is_valid &&
	    (parameter->kind == NUMBER || parameter->kind == FLAG || is_free_text(parameter)))
		return spec_copy_setting(spec, &setting);
	return parse_word(overlay, word->text, spec, why);
}

/* A # after the word is ambiguous in the middle of a text, or if parameters follow it. */
static bool check_comment(const struct overlay_file *overlay, struct word word, struct refusal *why)
{
	const struct overlay_parameter *parameter;
	struct span rest = span_between(span_end(word.text), span_end(word.place.line));
	struct setting setting;
	bool ambiguous;

	span_take_while(&rest, BLANKS);
	if (!span_take(&rest, "#"))
		return true;

	word_setting(overlay, &word, &setting);
	parameter = catalog_parameter(overlay, setting.name);
	ambiguous = parameter && is_free_text(parameter) && rest.length && !isblank(*rest.text);
	for (span_take_until(&rest, ","); take_list_word(&rest, &word.text);)
		ambiguous |= word_setting(overlay, &word, &setting);
	return !ambiguous || refuse(why, "Its # may start a comment, or be part of a value.");
}

static bool refuse_at(struct refusal *why, const struct place *place, const struct refusal *cause)
{
	return refuse(why, "%s, line %d: %s", place->file, place->number, cause->text);
}

/**
 * entry_parse() - parse an entry as if it had been typed, and so fix its spelling
 * @entry: the entry
 * @replaced: an overlay and parameters that are being replaced, so may be wrong; or NULL
 * @spec: gets the overlay if it exists, and each word that has no mistake
 * @why: gets the first mistake; may be NULL
 *
 * Return: whether there is no mistake.
 */
bool entry_parse(const struct entry *entry, const struct spec *replaced, struct spec *spec,
		 struct refusal *why)
{
	const struct overlay_file *overlay = entry->overlay;
	bool valid = true, is_replaced = false;
	struct refusal cause;
	char name[WORD_SIZE];

	*spec = (struct spec) { };
	if (!overlay && !parse_line(span_trim(entry->name, QUOTES), spec, &cause) &&
	    !(replaced && *replaced->overlay))
		return refuse_at(why, &entry->place, &cause);
	overlay = overlay ?: catalog_find(spec->overlay) ?: catalog_find(replaced->overlay);
	strcpy(spec->overlay, overlay->name);

	for_each_word(word, entry) {
		if (is_for_pi(overlay, word) ||
		    (word->in_block != entry->in_block && !word_is_for(overlay, word->text)))
			continue;

		/* A number with no name goes with the word before it, as in digits=02,01,00. */
		plain_name(word_name(word->text), name);
		is_replaced = (is_replaced && isdigit(*name)) ||
			      (replaced && spec_find(replaced, name));
		if ((!add_word(overlay, word, spec, &cause) && !is_replaced) ||
		    !check_comment(overlay, *word, &cause))
			valid = valid && refuse_at(why, &word->place, &cause);
	}
	return valid;
}

/* Returns the display that the entry describes once its spelling is fixed. */
struct description entry_fixed_description(const struct entry *entry)
{
	struct spec spec;

	entry_parse(entry, NULL, &spec, NULL);
	return catalog_describe(&spec);
}
