// SPDX-License-Identifier: GPL-2.0-only
/* One chip on the bus: tells it what to show, reads its keys, and keeps its status. */

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/ratelimit.h>
#include <linux/sched.h>

#include "module.h"

#define TM16XX_LOG_LINES	3
#define TM16XX_LOG_INTERVAL	(600 * HZ)

/*
 * While a new listener waits, its keys are read this often. One that it finds down has
 * been so for an unknown time, and need only outlast the bounce of a contact.
 */
#define TM16XX_SETTLE_POLL_MS		10
#define TM16XX_SETTLE_DEBOUNCE_MS	50U

static enum tm16xx_status tm16xx_diagnose(struct tm16xx_module *module, int error)
{
	enum tm16xx_status stuck = tm16xx_wire_take_fault(module->wire, module->index);

	if (error == -EIO)
		return TM16XX_GPIO_ERROR;
	if (stuck || !error)
		return stuck;

	return error == -ETIMEDOUT ? TM16XX_DATA_STUCK : TM16XX_NO_ANSWER;
}

/* Judges the transfer that has just returned @error, and counts it if it had a fault. */
static struct tm16xx_outcome tm16xx_judge(struct tm16xx_module *module, int error)
{
	struct tm16xx_outcome outcome = { error, tm16xx_diagnose(module, error) };

	if (outcome.fault)
		WRITE_ONCE(module->errors, module->errors + 1);

	/* Measure again after an error: the module may have been replugged. */
	if (error && module->data->rise_ns != TM16XX_NEVER)
		module->data->remeasure_at = 0;

	return outcome;
}

static const char *tm16xx_symptom(struct tm16xx_outcome outcome)
{
	switch (outcome.fault) {
	case TM16XX_CLK_STUCK:
		return "CLK is stuck";
	case TM16XX_STB_STUCK:
		return "STB is stuck";
	case TM16XX_DATA_STUCK:
		return outcome.error == -ETIMEDOUT ? "DATA does not rise" : "DATA is stuck";
	default:
		return outcome.error == -ENODATA ? "keys read all ones" :
						   "the chip does not answer";
	}
}

/* Logs the start of a fault, and nothing while it lasts. */
static void tm16xx_update_status(struct tm16xx_module *module)
{
	struct tm16xx_outcome outcome = module->last_write.fault ? module->last_write :
								   module->last_read;
	bool answers = module->keys_read || tm16xx_acknowledges(module->type);
	bool is_new = outcome.fault && !tm16xx_module_has_fault(module);

	WRITE_ONCE(module->status, outcome.fault ?: answers ? TM16XX_OK : TM16XX_UNKNOWN);
	if (!is_new || !__ratelimit(&module->log_limit))
		return;

	if (outcome.fault == TM16XX_GPIO_ERROR)
		dev_warn(module->dev, "%sGPIO access failed: %pe\n", module->name,
			 ERR_PTR(module->wire->error));
	else
		dev_warn(module->dev, "%s%s: check the wiring and the power\n", module->name,
			 tm16xx_symptom(outcome));
}

static void tm16xx_report_keys(struct tm16xx_module *module, u64 keys, ktime_t now, u32 debounce_ms)
{
	u64 changed = tm16xx_debounce(&module->keys, keys, now, debounce_ms);

	if (changed)
		module->listener->report(module->listener, changed, module->keys.down);
}

static void tm16xx_release_keys(struct tm16xx_module *module)
{
	module->keys.raw = module->keys.down;
	tm16xx_report_keys(module, 0, 0, 0);
}

/* Reports every key up, and forgets what was read. */
static void tm16xx_close_keys(struct tm16xx_module *module)
{
	tm16xx_release_keys(module);
	module->keys_read = false;
	module->last_read = (struct tm16xx_outcome) { };
	tm16xx_update_status(module);
}

/* Has the line measured, and all of the state sent, again. */
void tm16xx_module_refresh(struct tm16xx_module *module)
{
	module->data->remeasure_at = 0;
	tm16xx_plan_refresh(module->type, &module->shadow);
}

static int tm16xx_write_state(struct tm16xx_module *module, const struct tm16xx_state *state,
			      unsigned int byte_budget)
{
	struct tm16xx_plan plan;
	unsigned int i;
	int ret = 0;

	tm16xx_plan(module->type, &module->shadow, state, byte_budget, &plan);
	if (!plan.count)
		return 0;

	if (tm16xx_acknowledges(module->type))
		ret = tm16xx_wire_measure(module->wire, module->index);
	for (i = 0; i < plan.count && !ret; i++) {
		/* Two commands in a row stay together: a chip may be dark in between. */
		if (!i || plan.frames[i - 1].length > 1 || plan.frames[i].length > 1)
			cond_resched();
		ret = tm16xx_wire_write(module->wire, module->index, plan.frames[i].bytes,
					plan.frames[i].length);
	}

	/* After a fault the chip may hold anything, so the next write sends all. */
	module->last_write = tm16xx_judge(module, ret);
	module->shadow.valid = !module->last_write.fault;

	return ret;
}

/**
 * tm16xx_module_send() - send what has changed, and some of a refresh
 * @module: the module
 * @state: what it is to show
 * @keys_open: its keys must work; if not, any that are down are reported up
 * @until: when the refresh must leave the bus, or KTIME_MAX
 */
void tm16xx_module_send(struct tm16xx_module *module, const struct tm16xx_state *state,
			bool keys_open, ktime_t until)
{
	const struct tm16xx_keypad *keypad = &module->type->keypad;
	unsigned int byte_budget = UINT_MAX;
	ktime_t now = ktime_get();
	int ret;

	if (module->keys_read && !keys_open)
		tm16xx_close_keys(module);

	state = tm16xx_scan_state(keypad, state, keys_open);
	tm16xx_scan_before_write(&module->scan, keypad, &module->shadow, module->keys.down, now);

	if (until != KTIME_MAX)
		byte_budget = div_u64(max(until - now, 0LL), max(module->byte_ns, 1U));
	ret = tm16xx_write_state(module, state, byte_budget);

	/* The lines may be slower than they seemed, or than they were. */
	if ((ret == -ENXIO || ret == -ETIMEDOUT) && tm16xx_wire_slow_down(module->wire, true)) {
		ret = tm16xx_write_state(module, state, UINT_MAX);
		/* A chip that is not there must not slow the others. */
		if (ret)
			tm16xx_wire_slow_down(module->wire, false);
	}

	tm16xx_update_status(module);
}

static int tm16xx_read_keys(struct tm16xx_module *module, u64 *keys)
{
	const struct tm16xx_type *type = module->type;
	u8 bytes[TM16XX_MAX_KEY_BYTES] = { };
	unsigned int length;
	ktime_t began;
	int ret;

	length = tm16xx_keys_wanted(&type->keypad, module->listener->codes, bytes);
	if (!length)
		return 0;

	module->keys_read = true;
	ret = tm16xx_wire_measure(module->wire, module->index);
	if (ret)
		return ret;

	cond_resched();
	began = ktime_get();
	ret = tm16xx_wire_read_keys(module->wire, module->index, bytes, length);
	/* With a quarter more, since a byte that is written can have more edges. */
	module->byte_ns = div_u64((ktime_get() - began) * 5, 4 * (1 + length));
	module->shadow.writing = false;
	if (ret)
		return ret;

	ret = tm16xx_keys_decode(&type->keypad, bytes, keys);
	if (ret || !*keys || !type->keypad.tells_once)
		return ret;

	/* Any other command makes the chip tell a held key again. */
	cond_resched();
	ret = tm16xx_wire_write(module->wire, module->index, &type->commands->write, 1);
	module->shadow.writing = !ret;

	return ret;
}

/* Returns when the open keys need a read that is no regular poll, or KTIME_MAX. */
ktime_t tm16xx_module_read_due(const struct tm16xx_module *module)
{
	ktime_t due = tm16xx_debounce_due(&module->keys);

	if (!tm16xx_module_settling(module))
		return due;

	return min_t(ktime_t, due, ktime_add_ms(module->polled_at, TM16XX_SETTLE_POLL_MS));
}

/**
 * tm16xx_module_poll() - read the keys, and report the changes that have lasted
 * @module: a module with a listener
 * @debounce_ms: how long that is
 *
 * A new listener has settled once it has been told all that the chip can tell.
 *
 * Return: true if a fault has begun or ended, and so the chip needs its state.
 */
bool tm16xx_module_poll(struct tm16xx_module *module, u32 debounce_ms)
{
	bool settling = tm16xx_module_settling(module), had_fault = module->last_read.fault;
	ktime_t now = ktime_get();
	u64 keys = 0;
	int ret;

	if (settling)
		debounce_ms = min(debounce_ms, TM16XX_SETTLE_DEBOUNCE_MS);

	/* A poll can come before the update that turns the chip on. */
	if (!module->shadow.state.brightness)
		tm16xx_scan_before_write(&module->scan, &module->type->keypad, &module->shadow,
					 module->keys.down, now);

	ret = tm16xx_read_keys(module, &keys);
	module->polled_at = now;
	module->last_read = tm16xx_judge(module, ret);
	tm16xx_update_status(module);
	if (ret)
		tm16xx_release_keys(module);
	else
		tm16xx_report_keys(module, tm16xx_scan_filter(&module->scan, keys, now), now,
				   debounce_ms);

	if (settling && (ret || (now >= module->scan.fresh_at && keys == module->keys.down)))
		WRITE_ONCE(module->listener->settling, false);

	if (had_fault == !!module->last_read.fault)
		return false;

	/* A write also finds out whether a missed acknowledge was a matter of speed. */
	module->shadow.valid = false;

	return true;
}

/* Measures the module's data line too, if its chip can answer. */
void tm16xx_module_init(struct tm16xx_module *module, struct device *dev, struct tm16xx_wire *wire,
			unsigned int index)
{
	module->dev = dev;
	module->type = wire->type;
	module->wire = wire;
	module->data = tm16xx_data_line(wire, index);
	module->index = index;
	if (wire->modules > 1)
		scnprintf(module->name, sizeof(module->name), "module %u: ", index + 1);
	ratelimit_state_init(&module->log_limit, TM16XX_LOG_INTERVAL, TM16XX_LOG_LINES);
	ratelimit_set_flags(&module->log_limit, RATELIMIT_MSG_ON_RELEASE);

	if (tm16xx_can_answer(module->type))
		tm16xx_wire_measure(wire, index);
}
