/* SPDX-License-Identifier: GPL-2.0-only */
/* Memory that is there, or the program ends. */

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
