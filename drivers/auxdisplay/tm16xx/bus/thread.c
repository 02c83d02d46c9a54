// SPDX-License-Identifier: GPL-2.0-only
/*
 * The thread that owns the bus. Everyone else stores the requested state and wakes
 * it. It sleeps until then, or until a scroll step, a key poll or a refresh.
 */

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/jiffies.h>
#include <linux/kthread.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/sched/cputime.h>

#include "thread.h"

/* The shortest rest between updates. It is about one scan of the grids, so nobody can see it. */
#define TM16XX_REST_NS		(4 * NSEC_PER_MSEC)
/* The refresh interval while a chip has a fault. A slow bus then has half a second to recover. */
#define TM16XX_RETRY_MS		500
/* How long open() waits for the keys at most. Only a very slow bus takes nearly that long. */
#define TM16XX_SETTLE_MS	1000

/*
 * Tells the thread that the requested state has changed. This may be called from any context,
 * and also while there is no thread.
 */
void tm16xx_bus_redraw(struct tm16xx_bus *bus)
{
	if (!atomic_xchg(&bus->dirty, true))
		rcuwait_wake_up(&bus->wait);
}

/* Starts polling a chip's keys at once. The thread need not exist yet. */
void tm16xx_bus_open_keys(struct tm16xx_bus *bus, struct tm16xx_listener *listener)
{
	WRITE_ONCE(listener->settling, true);
	WRITE_ONCE(listener->open, true);
	tm16xx_bus_redraw(bus);
	/* If a redraw was pending, the thread may be resting, and a poll does not wait for that. */
	rcuwait_wake_up(&bus->wait);
}

void tm16xx_bus_close_keys(struct tm16xx_bus *bus, struct tm16xx_listener *listener)
{
	WRITE_ONCE(listener->open, false);
	tm16xx_bus_redraw(bus);
}

static bool tm16xx_keys_are_settling(struct tm16xx_bus *bus)
{
	struct tm16xx_chip *chip;

	if (!READ_ONCE(bus->running))
		return false;

	for (chip = bus->chips; chip < bus->chips_end; chip++)
		if (tm16xx_chip_settling(chip))
			return true;

	return false;
}

/*
 * Waits until each new listener has been told which keys are down. It does not wait for a thread
 * that is absent or parked, nor for a chip that does not answer.
 */
void tm16xx_bus_await_keys(struct tm16xx_bus *bus)
{
	wait_event_killable_timeout(bus->openers, !tm16xx_keys_are_settling(bus),
				    msecs_to_jiffies(TM16XX_SETTLE_MS));
}

static void tm16xx_set_running(struct tm16xx_bus *bus, bool running)
{
	WRITE_ONCE(bus->running, running);
	wake_up(&bus->openers);
}

static ktime_t tm16xx_update_due(struct tm16xx_bus *bus)
{
	if (atomic_read(&bus->dirty))
		return bus->rest_until;

	return max(bus->rest_until, min(bus->next_change, bus->next_refresh));
}

static ktime_t tm16xx_poll_due(struct tm16xx_bus *bus)
{
	ktime_t due = KTIME_MAX;
	struct tm16xx_chip *chip;

	for (chip = bus->chips; chip < bus->chips_end; chip++)
		if (tm16xx_chip_keys_open(chip))
			due = min3(due, bus->next_poll, tm16xx_chip_read_due(chip));

	return due;
}

/* Returns when some display next changes by itself. */
static ktime_t tm16xx_render(struct tm16xx_bus *bus, struct tm16xx_state *states)
{
	ktime_t next = KTIME_MAX;
	unsigned int i;

	for (i = 0; i < TM16XX_MAX_CHIPS && bus->contents[i]; i++)
		next = min(next, tm16xx_content_render(bus->contents[i], &states[i]));

	return next;
}

static u64 tm16xx_cpu_time_ns(void)
{
	u64 user_ns, system_ns;

	task_cputime_adjusted(current, &user_ns, &system_ns);

	return user_ns + system_ns;
}

/*
 * After an update, the thread rests for as long as the update used the CPU, so updates never
 * take more than half of a core. @cpu_before_ns is its CPU time when the update @began.
 */
static void tm16xx_begin_rest(struct tm16xx_bus *bus, ktime_t began, u64 cpu_before_ns)
{
	s64 busy_ns = ktime_get() - began;

	/* It may have slept for most of that. schedule() brings the CPU time up to date. */
	if (busy_ns > TM16XX_REST_NS) {
		schedule();
		busy_ns = min_t(s64, busy_ns, tm16xx_cpu_time_ns() - cpu_before_ns);
	}

	bus->rest_until = ktime_get() + max_t(s64, busy_ns, TM16XX_REST_NS);
}

static void tm16xx_update(struct tm16xx_bus *bus)
{
	struct tm16xx_state states[TM16XX_MAX_CHIPS];
	u64 cpu_before_ns = tm16xx_cpu_time_ns();
	u32 refresh_ms = bus->config->refresh_ms;
	ktime_t now = ktime_get(), until = tm16xx_poll_due(bus);
	struct tm16xx_chip *chip;

	if (now >= bus->next_refresh) {
		/* A refresh pauses for key polls, unless they kept the last one from finishing. */
		if (bus->refreshing)
			until = KTIME_MAX;
		bus->next_refresh = refresh_ms ? ktime_add_ms(now, refresh_ms) : KTIME_MAX;
		for (chip = bus->chips; chip < bus->chips_end; chip++)
			tm16xx_chip_refresh(chip);
	}

	/* The exchange comes before the render, so a change that it misses sets this again. */
	atomic_xchg(&bus->dirty, false);
	bus->next_change = tm16xx_render(bus, states);

	bus->refreshing = false;
	for (chip = bus->chips; chip < bus->chips_end; chip++) {
		/* Better to lose the CPU here than to be preempted while a chip is dark. */
		if (chip != bus->chips && chip->shadow.stale)
			schedule();
		tm16xx_chip_send(chip, &states[chip->index], tm16xx_chip_keys_open(chip),
				 until);
		if (tm16xx_chip_has_fault(chip))
			bus->next_refresh = min_t(ktime_t, bus->next_refresh,
						  ktime_add_ms(now, TM16XX_RETRY_MS));
		bus->refreshing |= !!chip->shadow.stale;
	}

	tm16xx_begin_rest(bus, now, cpu_before_ns);
}

/* A regular poll reads every module whose keys are open. An extra one, only those due. */
static void tm16xx_poll(struct tm16xx_bus *bus)
{
	ktime_t now = ktime_get();
	bool regular = now >= bus->next_poll;
	struct tm16xx_chip *chip;

	if (regular) {
		bus->next_poll = ktime_add_ms(bus->next_poll, bus->keymap->poll_ms);
		if (bus->next_poll <= now)
			bus->next_poll = ktime_add_ms(now, bus->keymap->poll_ms);
	}

	for (chip = bus->chips; chip < bus->chips_end; chip++)
		if (tm16xx_chip_keys_open(chip) &&
		    (regular || now >= tm16xx_chip_read_due(chip)) &&
		    tm16xx_chip_poll(chip, bus->keymap->debounce_ms))
			atomic_set(&bus->dirty, true);

	if (bus->refreshing)
		atomic_set(&bus->dirty, true);
	if (wq_has_sleeper(&bus->openers))
		wake_up(&bus->openers);
}

static void tm16xx_sleep(struct tm16xx_bus *bus)
{
	ktime_t due;

	prepare_to_rcuwait(&bus->wait);
	set_current_state(TASK_IDLE);
	due = min(tm16xx_update_due(bus), tm16xx_poll_due(bus));
	if (!kthread_should_park() && !kthread_should_stop())
		schedule_hrtimeout(due == KTIME_MAX ? NULL : &due, HRTIMER_MODE_ABS);
	finish_rcuwait(&bus->wait);
}

static int tm16xx_thread(void *data)
{
	struct tm16xx_bus *bus = data;

	while (!kthread_should_stop()) {
		if (ktime_get() >= tm16xx_update_due(bus))
			tm16xx_update(bus);
		if (ktime_get() >= tm16xx_poll_due(bus))
			tm16xx_poll(bus);

		cond_resched();
		tm16xx_sleep(bus);
		kthread_parkme();
	}

	return 0;
}

/* Sends the last state, once the thread has stopped. A suspend is dark, and ends no notice. */
static void tm16xx_send_last_state(struct tm16xx_bus *bus, bool shutdown)
{
	struct tm16xx_state states[TM16XX_MAX_CHIPS];
	struct tm16xx_chip *chip;
	unsigned int i;

	for (i = 0; i < TM16XX_MAX_CHIPS && bus->contents[i]; i++) {
		if (shutdown)
			tm16xx_content_render_last(bus->contents[i], bus->config->retain,
						   &states[i]);
		else
			tm16xx_content_render(bus->contents[i], &states[i]);
	}

	for (chip = bus->chips; chip < bus->chips_end; chip++) {
		if (!shutdown)
			states[chip->index].brightness = 0;
		tm16xx_chip_send(chip, &states[chip->index], false, KTIME_MAX);
	}
}

/* Stops using the bus, for a suspend or a @shutdown. Only the latter keeps retained LEDs lit. */
void tm16xx_bus_park(struct tm16xx_bus *bus, bool shutdown)
{
	tm16xx_set_running(bus, false);
	kthread_park(bus->task);
	tm16xx_send_last_state(bus, shutdown);
}

/* The chips may have lost power in the meantime, so they get their whole state again. */
void tm16xx_bus_unpark(struct tm16xx_bus *bus)
{
	struct tm16xx_chip *chip;

	for (chip = bus->chips; chip < bus->chips_end; chip++)
		chip->shadow.valid = false;
	bus->next_refresh = 0;
	kthread_unpark(bus->task);
	tm16xx_set_running(bus, true);
}

static void tm16xx_bus_stop(void *data)
{
	struct tm16xx_bus *bus = data;

	tm16xx_set_running(bus, false);
	kthread_stop(bus->task);
	tm16xx_send_last_state(bus, true);
}

/* Takes over the GPIO lines, and gets ready for requests. */
void tm16xx_bus_init(struct tm16xx_bus *bus, struct device *dev, const struct tm16xx_type *type,
		     const struct tm16xx_gpios *gpios, const struct tm16xx_config *config,
		     const struct tm16xx_keymap *keymap)
{
	unsigned int i;

	bus->config = config;
	bus->keymap = keymap;
	bus->chips_end = bus->chips + config->chips;
	rcuwait_init(&bus->wait);
	init_waitqueue_head(&bus->openers);

	tm16xx_wire_init(&bus->wire, gpios, type, config->chips, config->hz);
	for (i = 0; i < config->chips; i++)
		tm16xx_chip_init(&bus->chips[i], dev, &bus->wire, i);
}

/*
 * Call this once the contents and listeners are in place. The thread is the last thing to start,
 * so devres stops it first. It never sees a half-built display, nor the LED core turning LEDs
 * off at removal.
 */
int tm16xx_bus_start(struct tm16xx_bus *bus, struct device *dev, const char *name)
{
	struct task_struct *task;

	task = kthread_run(tm16xx_thread, bus, "tm16xx/%s", name);
	if (IS_ERR(task))
		return dev_err_probe(dev, PTR_ERR(task), "cannot start the thread\n");
	bus->task = task;
	tm16xx_set_running(bus, true);

	/* The console has opened a keyboard by now, and the input core tells of no later open. */
	tm16xx_bus_await_keys(bus);

	return devm_add_action_or_reset(dev, tm16xx_bus_stop, bus);
}
