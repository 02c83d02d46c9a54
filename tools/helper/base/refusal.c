// SPDX-License-Identifier: GPL-2.0-only
/* The reason why some input is refused, for the caller to print. */

#include <stdarg.h>

#include "base/refusal.h"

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
