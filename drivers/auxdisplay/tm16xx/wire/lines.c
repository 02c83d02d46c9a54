// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sets one line, and finds out when the pin has changed.
 *
 * A GPIO write can be posted, and reach its pin long after the call returns. So
 * each line is read back after a write, and every time counts from that read.
 */

#include <linux/bits.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "compat.h"
#include "lines.h"

/* It may return early. TASK_IDLE keeps the thread out of the load average. */
void tm16xx_sleep_until(ktime_t deadline)
{
	set_current_state(TASK_IDLE);
	schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS);
}

/* @drive is the state that the line is already in. */
void tm16xx_line_init(struct tm16xx_line *line, struct gpio_desc *gpio, enum tm16xx_drive drive,
		      int *error)
{
	line->gpio = gpio;
	line->can_sleep = gpiod_cansleep(gpio);
	line->tick_ns = ktime_get_resolution_ns();
	line->error = error;
	line->drive = drive;
}

static int tm16xx_keep_error(struct tm16xx_line *line, int ret)
{
	if (ret < 0 && !*line->error)
		*line->error = ret;

	return ret;
}

bool tm16xx_line_get(struct tm16xx_line *line)
{
	int ret = line->can_sleep ? gpiod_get_value_cansleep(line->gpio) :
				    gpiod_get_value(line->gpio);

	return tm16xx_keep_error(line, ret) > 0;
}

static void tm16xx_line_drive(struct tm16xx_line *line, enum tm16xx_drive drive)
{
	int ret;

	if (drive == TM16XX_RELEASED)
		ret = gpiod_direction_input(line->gpio);
	else if (line->drive == TM16XX_LOW || line->drive == TM16XX_HIGH)
		ret = tm16xx_gpiod_set(line->gpio, drive, line->can_sleep);
	else
		ret = gpiod_direction_output(line->gpio, drive);

	line->drive = tm16xx_keep_error(line, ret) < 0 ? TM16XX_AFTER_ERROR : drive;
}

/* Returns the nanoseconds from @since to the first read that finds @level, or TM16XX_NEVER. */
static u32 tm16xx_line_watch(struct tm16xx_line *line, bool level, ktime_t since)
{
	u32 waited_ns;

	do {
		waited_ns = min_t(s64, ktime_get() - since, TM16XX_TIMEOUT_NS);
		if (tm16xx_line_get(line) == level)
			return waited_ns;
		if (waited_ns <= TM16XX_SPIN_NS)
			continue;

		/* The rise of a released line is being measured, so do not sleep then. */
		if (line->drive == TM16XX_RELEASED)
			cond_resched();
		else
			tm16xx_wait_until(since + 3 * waited_ns);
	} while (waited_ns < TM16XX_TIMEOUT_NS && !*line->error);

	return TM16XX_NEVER;
}

/* Waits for a slow line, such as an open-drain one. Returns how much longer the chip needs. */
static u32 tm16xx_line_follow(struct tm16xx_line *line, bool level)
{
	u32 edge_ns = tm16xx_line_watch(line, level, ktime_get());

	if (edge_ns != TM16XX_NEVER)
		return tm16xx_rise_at_chip_ns(edge_ns) - edge_ns;

	if (!*line->error) {
		line->stuck |= BIT(level);
		line->missed = true;
	}

	return 0;
}

/*
 * Drives or releases a line, and returns a time by which the pin has changed.
 *
 * It does not wait for a line that is known to be stuck, because the controller may just be
 * unable to read an output. It does not wait for a released line either, because the chip may
 * hold that low.
 */
ktime_t tm16xx_line_set(struct tm16xx_line *line, enum tm16xx_drive drive)
{
	u32 lag_ns = 0, last_lag_ns = line->lag_ns[drive];

	/* A slow line that is no longer stuck may have reached its last level only now. */
	if (unlikely(line->stuck) && tm16xx_line_get(line) == line->drive)
		line->stuck &= ~BIT(line->drive);

	tm16xx_line_drive(line, drive);
	if (tm16xx_line_get(line) == drive) {
		line->stuck &= ~BIT(drive);
		line->followed |= BIT(drive);
	} else if (line->stuck & BIT(drive)) {
		line->missed = true;
	} else if (drive != TM16XX_RELEASED) {
		lag_ns = tm16xx_line_follow(line, drive);
	}

	/* An interrupt can make a slow edge look fast, so the edge before it counts too. */
	line->lag_ns[drive] = lag_ns;
	lag_ns = max(lag_ns, last_lag_ns);

	/* The clock can be a whole tick behind, and that is 1 us on the first Raspberry Pis. */
	return ktime_get() + line->tick_ns + lag_ns;
}

/* Returns whether the line is stuck, or has been since the last call. */
bool tm16xx_line_take_fault(struct tm16xx_line *line)
{
	bool fault = line->stuck || line->missed;

	line->missed = false;

	return fault;
}

static u32 tm16xx_line_rise_once(struct tm16xx_line *line)
{
	ktime_t released;

	/* Behind a level shifter the pin reads low long before the capacitor is empty. */
	tm16xx_wait_until(tm16xx_line_set(line, TM16XX_LOW) + TM16XX_DRAIN_NS);

	released = ktime_get();
	tm16xx_line_drive(line, TM16XX_RELEASED);

	return tm16xx_line_watch(line, true, released);
}

/*
 * Measures the pull-up of a line, and leaves the line released. Returns the nanoseconds from a
 * release until the line reads high, including the GPIO call, or TM16XX_NEVER.
 *
 * Preemption can spoil one try, so this takes the median of three. If the first two agree, the
 * third is skipped, because it would cost two changes of direction.
 */
u32 tm16xx_line_time_rise(struct tm16xx_line *line)
{
	u32 first = tm16xx_line_rise_once(line), second = tm16xx_line_rise_once(line);
	u32 shorter = min(first, second), longer = max(first, second), third;

	if (longer - shorter <= shorter / 8)
		return longer;

	third = tm16xx_line_rise_once(line);

	return clamp(third, shorter, longer);
}
