/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What wire/ and bus/chip.c take from the kernel, for a build on the host.
 * Time and the GPIO lines are simulated in pi.c.
 */

#ifndef SWEEP_KERNEL_H
#define SWEEP_KERNEL_H

#include "../../tools/shim/shim.h"
#include "../model/types.h"

typedef s64 ktime_t;

#define KTIME_MAX		LLONG_MAX
#define U32_MAX			UINT_MAX
#define NSEC_PER_SEC		1000000000L
#define HZ			100

#define scnprintf		snprintf
#define unlikely(x)		(x)
#define WRITE_ONCE(x, value)	((x) = (value))
#define __same_type(a, b)	__builtin_types_compatible_p(typeof(a), typeof(b))
#ifndef DIV_ROUND_UP
#define DIV_ROUND_UP(a, b)	div_round_up(a, b)
#endif

#define for_each_set_bit(bit, map, size) \
	for (unsigned long left_ = *(map) & (BIT(size) - 1); \
	     left_ && ((bit) = ffs(left_) - 1, 1); left_ &= left_ - 1)

static inline void __assign_bit(unsigned int bit, unsigned long *map, bool value)
{
	*map = (*map & ~BIT(bit)) | (unsigned long)value << bit;
}

static inline u32 min_not_zero(u32 a, u32 b)
{
	return a && a < b ? a : b;
}

static inline u64 div_round_up(u64 a, u64 b)
{
	return (a + b - 1) / b;
}

#define clamp(value, low, high)		min(max(value, low), high)
#define clamp_t(type, ...)		clamp(__VA_ARGS__)
#define ktime_add_ms(time, ms)		((time) + (ms) * 1000000LL)
#define ktime_before(a, b)		((a) < (b))

struct device;
struct gpio_desc;

/* Each run makes at most one fault, so no log line is held back. */
struct ratelimit_state { };

#define ratelimit_state_init(...)
#define ratelimit_set_flags(...)
#define __ratelimit(...)		true

#define gpiod_cansleep(...)			false
#define gpiod_get_value_cansleep		gpiod_get_value
#define gpiod_set_value_cansleep		gpiod_set_value
#define cpu_relax()
#define set_current_state(state)
#define schedule_hrtimeout(deadline, ...)	pi_sleep_until(*(deadline))
#define dev_warn(dev, ...)			((void)(dev), pi_log(__VA_ARGS__))

ktime_t ktime_get(void);
u32 ktime_get_resolution_ns(void);
void pi_sleep_until(ktime_t deadline);
void pi_log(const char *format, ...);
int gpiod_get_value(struct gpio_desc *gpio);
int gpiod_set_value(struct gpio_desc *gpio, int value);
int gpiod_direction_input(struct gpio_desc *gpio);
int gpiod_direction_output(struct gpio_desc *gpio, int value);

#endif
