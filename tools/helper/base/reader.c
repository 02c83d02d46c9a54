// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines of standard input, in bounded memory. stdio can neither limit a line
 * that has NUL bytes, nor say whether the next one has arrived.
 */

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/reader.h"
#include "base/stop.h"

static struct {
	char buffer[16384];
	/* The bytes that have been read, but not yet handed out */
	char *start;
	size_t length;
	unsigned long lines;
	bool skipping;
	bool ended;
} input = { .start = input.buffer };

/* The length of the first line in the buffer, or 0 if its newline is missing. */
static size_t whole_line(void)
{
	const char *newline = memchr(input.start, '\n', input.length);

	return newline ? newline + 1 - input.start : 0;
}

static void consume(size_t length)
{
	input.start += length;
	input.length -= length;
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

/* Returns whether there is a line to hand out. The wait is for each read. */
static bool fill(long long wait_ms)
{
	struct pollfd in = { STDIN_FILENO, POLLIN };

	while (!whole_line() && input.length < sizeof(input.buffer) && !input.ended) {
		if (!wait_for(&in, 1, wait_ms))
			return false;
		read_more();

		if (input.skipping) {
			input.skipping = !whole_line();
			consume(whole_line() ?: input.length);
		}
	}
	return input.length;
}

/* Returns false at the end of the input, or once a stop has been requested. */
bool read_line(struct line *line)
{
	if (stop_requested() || !fill(FOREVER))
		return false;

	input.skipping = !whole_line() && !input.ended;
	*line = (struct line) {
		.text = input.start,
		.length = whole_line() ?: input.length,
		.number = ++input.lines,
		.cut = input.skipping,
	};
	consume(line->length);
	return true;
}

/* Whether read_line() would return a line at once. */
bool line_is_waiting(void)
{
	return !input.skipping && fill(0);
}
