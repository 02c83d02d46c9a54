// SPDX-License-Identifier: GPL-2.0-only
/* Turns a value as people type it into the one form that the firmware takes. */

#include "parse/spelling.h"
#include "overlay/pin.h"

#define HEX_DIGITS	DIGITS "abcdefABCDEF"
#define MAX_DIGITS	9
/* A chip has 16 grids or segments at most. */
#define LAST_PIN	0x0f

static bool is_made_of(struct span text, const char *set, int most)
{
	return text.length && text.length <= most && !span_trim(text, set).length;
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

/* Returns the zeros that the unit adds, or -1 if the parameter has no such unit. */
static int zeros_of_unit(const struct overlay_parameter *parameter, struct span unit)
{
	static const struct {
		bool is_time;
		const char *unit;
		int zeros;
	} units[] = {
		{ false, "hz", 0 }, { false, "k", 3 }, { false, "khz", 3 }, { false, "m", 6 },
		{ false, "mhz", 6 }, { false, "k hz", 3 }, { false, "m hz", 6 },
		{ true, "ms", 0 }, { true, "s", 3 },
	};
	bool is_time = strstr(parameter->property, "-ms") || has_name(parameter, "poll");
	size_t i;

	if (!unit.length)
		return 0;
	for (i = 0; i < ARRAY_SIZE(units) && (is_time || has_name(parameter, "speed")); i++)
		if (units[i].is_time == is_time && span_is(unit, units[i].unit))
			return units[i].zeros;
	return -1;
}

/* Returns the GPIO on that pin of a Raspberry Pi's header, or -1. */
int gpio_on_header_pin(unsigned int number)
{
	struct pin pin = { .on_pi = true };

	for (pin.gpio = 0; header_pin(&pin); pin.gpio++)
		if (header_pin(&pin) == (int)number)
			return pin.gpio;
	return -1;
}

/* Returns whether the value names a pin, as GPIO5 does. */
static bool spell_pin(struct typing *typing, struct span typed, struct setting *setting)
{
	struct span digits = typed;
	int gpio;

	if (span_take(&digits, "gpio") || span_take(&digits, "gp") || span_take(&digits, "bcm")) {
		span_take_while(&digits, " _");
		sprintf(setting->value, "%lu", number_in(digits, 10));
		return is_made_of(digits, DIGITS, 3);
	}
	if (!span_take(&digits, "pin") && !span_take(&digits, "p"))
		return false;

	span_take_while(&digits, " ");
	if (!is_made_of(digits, DIGITS, 2))
		return false;

	typing_mistake(typing, "%s=%.*s may be a pin of the header, or a GPIO. %s", setting->name,
		       SPAN(typed), "Give the number of the GPIO.");
	gpio = gpio_on_header_pin(number_in(digits, 10));
	sprintf(setting->value, "%lu", typing->choice || gpio < 0 ? number_in(digits, 10) : gpio);
	return true;
}

/* Returns whether the value is a number. It is then in decimal, with no unit. */
static bool spell_number(struct typing *typing, const struct overlay_parameter *parameter,
			 struct span typed, struct setting *setting)
{
	struct span rest = typed, whole, fraction = { "" }, octal;
	unsigned long long number;
	int zeros, i;

	if (parameter_is_pin(parameter) && spell_pin(typing, typed, setting))
		return true;
	if (span_take(&rest, "0x")) {
		sprintf(setting->value, "%lu", number_in(rest, 16));
		return is_made_of(rest, HEX_DIGITS, 7);
	}

	whole = span_take_while(&rest, DIGITS);
	if (span_take(&rest, ".")) {
		fraction = span_take_while(&rest, DIGITS);
		if (!fraction.length)
			return false;
	}
	zeros = zeros_of_unit(parameter, span_trim(rest, BLANKS));
	if (!is_made_of(whole, DIGITS, MAX_DIGITS) || fraction.length > zeros)
		return false;

	number = number_in(whole, 10);
	for (i = 0; i < zeros; i++)
		number = number * 10 + (i < fraction.length ? fraction.text[i] - '0' : 0);

	octal = whole;
	if (!zeros && span_take_while(&octal, "0").length && number > 7 &&
	    is_made_of(octal, "01234567", MAX_DIGITS)) {
		typing_mistake(typing,
			       "%s=%.*s has a leading zero, so the firmware would read it as %lu.",
			       setting->name, SPAN(typed), number_in(octal, 8));
		number = number_in(octal, typing->choice ? 8 : 10);
	}
	sprintf(setting->value, "%llu", number);
	return number <= UINT_MAX;
}

/* One or two hex digits, perhaps after 0x */
bool is_hex_byte(struct span text)
{
	span_take(&text, "0x");
	return is_made_of(text, HEX_DIGITS, 2);
}

/* Reads bytes that are apart. Returns their number, or 0. */
static int split_bytes(struct span rest, int base, u8 bytes[MAX_BYTES])
{
	struct span byte;
	int count = 0;

	while (rest.length) {
		byte = span_take_until(&rest, ":;," BLANKS);
		if (!is_hex_byte(byte) || count == MAX_BYTES)
			return 0;
		bytes[count++] = number_in(byte, base);
		span_take_while(&rest, ":;," BLANKS);
	}
	return count;
}

/* Reads bytes of so many digits each, which may be run together. Returns their number, or 0. */
static int cut_bytes(struct span rest, int digits, u8 bytes[MAX_BYTES])
{
	int count = 0;

	while (rest.length) {
		span_take(&rest, ":");
		if (rest.length < digits || count == MAX_BYTES ||
		    !is_made_of((struct span) { rest.text, digits }, HEX_DIGITS, digits))
			return 0;
		bytes[count++] = number_in((struct span) { rest.text, digits }, 16);
		rest = span_between(rest.text + digits, span_end(rest));
	}
	return count;
}

static bool print_bytes(struct setting *setting, const u8 *bytes, int count)
{
	char *end = setting->value;
	int i;

	for (i = 0; i < count; i++)
		end += sprintf(end, i ? ":%02x" : "%02x", bytes[i]);
	return count;
}

static bool fit_the_pins(const u8 *bytes, int count)
{
	while (count--)
		if (bytes[count] > LAST_PIN)
			return false;
	return true;
}

static bool spell_digit_count(struct typing *typing, struct span typed, struct setting *setting)
{
	u8 number = number_in(typed, 10);

	typing_mistake(typing, "digits=%u may be the number of digits, or the grid of just one.",
		       number);
	if (typing->choice)
		return print_bytes(setting, &number, 1);
	strcpy(setting->name, "width");
	return sprintf(setting->value, "%u", number);
}

/* Returns whether the value is a list of bytes. They then have two hex digits each. */
static bool spell_bytes(struct typing *typing, const struct overlay_parameter *parameter,
			struct span typed, struct setting *setting)
{
	bool of_pins = has_name(parameter, "digits") || has_name(parameter, "segments") ||
		       has_name(parameter, "icons");
	u8 hex[MAX_BYTES], decimal[MAX_BYTES];
	int count = cut_bytes(typed, 2, hex);

	if (has_name(parameter, "digits") && is_made_of(typed, DIGITS, 2) && *typed.text != '0')
		return spell_digit_count(typing, typed, setting);

	if (count && (!of_pins || fit_the_pins(hex, count))) {
		span_copy(setting->value, WORD_SIZE, typed);
		return true;
	}
	if (of_pins && typed.length > 2 && is_made_of(typed, HEX_DIGITS, MAX_BYTES)) {
		typing_mistake(typing, "%s=%.*s would be read as hex bytes of two digits each.",
			       setting->name, SPAN(typed));
		return print_bytes(setting, hex, cut_bytes(typed, 1, hex));
	}

	count = split_bytes(typed, 16, hex);
	if (count && !span_has(typed, "abcdefABCDEFxX") && split_bytes(typed, 10, decimal) &&
	    memcmp(hex, decimal, count)) {
		typing_mistake(typing, "%s=%.*s may be decimal, but the firmware reads hex.",
			       setting->name, SPAN(typed));
		return print_bytes(setting, typing->choice ? hex : decimal, count);
	}
	return print_bytes(setting, hex, count);
}

static void spell_word(struct span typed, struct setting *setting)
{
	char *letter;

	span_copy(setting->value, WORD_SIZE, typed);
	for (letter = setting->value; *letter; letter++)
		*letter = tolower(*letter);
}

static bool spell_flag(struct span typed, struct setting *setting)
{
	static const char * const words[] = { "on", "off", "true", "false", "yes", "no", "0", "1" };

	if (span_is(typed, "y") || span_is(typed, "n"))
		typed = span_of(span_is(typed, "y") ? "on" : "off");
	spell_word(typed, setting);
	return match_string(words, ARRAY_SIZE(words), setting->value) >= 0;
}

/* The others that take a text take one of a few words. */
bool is_free_text(const struct overlay_parameter *parameter)
{
	return parameter->kind == TEXT && !has_name(parameter, "align") &&
	       !has_name(parameter, "scroll_mode");
}

static bool spell_text(const struct overlay_parameter *parameter, struct span typed,
		       struct setting *setting)
{
	static const char * const centres[] = { "centre", "centred", "centered", "middle" };
	int i;

	if (is_free_text(parameter))
		span_copy(setting->value, WORD_SIZE, typed);
	else
		spell_word(typed, setting);
	if (has_name(parameter, "align") &&
	    match_string(centres, ARRAY_SIZE(centres), setting->value) >= 0)
		strcpy(setting->value, "center");

	for (i = 0; i < typed.length; i++)
		if (iscntrl(typed.text[i]))
			return false;
	return !span_has(typed, "\\#,");
}

/**
 * spell_value() - make a setting of a value as it was typed
 * @typing: gets any mistake
 * @parameter: what it is a value of
 * @typed: the value; its text is NULL if the name stood alone
 * @setting: the result, which is for another parameter if that is what the value suggests
 *
 * Whether the value is in range is the judge's business. So is a text that is too long, which
 * is cut here to a length that is still too long.
 */
void spell_value(struct typing *typing, const struct overlay_parameter *parameter,
		 struct span typed, struct setting *setting)
{
	static const char * const forms[] = {
		[TEXT] = "a text with no comma, and no tab, backslash or #",
		[NUMBER] = "a decimal number",
		[FLAG] = "on, off or nothing",
		[BYTES] = "1 to 32 hex bytes, with colons between them",
	};
	u8 bytes[MAX_BYTES];
	bool valid;

	*setting = (struct setting) { .has_value = typed.text };
	strcpy(setting->name, parameter->name);
	if (typed.text && !has_name(parameter, "message"))
		typed = span_trim(typed, BLANKS);

	if (!typed.text)
		valid = parameter->kind == FLAG;
	else if (parameter->kind == NUMBER)
		valid = spell_number(typing, parameter, typed, setting);
	else if (parameter->kind == BYTES)
		valid = spell_bytes(typing, parameter, typed, setting);
	else if (parameter->kind == FLAG)
		valid = spell_flag(typed, setting);
	else
		valid = spell_text(parameter, typed, setting);

	/* The driver counts in cells, which would tell the user nothing. */
	if (valid && has_name(parameter, "keymap") &&
	    cut_bytes(span_of(setting->value), 2, bytes) % 4)
		typing_hopeless(typing, "keymap=%s is not whole keys. %s", setting->value,
				"Give each four bytes: its row, its column, and two for its code.");
	if (!valid)
		typing_hopeless(typing, "The parameter '%s%s%.*s' is not valid. Give it %s.",
				parameter->name, typed.text ? "=" : "",
				min_t(int, typed.length, LINE_LIMIT), typed.text ?: "",
				forms[parameter->kind]);
}
