// SPDX-License-Identifier: GPL-2.0-only
/* A piece of a longer text, with no NUL of its own. A set is a string of single characters. */

#include <string.h>

#include "base/span.h"

static bool is_in(char c, const char *set)
{
	return c && strchr(set, c);
}

static struct span take(struct span *rest, int length)
{
	struct span taken = { rest->text, length };

	rest->text += length;
	rest->length -= length;
	return taken;
}

/* Takes the first characters that are all in the set, or all not in it. */
static struct span take_run(struct span *rest, const char *set, bool in_set)
{
	int length = 0;

	while (length < rest->length && is_in(rest->text[length], set) == in_set)
		length++;
	return take(rest, length);
}

struct span span_of(const char *text)
{
	return (struct span) { text, strlen(text) };
}

struct span span_between(const char *start, const char *end)
{
	return (struct span) { start, end - start };
}

const char *span_end(struct span span)
{
	return span.text + span.length;
}

/* Returns it without the characters of the set at either end. */
struct span span_trim(struct span span, const char *set)
{
	span_take_while(&span, set);
	while (span.length && is_in(span.text[span.length - 1], set))
		span.length--;
	return span;
}

/* Takes the characters of the set from the start of @rest, and returns them. */
struct span span_take_while(struct span *rest, const char *set)
{
	return take_run(rest, set, true);
}

/* Takes all that comes before the first character of the set, and returns it. */
struct span span_take_until(struct span *rest, const char *set)
{
	return take_run(rest, set, false);
}

/* Takes the prefix, ignoring case. Returns whether it was there. */
bool span_take(struct span *rest, const char *prefix)
{
	int length = strlen(prefix);

	if (length > rest->length || strncasecmp(rest->text, prefix, length))
		return false;
	take(rest, length);
	return true;
}

/* Whether it is that text, ignoring case. */
bool span_is(struct span span, const char *text)
{
	return span_take(&span, text) && !span.length;
}

bool span_has(struct span span, const char *set)
{
	span_take_until(&span, set);
	return span.length;
}

/* Copies as much as fits into a string. */
void span_copy(char *to, size_t size, struct span span)
{
	size_t length = (size_t)span.length < size ? span.length : size - 1;

	memmove(to, span.text, length);
	to[length] = '\0';
}
