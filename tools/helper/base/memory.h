/* SPDX-License-Identifier: GPL-2.0-only */
/* Ends the program if an allocation has failed. */

#ifndef MEMORY_H
#define MEMORY_H

#include <err.h>
#include <stdlib.h>

static inline void *must_have(void *memory)
{
	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

#endif
