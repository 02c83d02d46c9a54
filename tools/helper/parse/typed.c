// SPDX-License-Identifier: GPL-2.0-only
/*
 * Splits a typed overlay line into its parameters. Commas, blanks, semicolons or colons may
 * separate them. Ambiguous input is refused.
 */

#include "parse/parse.h"

/* These separate two parameters as a comma does, but may also be part of a text. */
#define WEAK_GAP	BLANKS ";:"
#define GAP		"," WEAK_GAP

struct parser {
	const struct overlay_file *overlay;
	struct spec *spec;
	struct refusal *why;
	/* What is still to be parsed */
	struct span rest;
	/* How each setting's name was typed, so that a line may repeat it as config.txt may */
	struct span names[MAX_SETTINGS];
};

/* What the word after a gap looks like */
enum word_kind { PLAIN_WORD, NAME_ALONE, UNKNOWN_NAME, MISSPELT_NAME, KNOWN_NAME };

/* Blanks after the = are only taken if there are some before it too. */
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

	parameter = parse_name(overlay, span_take_until(&text, GAP DIGITS), NULL);
	span_take_while(&text, BLANKS);
	return parameter && parameter_is_pin(parameter) && span_take_while(&text, DIGITS).length;
}

static enum word_kind classify(const struct overlay_file *overlay, struct span text)
{
	struct span ahead = text;
	char name[WORD_SIZE];

	plain_name(span_take_until(&ahead, GAP "="), name);
	if (!*name)
		return PLAIN_WORD;
	if (!take_equals(&ahead))
		return resembles_flag(overlay, name) || is_pin_without_equals(overlay, text) ?
		       NAME_ALONE : PLAIN_WORD;
	if (catalog_parameter(overlay, name))
		return KNOWN_NAME;
	return nearest_parameter(overlay, name) ? MISSPELT_NAME : UNKNOWN_NAME;
}

/*
 * Takes a text, up to a comma or the next parameter. @outer is the gap before its name, which
 * shows how this line separates parameters. In the firmware's form, only a comma ends a message.
 */
static bool take_text(struct parser *parser, const char *name, struct span outer)
{
	struct span ahead = span_take_until(&parser->rest, ","), inner;
	bool is_message = !strcmp(name, "message"), firmware_form;
	enum word_kind next;

	for (;;) {
		span_take_until(&ahead, WEAK_GAP);
		inner = span_take_while(&ahead, WEAK_GAP);
		firmware_form = span_has(outer, ",") ||
				(span_has(outer, ":") && !span_has(inner, ":;"));
		if (!ahead.length) {
			/* A line with semicolons may end with one. */
			if (span_has(outer, ";") && span_has(inner, ";") && !firmware_form)
				break;
			return true;
		}

		next = classify(parser->overlay, ahead);
		if (next == PLAIN_WORD || ((is_message || firmware_form) && next == UNKNOWN_NAME) ||
		    (firmware_form && (is_message || next == NAME_ALONE)))
			continue;
		if (next != NAME_ALONE && !is_message)
			break;
		if (next == KNOWN_NAME && !span_has(inner, ":") &&
		    (span_has(outer, ";") || !span_has(inner, ";")))
			break;
		return refuse(parser->why, "'%.*s' may be a parameter, or the end of the %s. %s",
			      SPAN(ahead), name,
			      "Use commas.\nExample: 'tm1637,message=Hi there,retain'");
	}
	parser->rest = span_between(inner.text, span_end(parser->rest));
	return true;
}

/* Takes a word. It may hold colons, unless a parameter follows them. */
static struct span take_word(const struct overlay_file *overlay, struct span *rest)
{
	const char *start = rest->text;
	struct span ahead;

	for (;;) {
		span_take_until(rest, GAP);
		ahead = *rest;
		if (!span_take_while(&ahead, ":").length || classify(overlay, ahead) != PLAIN_WORD)
			return span_between(start, rest->text);
		*rest = ahead;
	}
}

/* A unit or a further byte belongs to the value before it. So does a number, by mistake. */
static bool continues_value(struct span word)
{
	static const char * const units[] = { "hz", "khz", "mhz", "k", "m", "ms", "s" };

	for (size_t i = 0; i < ARRAY_SIZE(units); i++)
		if (span_is(word, units[i]))
			return true;
	return word.length && !span_has(word, "=") && (isdigit(*word.text) || is_hex_byte(word));
}

/* Takes any value but a text. */
static void take_value(struct parser *parser)
{
	struct span ahead = parser->rest;

	span_take_while(&ahead, BLANKS);
	take_word(parser->overlay, &ahead);
	do {
		parser->rest = ahead;
	} while (span_take_while(&ahead, "," BLANKS).length &&
		 continues_value(take_word(parser->overlay, &ahead)));
}

/* Explains a word that has no = and is not a flag. @parameter is the one that it names, if any. */
static bool refuse_lone_word(struct parser *parser, const struct overlay_parameter *parameter,
			     struct span word)
{
	char name[WORD_SIZE], variant[2 * WORD_SIZE];
	const struct spec *spec = parser->spec;

	span_copy(name, WORD_SIZE, word);
	sprintf(variant, "%s-%s", spec->overlay, name);
	if (spec->count && !strcmp(spec->settings[spec->count - 1].name, "message"))
		refuse(parser->why, "'%s' is not a setting. %s\nExample: 'message=Hi there'", name,
		       "A message cannot have a comma, and needs quotes if it has blanks.");
	else if (catalog_find(variant))
		refuse(parser->why, "'%s' is not a setting. Did you mean the overlay %s?", name,
		       variant);
	else if (catalog_find(name))
		refuse(parser->why, "'%s' is an overlay, not a setting.\nExample: %s%s", name,
		       "sudo tm16xx set overlay=", name);
	else if (parameter)
		refuse(parser->why, "'%s' needs = and a value, with no blanks between them.%s",
		       name, parameter_example(parameter));
	else if (isdigit(*name))
		refuse(parser->why, "The value '%s' has no name.\nExample: clk=5 data=6", name);
	return false;
}

/*
 * Adds a setting. The text of @value is NULL if the name stands alone. With @may_repeat, a name
 * may come again in the same spelling. But data=5 with dio=6 is always a mistake.
 */
static bool add_setting(struct parser *parser, struct span name, struct span value, bool may_repeat)
{
	const struct overlay_parameter *parameter = parse_name(parser->overlay, name, parser->why);
	struct spec *spec = parser->spec;
	const struct setting *old;
	char text[WORD_SIZE] = "true";

	if (!value.text && !(parameter && parameter->kind == FLAG))
		return refuse_lone_word(parser, parameter, name);
	if (!parameter)
		return false;
	if (value.text && span_has(value, ","))
		return refuse(parser->why, "'%s=%.*s' has a comma, but no value can have one.%s",
			      parameter->name, min_t(int, value.length, LINE_LIMIT), value.text,
			      parameter_is_pin(parameter) && !span_has(value, "=") ?
			      modules_example(parser->overlay) : parameter_example(parameter));
	if (value.text && !parse_value(parameter, value, text, parser->why))
		return false;

	old = spec_find(spec, parameter->name);
	if (old && strcmp(setting_value(old), text)) {
		struct span old_name = parser->names[old - spec->settings];

		if (!may_repeat || old_name.length != name.length ||
		    strncasecmp(old_name.text, name.text, name.length))
			return refuse(parser->why, "%s and %.*s=%s set the same parameter.%s",
				      setting_text(old), SPAN(name), text,
				      parameter_example(parameter));
	}

	if (!spec_append(spec, parameter->name, value.text ? text : NULL))
		return refuse(parser->why, TOO_MANY_SETTINGS);
	parser->names[spec->count - 1] = name;
	return true;
}

static bool parse_settings(struct parser *parser)
{
	const struct overlay_parameter *parameter;
	struct span gap, name, value;

	for (;;) {
		gap = span_take_while(&parser->rest, GAP);
		if (!parser->rest.length || *parser->rest.text == '#')
			return !span_has(parser->rest, "=") ||
			       refuse(parser->why, "'%.*s' would be ignored: # starts a comment.",
				      SPAN(parser->rest));

		name = span_take_until(&parser->rest, GAP "=");
		parameter = parse_name(parser->overlay, name, NULL);
		value = (struct span) { };
		if (take_equals(&parser->rest)) {
			value = parser->rest;
			if (!parameter || !is_free_text(parameter))
				take_value(parser);
			else if (!take_text(parser, parameter->name, gap))
				return false;
			value.length -= parser->rest.length;
		}
		if (!add_setting(parser, name, value, true))
			return false;
	}
}

/* Checks that a text is one line of a sensible length, and makes it what is to be parsed. */
static bool start_text(struct parser *parser, struct span text)
{
	bool is_one_line;

	if (text.length > TYPED_LIMIT)
		return refuse(parser->why, "That is %d characters, but at most %d are allowed.",
			      text.length, TYPED_LIMIT);

	parser->rest = span_take_until(&text, "\r\n");
	is_one_line = !span_trim(text, "\r\n" BLANKS).length;
	for (int i = 0; i < parser->rest.length; i++)
		is_one_line &= !iscntrl(parser->rest.text[i]) || parser->rest.text[i] == '\t';
	return is_one_line ||
	       refuse(parser->why, "The text has a control character or a line break.");
}

/* Parses a whole overlay line, such as tm1637,clk=5. If its overlay exists, @spec has the name. */
bool parse_line(struct span line, struct spec *spec, struct refusal *why)
{
	struct parser parser = { .spec = spec, .why = why };
	struct span ahead;

	*spec = (struct spec) { };
	if (!start_text(&parser, line))
		return false;
	span_take_while(&parser.rest, BLANKS);
	ahead = parser.rest;
	if (span_take(&ahead, "dtoverlay") && span_take_while(&ahead, "=" BLANKS).length)
		parser.rest = ahead;

	parser.overlay = parse_overlay(span_take_until(&parser.rest, GAP), why);
	if (!parser.overlay)
		return false;
	strcpy(spec->overlay, parser.overlay->name);
	return parse_settings(&parser);
}

/* Adds one setting to @spec for each word, up to NULL. The overlay of @spec must exist. */
bool parse_words(char **words, struct spec *spec, struct refusal *why)
{
	struct parser parser = { catalog_find(spec->overlay), spec, why };
	struct span word, name;

	for (; *words; words++) {
		if (!start_text(&parser, span_of(*words)))
			return false;
		word = parser.rest;
		name = span_trim(span_take_until(&word, "="), BLANKS);
		word = span_between(span_end(name), span_end(word));
		if (!take_equals(&word))
			word = (struct span) { };
		if (!add_setting(&parser, name, word, false))
			return false;
	}
	return true;
}
