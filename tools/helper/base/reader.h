/* SPDX-License-Identifier: GPL-2.0-only */
/* Lines of standard input, in bounded memory. */

#ifndef READER_H
#define READER_H

#include <stdbool.h>
#include <stddef.h>

struct line {
	/* With its LF or CR, if it has one. It is valid until the next call. */
	const char *text;
	size_t length;
	/* Counted from 1, by LFs */
	unsigned long number;
	/* The line goes on beyond the length. The rest will be skipped. */
	bool cut;
};

bool read_line(struct line *line);
bool line_is_waiting(void);
bool line_is_blank(const struct line *line);
size_t drop_terminal_codes(char *text, size_t length);

#endif
