/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver's pure files take from the kernel, for a build in user space. */

#ifndef SHIM_H
#define SHIM_H

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s64 s64;

#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
#define BIT(n)			(1UL << (n))
#define BITS_PER_BYTE		8
#define DECLARE_BITMAP(name, bits) unsigned long name[(bits) / LONG_WIDTH + 1]
#define ERR_PTR(error)		((void *)(long)(error))
#define GENMASK(high, low)	((~0UL << (low)) & (~0UL >> (8 * sizeof(long) - 1 - (high))))
#define IS_ERR(pointer)		((unsigned long)(pointer) > -4096UL)
#define MODULE_DEVICE_TABLE(bus, table)
#define cond_resched()
#define kvfree			free
#define kvmalloc(size, ...)	malloc(size)
#define max(a, b)		max_t(long, a, b)
#define min(a, b)		min_t(long, a, b)
#define max_t(type, a, b)	({ type x_ = (a), y_ = (b); x_ > y_ ? x_ : y_; })
#define min_t(type, a, b)	({ type x_ = (a), y_ = (b); x_ < y_ ? x_ : y_; })
#define scnprintf		snprintf
#define swap(a, b)		swap_bytes(&(a), &(b), sizeof(a))

struct of_device_id {
	const char *compatible;
	const void *data;
};

static inline void swap_bytes(void *a, void *b, size_t size)
{
	u64 old;

	memcpy(&old, a, size);
	memmove(a, b, size);
	memcpy(b, &old, size);
}

static inline bool test_bit(unsigned int bit, const unsigned long *map)
{
	return map[bit / LONG_WIDTH] & BIT(bit % LONG_WIDTH);
}

static inline void __set_bit(unsigned int bit, unsigned long *map)
{
	map[bit / LONG_WIDTH] |= BIT(bit % LONG_WIDTH);
}

static inline bool bitmap_empty(const unsigned long *map, unsigned int bits)
{
	while (bits--)
		if (test_bit(bits, map))
			return false;
	return true;
}

static inline u64 div_u64(u64 dividend, u32 divisor)
{
	return dividend / divisor;
}

static inline u64 div64_u64_rem(u64 dividend, u64 divisor, u64 *remainder)
{
	*remainder = dividend % divisor;
	return dividend / divisor;
}

/* Only blink's parser calls these, and it is tested in the guest alone. */
static inline int bitmap_parselist(const char *text, unsigned long *map, int bits)
{
	abort();
}

static inline void bitmap_or(void *to, const void *a, const void *b, int bits)
{
	abort();
}

static inline int kstrtouint(const char *text, unsigned int base, unsigned int *result)
{
	char *end;
	unsigned long long value = strtoull(text, &end, base);

	if (!isdigit(text[*text == '+']) || end[*end == '\n'])
		return -EINVAL;
	if (value > UINT_MAX)
		return -ERANGE;
	*result = value;
	return 0;
}

static inline int kstrtou16(const char *text, unsigned int base, u16 *result)
{
	char *end;
	unsigned long value = strtoul(text, &end, base);

	if (*text == '-' || end == text || *end || value > 0xffff)
		return -EINVAL;
	*result = value;
	return 0;
}

#endif
