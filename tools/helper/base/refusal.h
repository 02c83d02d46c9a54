/* SPDX-License-Identifier: GPL-2.0-only */
/* The reason why some input is refused, for the caller to print. */

#ifndef REFUSAL_H
#define REFUSAL_H

#include <stdbool.h>
#include <stdio.h>

struct refusal {
	/* Whole sentences, with no line end after the last */
	char text[1024];
};

__attribute__((format(printf, 2, 3)))
bool refuse(struct refusal *why, const char *format, ...);

#endif
