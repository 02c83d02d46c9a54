/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's macros and helpers that the driver needs, for a build in user space. */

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
#define BIT_ULL(n)		(1ULL << (n))
#define BITS_PER_BYTE		8
#define DECLARE_BITMAP(name, bits) unsigned long name[(bits) / LONG_WIDTH + 1]
#define ERR_PTR(error)		((void *)(long)(error))
#define GENMASK(high, low)	((~0UL << (low)) & (~0UL >> (8 * sizeof(long) - 1 - (high))))
#define IS_ERR(pointer)		((unsigned long)(pointer) > -4096UL)
#define MODULE_DEVICE_TABLE(bus, table)
#define READ_ONCE(value)	(value)
#define cond_resched()
#define div_u64(a, b)		((u64)(a) / (u32)(b))
#define kvfree			free
#define kvmalloc(size, ...)	malloc(size)
#define max(a, b)		max_t(long, a, b)
#define min(a, b)		min_t(long, a, b)
#define max_t(type, a, b)	({ type x_ = (a), y_ = (b); x_ > y_ ? x_ : y_; })
#define min_t(type, a, b)	({ type x_ = (a), y_ = (b); x_ < y_ ? x_ : y_; })
#define swap(a, b) \
	({ __auto_type a_ = &(a); typeof(a_) b_ = &(b); typeof(*a_) t_ = *a_; \
	   *a_ = *b_; *b_ = t_; })

struct of_device_id {
	const char *compatible;
	const void *data;
};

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

static inline u64 div64_u64_rem(u64 dividend, u64 divisor, u64 *remainder)
{
	*remainder = dividend % divisor;
	return dividend / divisor;
}

static inline void bitmap_or(unsigned long *to, const unsigned long *a, const unsigned long *b,
			     unsigned int bits)
{
	unsigned int i;

	for (i = 0; i * LONG_WIDTH < bits; i++)
		to[i] = a[i] | b[i];
}

/* Reads a decimal number, or N for the last bit, that follows @prefix. */
static inline bool bitmap_number(const char **text, const char *prefix, unsigned int bits,
				 u64 *value)
{
	const char *start = *text + strlen(prefix);

	if (strncmp(*text, prefix, strlen(prefix)) || (*start != 'N' && !isdigit(*start)))
		return false;
	*text = start + 1;
	*value = *start == 'N' ? bits - 1 : strtoull(start, (char **)text, 10);
	return true;
}

/* The driver hands over one region: nothing, a bit, or a range with an optional :used/group. */
static inline int bitmap_parselist(const char *text, unsigned long *map, unsigned int bits)
{
	u64 first = 0, last = bits - 1, used = 1, group = 1, bit;
	bool range = !strncasecmp(text, "all", 3);

	memset(map, 0, (bits + LONG_WIDTH - 1) / LONG_WIDTH * sizeof(*map));
	if (!*text)
		return 0;

	if (range) {
		text += 3;
	} else if (bitmap_number(&text, "", bits, &first)) {
		last = first;
		range = bitmap_number(&text, "-", bits, &last);
	}
	if (range && bitmap_number(&text, ":", bits, &used) &&
	    !bitmap_number(&text, "/", bits, &group))
		return -EINVAL;
	if (*text || first > last || !group || group > UINT_MAX || used > group)
		return -EINVAL;
	if (last >= bits)
		return -ERANGE;

	for (bit = first; bit <= last; bit++)
		if ((bit - first) % group < used)
			__set_bit(bit, map);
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
