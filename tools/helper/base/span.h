/* SPDX-License-Identifier: GPL-2.0-only */
/* A piece of a longer text, with no NUL of its own. */

#ifndef SPAN_H
#define SPAN_H

#include <stdbool.h>
#include <stdio.h>

#define BLANKS		" \t"
#define DIGITS		"0123456789"
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

/* The arguments for "%.*s" */
#define SPAN(span)	(span).length, (span).text

/* Copies as much of a string as fits into an array. */
#define copy_string(array, text)	snprintf(array, sizeof(array), "%s", text)

struct span {
	const char *text;
	int length;
};

struct span span_of(const char *text);
struct span span_between(const char *start, const char *end);
const char *span_end(struct span span);
struct span span_trim(struct span span, const char *set);
struct span span_take_while(struct span *rest, const char *set);
struct span span_take_until(struct span *rest, const char *set);
bool span_take(struct span *rest, const char *prefix);
bool span_is(struct span span, const char *text);
bool span_has(struct span span, const char *set);
void span_copy(char *to, size_t size, struct span span);

#endif
