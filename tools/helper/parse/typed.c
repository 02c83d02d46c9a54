// SPDX-License-Identifier: GPL-2.0-only
/*
 * Splits an overlay's line as people type it: with commas, blanks, semicolons or colons
 * between its parameters. What has two readings is a mistake, and is never guessed.
 */

#include "parse/typed.h"

/* What may part two parameters, beside a comma */
#define WEAK_GAP	BLANKS ";:"
#define GAP		"," WEAK_GAP

struct reader {
	struct typing *typing;
	const struct overlay_file *overlay;
	struct spec *spec;
	struct span rest;
	/* How the name of each setting was typed, if this reader has added it */
	struct span names[MAX_SETTINGS];
	/* A name may come twice, as it may in config.txt. */
	bool last_wins;
};

/* What the word after a gap looks like */
enum look { PLAIN_WORD, NAME_ALONE, UNKNOWN_NAME, MISSPELT_NAME, KNOWN_NAME };

static bool take_equals(struct span *rest)
{
	struct span ahead = *rest;
	bool spaced = span_take_while(&ahead, BLANKS).length;

	if (!span_take(&ahead, "="))
		return false;
	if (spaced)
		span_take_while(&ahead, BLANKS);
	*rest = ahead;
	return true;
}

/* Such as clk5, or clk 5 */
static bool is_pin_without_equals(const struct overlay_file *overlay, struct span text)
{
	const struct overlay_parameter *parameter;
	char name[WORD_SIZE];

	plain_name(span_take_until(&text, GAP DIGITS), name);
	parameter = catalog_parameter(overlay, name);
	span_take_while(&text, BLANKS);
	return parameter && parameter_is_pin(parameter) && span_take_while(&text, DIGITS).length;
}

static enum look look_at(const struct reader *reader, struct span text)
{
	struct span ahead = text;
	char name[WORD_SIZE];

	plain_name(span_take_until(&ahead, GAP "="), name);
	if (!take_equals(&ahead))
		return distance_to_parameter(reader->overlay, name, true) <= 1 ||
		       is_pin_without_equals(reader->overlay, text) ? NAME_ALONE : PLAIN_WORD;
	if (catalog_parameter(reader->overlay, name))
		return KNOWN_NAME;
	if (!*name)
		return PLAIN_WORD;
	return distance_to_parameter(reader->overlay, name, false) == INT_MAX ? UNKNOWN_NAME :
										MISSPELT_NAME;
}

/*
 * Whether a text ends at the gap @inner, with @ahead after that. @outer stood before its name.
 * In the firmware's own form, only a comma ends a message.
 */
static bool text_ends(struct reader *reader, const char *name, struct span outer,
		      struct span inner, struct span ahead)
{
	bool is_message = !strcmp(name, "message");
	bool firmwares_form = span_has(outer, ",") ||
			      (span_has(outer, ":") && !span_has(inner, ":;"));
	enum look look = look_at(reader, ahead);

	if (look == PLAIN_WORD || ((is_message || firmwares_form) && look == UNKNOWN_NAME) ||
	    (firmwares_form && (is_message || look == NAME_ALONE)))
		return false;
	if (look != NAME_ALONE && !is_message)
		return true;
	if (look == KNOWN_NAME && !span_has(inner, ":") &&
	    (span_has(outer, ";") || !span_has(inner, ";")))
		return true;

	ahead = span_take_until(&ahead, GAP);
	typing_mistake(reader->typing, "'%.*s' may be a parameter, or the end of the %s.",
		       SPAN(ahead), name);
	return !reader->typing->choice;
}

static struct span take_text(struct reader *reader, const char *name, struct span outer)
{
	struct span ahead = reader->rest, text = span_take_until(&ahead, ","), inner;

	for (ahead = text; ahead.length;) {
		span_take_until(&ahead, WEAK_GAP);
		inner = span_take_while(&ahead, WEAK_GAP);
		if (ahead.length ? text_ends(reader, name, outer, inner, ahead) :
				   span_has(outer, ";") && !span_has(outer, ",") &&
				   span_has(inner, ";")) {
			text = span_between(text.text, inner.text);
			break;
		}
	}
	reader->rest = span_between(span_end(text), span_end(reader->rest));
	return text;
}

/* After a blank, these go on with a value: a unit, or a further byte. */
static bool continues_value(struct span word)
{
	static const char * const units[] = { "hz", "khz", "mhz", "k", "m", "ms", "s" };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(units); i++)
		if (span_is(word, units[i]))
			return true;
	return word.length && !span_has(word, "=") && (isdigit(*word.text) || is_hex_byte(word));
}

/* Takes a word, but not a colon and the next parameter that may be stuck to it. */
static struct span take_word(const struct reader *reader, struct span *rest)
{
	const char *start = rest->text;
	struct span ahead;

	for (;;) {
		span_take_until(rest, GAP);
		ahead = *rest;
		if (!span_take_while(&ahead, ":").length || look_at(reader, ahead) != PLAIN_WORD)
			return span_between(start, rest->text);
		*rest = ahead;
	}
}

/* Takes words for as long as one of @gaps and then such a word follow. */
static void take_more(struct reader *reader, const char *gaps, bool (*fits)(struct span word))
{
	struct span ahead = reader->rest;

	while (span_take_while(&ahead, gaps).length && fits(take_word(reader, &ahead)))
		reader->rest = ahead;
}

static bool is_thousands(struct span word)
{
	return word.length == 3 && !span_trim(word, DIGITS).length;
}

/* Takes any value but a text. It may be put together in @buffer. */
static struct span take_value(struct reader *reader, const struct overlay_parameter *parameter,
			      char buffer[WORD_SIZE])
{
	struct span value;
	int length = 0;

	span_take_while(&reader->rest, BLANKS);
	value = take_word(reader, &reader->rest);
	take_more(reader, BLANKS, continues_value);
	value = span_between(value.text, reader->rest.text);

	if (parameter->kind == BYTES)
		take_more(reader, ",;" BLANKS, is_hex_byte);
	else if (!strcmp(parameter->name, "speed"))
		take_more(reader, ",", is_thousands);
	if (reader->rest.text == span_end(value))
		return value;

	typing_mistake(reader->typing, "A comma ends a parameter, so %s would be %.*s alone.",
		       parameter->name, SPAN(value));
	value = span_between(value.text, reader->rest.text);
	if (parameter->kind == BYTES)
		return value;
	for (; value.length-- && length < LINE_LIMIT; value.text++)
		if (*value.text != ',')
			buffer[length++] = *value.text;
	return (struct span) { buffer, length };
}

static bool same_spelling(struct span a, struct span b)
{
	return a.length == b.length && !strncasecmp(a.text, b.text, a.length);
}

/* The firmware lets the last of one name win, but two names are two pins by mistake. */
static void add_setting(struct reader *reader, const struct overlay_parameter *parameter,
			struct span name, struct span value)
{
	const struct setting *old = spec_find(reader->spec, parameter->name);
	struct span old_name = old ? reader->names[old - reader->spec->settings] : name;
	struct setting new;

	spell_value(reader->typing, parameter, value, &new);
	if (old && !setting_equal(old, &new) &&
	    !(reader->last_wins && same_spelling(old_name, name))) {
		old_name = old_name.length ? old_name : span_of(old->name);
		typing_mistake(reader->typing, "%.*s=%s and %.*s=%s name the same %s.",
			       SPAN(old_name), setting_value(old), SPAN(name), setting_value(&new),
			       parameter_is_pin(parameter) ? "line" : "parameter");
		if (!reader->typing->choice)
			return;
		spec_unset(reader->spec, new.name);
	}

	if (spec_append(reader->spec, new.name, new.has_value ? new.value : NULL))
		reader->names[reader->spec->count - 1] = name;
	else
		typing_hopeless(reader->typing, "A line has at most %d parameters.", MAX_SETTINGS);
}

static const struct overlay_parameter *find_parameter(struct reader *reader, struct span name,
						      bool has_value)
{
	if (has_value || !name.length || !isdigit(*name.text))
		return spell_name(reader->typing, reader->overlay, name);

	typing_hopeless(reader->typing, "The value '%.*s' has no name. %s\n%s %s,clk=5,data=6.",
			SPAN(name), "A comma ends a parameter, even inside a text.",
			"Give each value its name, as in", reader->overlay->name);
	return NULL;
}

static void read_list(struct reader *reader)
{
	const struct overlay_parameter *parameter;
	struct span gap, name, value;
	char buffer[WORD_SIZE];
	bool has_value;

	while (!reader->typing->hopeless) {
		gap = span_take_while(&reader->rest, GAP);
		if (!reader->rest.length)
			return;
		if (*reader->rest.text == '#') {
			if (span_has(reader->rest, "="))
				typing_mistake(reader->typing, "A # would drop all of '%.*s'.",
					       SPAN(reader->rest));
			return;
		}

		name = span_take_until(&reader->rest, GAP "=");
		has_value = take_equals(&reader->rest);
		parameter = find_parameter(reader, name, has_value);
		if (!parameter)
			return;

		if (!has_value)
			value = (struct span) { };
		else if (is_free_text(parameter))
			value = take_text(reader, parameter->name, gap.length ? gap : span_of(","));
		else
			value = take_value(reader, parameter, buffer);
		add_setting(reader, parameter, name, value);
	}
}

/* Returns its first line. That is empty if there is more, or anything else is wrong. */
static struct span check_text(struct typing *typing, struct span text)
{
	struct span rest = text, line = span_take_until(&rest, "\r\n");
	int i;

	if (text.length > TYPED_LIMIT)
		typing_hopeless(typing, "That is %d characters. Give it at most %d.", text.length,
				TYPED_LIMIT);
	for (i = 0; i < line.length && (line.text[i] == '\t' || !iscntrl(line.text[i])); i++)
		;
	if (i < line.length || span_trim(rest, "\r\n" BLANKS).length)
		typing_hopeless(typing, "The line holds a control character. Type it on one line.");

	line.length = typing->hopeless ? 0 : line.length;
	return line;
}

/* Adds the parameters of what follows a comma on a line. */
void typed_list(struct typing *typing, const struct overlay_file *overlay, struct span list,
		struct spec *spec)
{
	struct reader reader = { typing, overlay, spec, check_text(typing, list) };

	read_list(&reader);
}

/* Reads a whole line into @spec. Returns its overlay, or NULL. */
const struct overlay_file *typed_line(struct typing *typing, struct span line, struct spec *spec)
{
	struct reader reader = { typing, NULL, spec, check_text(typing, line), .last_wins = true };
	struct span ahead;

	span_take_while(&reader.rest, BLANKS);
	ahead = reader.rest;
	if (span_take(&ahead, "dtoverlay") && span_take_while(&ahead, "=" BLANKS).length)
		reader.rest = ahead;

	*spec = (struct spec) { };
	reader.overlay = spell_overlay(typing, span_take_until(&reader.rest, GAP));
	if (!reader.overlay)
		return NULL;
	strcpy(spec->overlay, reader.overlay->name);
	read_list(&reader);
	return reader.overlay;
}

/* The shell splits a message that has no quotes. Returns whether the word is taken for a part. */
static bool joins_message(struct reader *reader, struct span word)
{
	struct setting *last = &reader->spec->settings[max(reader->spec->count - 1, 0)];
	char name[WORD_SIZE];
	size_t length;

	plain_name(word, name);
	if (!reader->spec->count || strcmp(last->name, "message") || span_has(word, "\\#\t") ||
	    distance_to_parameter(reader->overlay, name, true) <= 1)
		return false;

	typing_mistake(reader->typing, "'%.*s' stands alone. A message with blanks needs quotes.",
		       SPAN(word));
	length = strlen(last->value);
	snprintf(last->value + length, WORD_SIZE - length, " %.*s", SPAN(word));
	return true;
}

/* Adds words of a command line, of which each is exactly one parameter. */
void typed_words(struct typing *typing, const struct overlay_file *overlay, char * const *words,
		 int count, struct spec *spec)
{
	struct reader reader = { typing, overlay, spec };
	const struct overlay_parameter *parameter;
	struct span word, name;
	bool has_value;
	int i;

	for (i = 0; i < count && !typing->hopeless; i++) {
		reader.rest = check_text(typing, span_of(words[i]));
		if (span_has(reader.rest, ",")) {
			typing_mistake(typing, "'%.200s' has a comma, %s.", words[i],
				       "which no value in config.txt can hold");
			read_list(&reader);
			continue;
		}

		word = reader.rest;
		name = span_trim(span_take_until(&word, "="), BLANKS);
		reader.rest = span_between(span_end(name), span_end(word));
		has_value = take_equals(&reader.rest);
		if (!has_value && i && joins_message(&reader, name))
			continue;
		parameter = find_parameter(&reader, name, has_value);
		if (parameter)
			add_setting(&reader, parameter, name,
				    has_value ? reader.rest : (struct span) { });
	}
}
