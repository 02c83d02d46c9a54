/* SPDX-License-Identifier: GPL-2.0-only */
/* How the helper's functions report errors. */

#ifndef ERROR_H
#define ERROR_H

#include <err.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/* The exit status for a wrong command line */
#define EXIT_USAGE	2

/* The reason why some input is refused, for the caller to print */
struct refusal {
	/* Whole sentences, with no line end after the last */
	char text[1024];
};

__attribute__((format(printf, 2, 3)))
bool refuse(struct refusal *why, const char *format, ...);
void *must_have(void *memory);

#endif
