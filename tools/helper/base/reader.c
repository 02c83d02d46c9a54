// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines of standard input, in bounded memory. stdio can neither limit a line
 * that has NUL bytes, nor say whether the next one has arrived.
 *
 * A CR ends a line too, as a progress meter writes it. Such a meter erases its
 * line with spaces, and puts its CR before or after each reading. So a piece
 * that is blank counts only at an LF, and nothing between CR and LF never does.
 */

#include <ctype.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/reader.h"
#include "base/span.h"
#include "base/stop.h"

static struct {
	char buffer[16384];
	/* The bytes that have been read, but not yet looked at */
	char *start;
	size_t length;
	unsigned long newlines;
	/* A piece has been returned since the last LF. */
	bool after_text;
	bool skipping;
	bool ended;
	/* The next line to return, if it has a text */
	struct line next;
} input = { .start = input.buffer };

/* The length of the terminal code at its start, such as ESC [ 31 m or ESC ( B; or 0. */
static size_t code_length(struct span text)
{
	struct span rest = text;

	if (*text.text != '\e' || (!span_take(&rest, "\e[") && !span_take(&rest, "\e(")))
		return 0;
	span_take_while(&rest, DIGITS ";:?");
	return rest.length && isalpha(*rest.text) ? rest.text + 1 - text.text : 0;
}

/* Removes the codes that colour a terminal's text or move its cursor. Returns the new length. */
size_t drop_terminal_codes(char *text, size_t length)
{
	const char *from = text, *end = text + length;
	char *to = text;

	while (from < end) {
		length = code_length(span_between(from, end));
		if (!length)
			*to++ = *from;
		from += length ?: 1;
	}
	return to - text;
}

bool line_is_blank(const struct line *line)
{
	struct span text = { line->text, line->length };

	return !line->cut && !span_trim(text, BLANKS "\r\n").length;
}

/* The length of the first piece in the buffer, or 0 if its CR or LF is missing. */
static size_t whole_piece(void)
{
	struct span rest = { input.start, input.length }, piece = span_take_until(&rest, "\r\n");

	return rest.length ? piece.length + 1 : 0;
}

static void read_more(void)
{
	ssize_t got;

	input.start = memmove(input.buffer, input.start, input.length);
	got = read(STDIN_FILENO, input.start + input.length, sizeof(input.buffer) - input.length);
	if (got < 0)
		err(EXIT_FAILURE, "standard input");
	input.length += got;
	input.ended = !got;
}

/* Takes a piece out of the buffer, and makes it the next line if it counts as one. */
static void take_piece(size_t length)
{
	char last = input.start[length - 1];
	struct line line = {
		.text = input.start,
		.number = input.newlines + 1,
		.cut = last != '\n' && last != '\r' && !input.ended,
	};
	bool counts;

	line.length = line.cut ? length : drop_terminal_codes(input.start, length);
	if (last == '\n')
		counts = line.length > 1 || !input.after_text;
	else
		counts = !line_is_blank(&line) || (last != '\r' && !input.after_text);
	if (counts && !input.skipping)
		input.next = line;

	input.after_text = last != '\n' && (input.after_text || counts);
	input.skipping = line.cut;
	input.newlines += last == '\n';
	input.start += length;
	input.length -= length;
}

/* Returns whether there is a line to return. The wait is for each read. */
static bool fill(long long wait_ms)
{
	struct pollfd in = { STDIN_FILENO, POLLIN };

	while (!input.next.text && (input.length || !input.ended)) {
		if (whole_piece() || input.ended || input.length == sizeof(input.buffer))
			take_piece(whole_piece() ?: input.length);
		else if (wait_for(&in, 1, wait_ms))
			read_more();
		else
			break;
	}
	return input.next.text;
}

/* Returns false at the end of the input, or once a stop has been requested. */
bool read_line(struct line *line)
{
	if (stop_requested() || !fill(FOREVER))
		return false;

	*line = input.next;
	input.next.text = NULL;
	return true;
}

/* Whether read_line() would return a line at once. */
bool line_is_waiting(void)
{
	return !input.skipping && fill(0);
}
