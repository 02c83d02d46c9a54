// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns a typed value into the form that the firmware takes. The function for each kind of
 * value writes that form to @value. It returns NULL, or else what is wrong with the value.
 */

#include "parse/parse.h"

#define MAX_DIGITS	9

static bool is_made_of(struct span text, const char *set, int most)
{
	return text.length && text.length <= most && !span_trim(text, set).length;
}

static bool is_hex(struct span text, int most)
{
	return is_made_of(text, DIGITS "abcdefABCDEF", most);
}

static unsigned long number_in(struct span digits, int base)
{
	char text[MAX_DIGITS + 1];

	span_copy(text, sizeof(text), digits);
	return strtoul(text, NULL, base);
}

static bool has_name(const struct overlay_parameter *parameter, const char *name)
{
	return !strcmp(parameter->name, name);
}

/* Returns the number of zeros that the unit adds, or -1 if the parameter has no such unit. */
static int zeros_of_unit(const struct overlay_parameter *parameter, struct span unit)
{
	if (!unit.length)
		return 0;
	if (strstr(parameter->property, "-ms") || has_name(parameter, "poll"))
		return span_is(unit, "ms") ? 0 : span_is(unit, "s") ? 3 : -1;
	if (has_name(parameter, "speed")) {
		int zeros = span_take(&unit, "k") ? 3 : span_take(&unit, "m") ? 6 : 0;

		span_take(&unit, " ");
		if (!unit.length || span_is(unit, "hz"))
			return zeros;
	}
	return -1;
}

/* The result is decimal, with no unit. */
static const char *parse_number(const struct overlay_parameter *parameter, struct span rest,
				char *value)
{
	bool is_pin = parameter_is_pin(parameter);
	const char *invalid = is_pin ? "it must be the number of a GPIO, not of a header pin" :
				       "it must be a whole number";
	struct span whole, fraction = { };
	unsigned long long number;
	int zeros;

	if (is_pin &&
	    (span_take(&rest, "gpio") || span_take(&rest, "gp") || span_take(&rest, "bcm"))) {
		span_take_while(&rest, " _");
		sprintf(value, "%lu", number_in(rest, 10));
		return is_made_of(rest, DIGITS, 3) ? NULL : invalid;
	}
	if (span_take(&rest, "0x")) {
		sprintf(value, "%lu", number_in(rest, 16));
		return is_hex(rest, 7) ? NULL : invalid;
	}

	whole = span_take_while(&rest, DIGITS);
	if (span_take(&rest, ".")) {
		fraction = span_take_while(&rest, DIGITS);
		if (!fraction.length)
			return invalid;
	}
	zeros = zeros_of_unit(parameter, span_trim(rest, BLANKS));
	if (!whole.length || fraction.length > zeros)
		return invalid;

	number = number_in(whole, 10);
	for (int i = 0; i < zeros; i++)
		number = number * 10 + (i < fraction.length ? fraction.text[i] - '0' : 0);
	if (whole.length > MAX_DIGITS || number > UINT_MAX)
		return "the number is too large";
	if (!zeros && *whole.text == '0' && number > 7 && !span_has(whole, "89"))
		return "the firmware reads a number that starts with 0 as octal";
	sprintf(value, "%llu", number);
	return NULL;
}

/* One or two hex digits, perhaps after 0x */
bool is_hex_byte(struct span text)
{
	span_take(&text, "0x");
	return is_hex(text, 2);
}

/*
 * Counts the bytes of a list in the firmware's own form: two hex digits each, with or without
 * colons. Returns 0 for any other form. The number of a grid or of a segment is 0f at most.
 */
static int count_byte_pairs(struct span rest, bool of_pins)
{
	int count;

	for (count = 0; rest.length; count++, rest.text += 2, rest.length -= 2) {
		span_take(&rest, ":");
		if (rest.length < 2 || !is_hex((struct span) { rest.text, 2 }, 2) ||
		    (of_pins && *rest.text != '0'))
			return 0;
	}
	return count;
}

/* The result has two hex digits for each byte. */
static const char *parse_bytes(const struct overlay_parameter *parameter, struct span rest,
			       char *value)
{
	const char *invalid = "it must be 1 to 32 hex bytes, with colons between them";
	bool is_digits = has_name(parameter, "digits");
	bool is_clearly_hex = span_has(rest, "abcdefABCDEFxX");
	int count = count_byte_pairs(rest, is_digits || has_name(parameter, "segments") ||
						   has_name(parameter, "icons"));
	struct span byte;

	if (is_digits && is_made_of(rest, DIGITS, 2) && *rest.text != '0')
		return "it lists the grid of each digit. For the number of digits, use width=";

	/* The firmware's own form stays as it was typed. */
	if (count)
		rest.length = 0;
	for (; rest.length; count++) {
		byte = span_take_until(&rest, ":;" BLANKS);
		span_take_while(&rest, ":;" BLANKS);
		if (!is_hex_byte(byte) || count == MAX_BYTES)
			return invalid;
		if (!is_clearly_hex && number_in(byte, 16) > 9)
			return "its numbers may be decimal, but the firmware reads them as hex";
		value += sprintf(value, count ? ":%02lx" : "%02lx", number_in(byte, 16));
	}

	/* The driver would count in cells, which tells the user nothing. */
	if (has_name(parameter, "keymap") && count % 4)
		return "each key has four bytes: its row, its column, and two for its code";
	return count && count <= MAX_BYTES ? NULL : invalid;
}

static const char *parse_flag(char *value)
{
	static const char * const words[] = { "on", "off", "true", "false", "yes", "no", "0", "1" };

	if (!strcmp(value, "y") || !strcmp(value, "n"))
		strcpy(value, *value == 'y' ? "on" : "off");
	return match_string(words, ARRAY_SIZE(words), value) < 0 ? "it must be on or off" : NULL;
}

/* The other parameters that take a text take one of a few words. */
bool is_free_text(const struct overlay_parameter *parameter)
{
	return parameter->kind == TEXT && !has_name(parameter, "align") &&
	       !has_name(parameter, "scroll_mode");
}

/* Quotes around a value are a habit from the shell. Only a message may really have them. */
bool has_stray_quotes(const struct overlay_parameter *parameter, struct span value)
{
	return !has_name(parameter, "message") && value.length > 1 && strchr(QUOTES, *value.text) &&
	       *value.text == value.text[value.length - 1];
}

static const char *parse_text(const struct overlay_parameter *parameter, struct span typed,
			      char *value)
{
	static const char * const centres[] = { "centre", "centred", "centered", "middle" };

	if (is_free_text(parameter))
		span_copy(value, WORD_SIZE, typed);
	if (has_name(parameter, "align") && match_string(centres, ARRAY_SIZE(centres), value) >= 0)
		strcpy(value, "center");
	return span_has(typed, "\\#\t") ? "a text cannot have a tab, a backslash or #" : NULL;
}

/* Returns a line to append to a refusal, or "" for NULL. It lasts until the next call. */
const char *parameter_example(const struct overlay_parameter *parameter)
{
	static const char * const by_name[][2] = {
		{ "clk", "5" }, { "data", "6" }, { "speed", "100000" }, { "rotate", "180" },
		{ "poll", "20" }, { "refresh", "1000" }, { "scroll_step_ms", "250" },
		{ "width", "4" }, { "align", "right" }, { "scroll_mode", "bounce" },
		{ "trigger", "timer" }, { "keymap", "01:00:00:1c" }, { "icons", "04:00" },
		{ "segments", "00:01:02:03:04:05:06:07" },
	};
	static const char * const by_kind[] = {
		[TEXT] = "kitchen", [NUMBER] = "2", [FLAG] = "on", [BYTES] = "03:02:01:00",
	};
	static char text[WORD_SIZE];
	const char *value;

	if (!parameter)
		return "";
	value = parameter_is_pin(parameter) ? "26" : by_kind[parameter->kind];
	for (size_t i = 0; i < ARRAY_SIZE(by_name); i++)
		if (has_name(parameter, by_name[i][0]))
			value = by_name[i][1];
	sprintf(text, "\nExample: %s=%s", parameter->name, value);
	return text;
}

/*
 * The range of the value is validated later, by the driver's code. So is the length of a text:
 * one that is too long is cut here to a length that is still too long.
 */
bool parse_value(const struct overlay_parameter *parameter, struct span typed, char *value,
		 struct refusal *why)
{
	const char *error;

	if (!has_name(parameter, "message"))
		typed = span_trim(typed, BLANKS);
	while (has_stray_quotes(parameter, typed))
		typed = span_trim(span_between(typed.text + 1, span_end(typed) - 1), BLANKS);
	span_copy(value, WORD_SIZE, typed);
	for (char *letter = value; parameter->kind != BYTES && *letter; letter++)
		*letter = tolower(*letter);

	if (parameter->kind == NUMBER)
		error = parse_number(parameter, typed, value);
	else if (parameter->kind == BYTES)
		error = parse_bytes(parameter, typed, value);
	else if (parameter->kind == FLAG)
		error = parse_flag(value);
	else
		error = parse_text(parameter, typed, value);
	return !error || refuse(why, "'%s=%.*s' is not valid: %s.%s", parameter->name,
				min_t(int, typed.length, LINE_LIMIT), typed.text, error,
				parameter_example(parameter));
}
