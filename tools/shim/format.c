// SPDX-License-Identifier: GPL-2.0-only
/* The driver's messages in user space, with the formats that only the kernel's printf knows. */

#include <stdarg.h>

#include "device.h"

/* %*pbl: the bits that are set, as in 0-3,5 */
static void print_bit_list(FILE *out, int bits, const unsigned long *map)
{
	const char *comma = "";
	int first, last;

	for (first = 0; first < bits; first++) {
		if (!test_bit(first, map))
			continue;
		for (last = first; last + 1 < bits && test_bit(last + 1, map); last++)
			;
		fprintf(out, last > first ? "%s%d-%d" : "%s%d", comma, first, last);
		comma = ",";
		first = last;
	}
}

/* Prints the conversion at @format, and returns its length. */
static int print_conversion(FILE *out, const char *format, va_list *arguments)
{
	int length = 2 + strspn(format + 1, "0123456789#-.*lz"), star = 0;
	char plain[16];

	snprintf(plain, sizeof(plain), "%.*s", length, format);
	if (strchr(plain, '*'))
		star = va_arg(*arguments, int);

	if (!strncmp(format, "%pfwP", 5)) {
		fputs(va_arg(*arguments, struct fwnode_handle *)->name, out);
		return 5;
	} else if (!strncmp(format, "%*pbl", 5)) {
		print_bit_list(out, star, va_arg(*arguments, unsigned long *));
		return 5;
	} else if (!strncmp(format, "%*pE", 4) || !strncmp(format, "%.*s", 4)) {
		fprintf(out, "%.*s", star, va_arg(*arguments, char *));
		return 4;
	}

	if (strchr(plain, 's'))
		fprintf(out, plain, va_arg(*arguments, char *));
	else if (strpbrk(plain, "lz"))
		fprintf(out, plain, va_arg(*arguments, long));
	else
		fprintf(out, plain, strcmp(plain, "%%") ? va_arg(*arguments, int) : 0);
	return length;
}

int scnprintf(char *text, size_t size, const char *format, ...)
{
	FILE *out = fmemopen(text, size, "w");
	va_list arguments;

	*text = '\0';
	if (!out)
		return 0;

	va_start(arguments, format);
	while (*format) {
		if (*format == '%')
			format += print_conversion(out, format, &arguments);
		else
			fputc(*format++, out);
	}
	va_end(arguments);
	fclose(out);
	text[size - 1] = '\0';
	return strlen(text);
}
