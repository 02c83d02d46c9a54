// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rounds a number to fit a display. The arithmetic is done on its decimal digits, so it is
 * exact for any length. Only the driver knows the board and the font, so it is asked what fits.
 */

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "base/file.h"
#include "base/span.h"
#include "panel/number.h"

#define UNICODE_MINUS	"\xe2\x88\x92"
#define UTF8_LONGEST	4

/* The parts point into the text that was typed. */
struct number {
	bool negative;
	struct span whole;
	struct span decimals;
	bool blank_before_unit;
	struct span unit;
};

static bool continues_character(char byte)
{
	return (byte & 0xc0) == 0x80;
}

/* False if the unit could be more of the number: 12:34, 1,234.5, 1 000, 1e-05, 4k7 or 0xff. */
static bool has_plain_unit(const struct number *number)
{
	const char *unit = number->unit.text;

	if (!number->unit.length)
		return true;
	if (strchr(DIGITS ".,:+-", *unit))
		return false;
	if (number->blank_before_unit)
		return true;
	if (tolower(*unit) == 'x' && isxdigit(unit[1]))
		return false;

	do {
		unit++;
	} while (continues_character(*unit));
	return !isdigit(unit[*unit == '+' || *unit == '-']);
}

/* vcgencmd prints temp=47.2'C. A line with a second = has several values, or is an error. */
static const char *skip_name(const char *text)
{
	const char *end = text + strcspn(text, "=" BLANKS);

	return isalpha(*text) && *end == '=' && !strchr(end + 1, '=') ? end + 1 : text;
}

static bool parse_number(const char *text, struct number *number)
{
	struct span rest = span_of(skip_name(text + strspn(text, BLANKS)));

	number->negative = span_take(&rest, "-") || span_take(&rest, UNICODE_MINUS);
	if (!number->negative)
		span_take(&rest, "+");

	number->whole = span_take_while(&rest, DIGITS);
	if (!span_take(&rest, "."))
		span_take(&rest, ",");
	number->decimals = span_take_while(&rest, DIGITS);

	number->blank_before_unit = span_take_while(&rest, BLANKS).length;
	number->unit = span_trim(rest, BLANKS);
	if (span_is(number->unit, "'C"))
		number->unit = span_of("°C");

	return (number->whole.length || number->decimals.length) && has_plain_unit(number);
}

static void add_one(char *last_digit)
{
	while (*last_digit == '9')
		*last_digit-- = '0';
	++*last_digit;
}

/* Writes the number with so many decimals, rounded half away from zero, and then its unit. */
static void print_number(char *text, const struct number *number, int decimals)
{
	char digits[FILE_SIZE];
	int length, zeros, whole;

	/* The first 0 is room for a carry. */
	length = sprintf(digits, "0%.*s%.*s", SPAN(number->whole), decimals, number->decimals.text);
	if (decimals < number->decimals.length && number->decimals.text[decimals] >= '5')
		add_one(&digits[length - 1]);

	zeros = strspn(digits, "0");
	whole = MAX(length - decimals - zeros, 1);
	sprintf(text, "%s%.*s%s%s%s%.*s", number->negative && zeros < length ? "-" : "", whole,
		&digits[length - decimals - whole], decimals ? "." : "", &digits[length - decimals],
		number->blank_before_unit && number->unit.length ? " " : "", SPAN(number->unit));
}

static bool fits_with(const struct display *display, char *text, const struct number *number,
		      int decimals)
{
	print_number(text, number, decimals);
	return display_fits(display, text);
}

/* Drops the blank before the unit, then decimals, and then the unit from its end. */
static bool shorten_to_fit(const struct display *display, char *text, struct number *number)
{
	int width = read_number(display->dir, "num_chars"), decimals;

	if (fits_with(display, text, number, number->decimals.length))
		return true;

	number->blank_before_unit = false;
	for (decimals = MIN(number->decimals.length, width); decimals >= 0; decimals--)
		if (fits_with(display, text, number, decimals))
			return true;

	number->unit.length = MIN(number->unit.length, UTF8_LONGEST * width);
	while (number->unit.length--)
		if (!continues_character(number->unit.text[number->unit.length]) &&
		    fits_with(display, text, number, 0))
			return true;
	return false;
}

/* Returns how many of a character fit before the text. */
static int count_room(const struct display *display, char filler, const char *text)
{
	char buffer[FILE_SIZE], *start = buffer + sizeof(buffer) - strlen(text) - 1;
	int count = -1;

	memcpy(start, text, strlen(text) + 1);
	do {
		*--start = filler;
		count++;
	} while (start > buffer && display_fits(display, start));
	return count;
}

/* The text is padded with blanks, because a change of align would move the next text too. */
static int count_blanks(const struct display *display, const char *text)
{
	char measure[FILE_SIZE], *point;

	/* A matrix would squeeze a point to fit one more blank. A ! is as wide, and stays so. */
	snprintf(measure, sizeof(measure), "%s", text);
	point = strchr(measure, '.');
	if (point && display_is_matrix(display))
		*point = '!';
	return count_room(display, ' ', measure);
}

/* Replaces a typed text with the one to show. Returns false if it is not a number. */
bool fit_number(const struct display *display, char text[FILE_SIZE])
{
	char fitted[FILE_SIZE];
	struct number number;
	int count;

	if (!parse_number(text, &number))
		return false;

	if (shorten_to_fit(display, fitted, &number)) {
		count = count_blanks(display, fitted);
		memset(text, ' ', count);
		memcpy(text + count, fitted, strlen(fitted) + 1);
	} else {
		count = count_room(display, '-', "");
		memset(text, '-', count);
		text[count] = '\0';
	}
	return true;
}
