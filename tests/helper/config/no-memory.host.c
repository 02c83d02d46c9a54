// SPDX-License-Identifier: GPL-2.0-only
/*
 * For LD_PRELOAD: allocation number FAIL_AT fails, even if the C library makes it.
 * It reports that with the same word as strace.
 */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *old, size_t size);

static int fails(void)
{
	static int count;

	if (++count != atoi(getenv("FAIL_AT")))
		return 0;
	fputs("INJECTED\n", stderr);
	errno = ENOMEM;
	return 1;
}

void *realloc(void *old, size_t size)
{
	return fails() ? NULL : __libc_realloc(old, size);
}

void *calloc(size_t count, size_t size)
{
	return fails() ? NULL : __libc_calloc(count, size);
}

void *malloc(size_t size)
{
	return calloc(1, size);
}
