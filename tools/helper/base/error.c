// SPDX-License-Identifier: GPL-2.0-only
/* How the helper's functions report errors. */

#include <stdarg.h>

#include "base/error.h"

/* Fills in the cause, unless @why is NULL, and returns false. */
bool refuse(struct refusal *why, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	if (why)
		vsnprintf(why->text, sizeof(why->text), format, arguments);
	va_end(arguments);
	return false;
}

/* Ends the program if an allocation has failed. */
void *must_have(void *memory)
{
	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}
