// SPDX-License-Identifier: GPL-2.0-only
/* One chip on the bus: sends it what to show, reads its keys, and keeps its status. */

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/ratelimit.h>
#include <linux/sched.h>

#include "chip.h"

#define TM16XX_LOG_LINES	3
#define TM16XX_LOG_INTERVAL	(600 * HZ)

/*
 * While a new listener waits, the keys are read this often. A key that is already down may
 * have been so for a long time, so its debounce time is limited to the bounce of a contact.
 */
#define TM16XX_SETTLE_POLL_MS		10
#define TM16XX_SETTLE_DEBOUNCE_MS	50U

/* Finds the fault, if any, of the transfer that has just returned @error, and counts it. */
static struct tm16xx_outcome tm16xx_check_transfer(struct tm16xx_chip *chip, int error)
{
	struct tm16xx_outcome outcome = { error, tm16xx_wire_take_fault(chip->wire, chip->index) };

	if (error == -EIO)
		outcome.fault = TM16XX_GPIO_ERROR;
	else if (error && !outcome.fault)
		outcome.fault = error == -ETIMEDOUT ? TM16XX_DATA_STUCK : TM16XX_NO_ANSWER;

	if (outcome.fault)
		WRITE_ONCE(chip->errors, chip->errors + 1);

	/* Measure again after an error: the module may have been replugged. */
	if (error && chip->data->rise_ns != TM16XX_NEVER)
		chip->data->remeasure_at = 0;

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
static void tm16xx_update_status(struct tm16xx_chip *chip)
{
	struct tm16xx_outcome outcome = chip->last_write.fault ? chip->last_write :
								   chip->last_read;
	bool answers = chip->keys_read || tm16xx_acknowledges(chip->type);
	bool is_new = outcome.fault && !tm16xx_chip_has_fault(chip);

	WRITE_ONCE(chip->status, outcome.fault ?: answers ? TM16XX_OK : TM16XX_UNKNOWN);
	if (!is_new || !__ratelimit(&chip->log_limit))
		return;

	if (outcome.fault == TM16XX_GPIO_ERROR)
		dev_warn(chip->dev, "%sGPIO access failed: %pe\n", chip->name,
			 ERR_PTR(chip->wire->error));
	else
		dev_warn(chip->dev, "%s%s: check the wiring and the power\n", chip->name,
			 tm16xx_symptom(outcome));
}

static void tm16xx_report_keys(struct tm16xx_chip *chip, u64 keys, ktime_t now, u32 debounce_ms)
{
	u64 changed = tm16xx_debounce(&chip->keys, keys, now, debounce_ms);

	if (changed)
		chip->listener->report(chip->listener, changed, chip->keys.down);
}

static void tm16xx_release_keys(struct tm16xx_chip *chip)
{
	chip->keys.raw = chip->keys.down;
	tm16xx_report_keys(chip, 0, 0, 0);
}

/* Makes the next update measure the line and send the whole state again. */
void tm16xx_chip_refresh(struct tm16xx_chip *chip)
{
	chip->data->remeasure_at = 0;
	tm16xx_plan_refresh(chip->type, &chip->shadow);
}

static int tm16xx_write_state(struct tm16xx_chip *chip, const struct tm16xx_state *state,
			      unsigned int byte_budget)
{
	struct tm16xx_plan plan;
	unsigned int i;
	int ret = 0;

	tm16xx_plan(chip->type, &chip->shadow, state, byte_budget, &plan);
	if (!plan.count)
		return 0;

	if (tm16xx_acknowledges(chip->type))
		ret = tm16xx_wire_measure(chip->wire, chip->index);
	for (i = 0; i < plan.count && !ret; i++) {
		/* Two commands in a row stay together: a chip may be dark in between. */
		if (!i || plan.frames[i - 1].length > 1 || plan.frames[i].length > 1)
			cond_resched();
		ret = tm16xx_wire_write(chip->wire, chip->index, plan.frames[i].bytes,
					plan.frames[i].length);
	}

	/* After a fault the chip may hold anything, so the next write sends all. */
	chip->last_write = tm16xx_check_transfer(chip, ret);
	chip->shadow.valid = !chip->last_write.fault;

	return ret;
}

/*
 * Sends what has changed, and as much of a refresh as fits before @until, which may be
 * KTIME_MAX. If @keys_open is false, keys that are down are reported as released.
 */
void tm16xx_chip_send(struct tm16xx_chip *chip, const struct tm16xx_state *state,
		      bool keys_open, ktime_t until)
{
	const struct tm16xx_keypad *keypad = &chip->type->keypad;
	unsigned int byte_budget = UINT_MAX;
	ktime_t now = ktime_get();
	int ret;

	if (chip->keys_read && !keys_open) {
		tm16xx_release_keys(chip);
		chip->keys_read = false;
		chip->last_read = (struct tm16xx_outcome) { };
		tm16xx_update_status(chip);
	}

	state = tm16xx_scan_state(keypad, state, keys_open);
	tm16xx_scan_before_write(&chip->scan, keypad, &chip->shadow, chip->keys.down, now);

	if (until != KTIME_MAX)
		byte_budget = div_u64(max(until - now, 0LL), max(chip->byte_ns, 1U));
	ret = tm16xx_write_state(chip, state, byte_budget);

	/* The lines may be slower than measured, or may have changed since. */
	if ((ret == -ENXIO || ret == -ETIMEDOUT) && tm16xx_wire_slow_down(chip->wire, true)) {
		ret = tm16xx_write_state(chip, state, UINT_MAX);
		/* A chip that is not there must not slow the others. */
		if (ret)
			tm16xx_wire_slow_down(chip->wire, false);
	}

	tm16xx_update_status(chip);
}

static int tm16xx_read_keys(struct tm16xx_chip *chip, u64 *keys)
{
	const struct tm16xx_type *type = chip->type;
	u8 bytes[TM16XX_MAX_KEY_BYTES] = { };
	unsigned int length;
	ktime_t began;
	int ret;

	length = tm16xx_keys_wanted(&type->keypad, chip->listener->codes, bytes);
	if (!length)
		return 0;

	chip->keys_read = true;
	ret = tm16xx_wire_measure(chip->wire, chip->index);
	if (ret)
		return ret;

	cond_resched();
	began = ktime_get();
	ret = tm16xx_wire_read_keys(chip->wire, chip->index, bytes, length);
	/* Add a quarter, because a byte that is written can have more edges. */
	chip->byte_ns = div_u64((ktime_get() - began) * 5, 4 * (1 + length));
	chip->shadow.writing = false;
	if (ret)
		return ret;

	ret = tm16xx_keys_decode(&type->keypad, bytes, keys);
	if (ret || !*keys || !type->keypad.reports_key_once)
		return ret;

	/* Any other command makes the chip report a held key again. */
	cond_resched();
	ret = tm16xx_wire_write(chip->wire, chip->index, &type->commands->write, 1);
	chip->shadow.writing = !ret;

	return ret;
}

/* Returns when the open keys need an extra read between the regular polls, or KTIME_MAX. */
ktime_t tm16xx_chip_read_due(const struct tm16xx_chip *chip)
{
	ktime_t due = tm16xx_debounce_due(&chip->keys);

	if (!tm16xx_chip_settling(chip))
		return due;

	return min_t(ktime_t, due, ktime_add_ms(chip->polled_at, TM16XX_SETTLE_POLL_MS));
}

/*
 * Reads the keys of a chip that has a listener, and reports the debounced changes. A new
 * listener stops settling once it knows the state of every key.
 *
 * Returns true if a fault has begun or ended, in which case the chip needs its state again.
 */
bool tm16xx_chip_poll(struct tm16xx_chip *chip, u32 debounce_ms)
{
	bool settling = tm16xx_chip_settling(chip), had_fault = chip->last_read.fault;
	ktime_t now = ktime_get();
	u64 keys = 0;
	int ret;

	if (settling)
		debounce_ms = min(debounce_ms, TM16XX_SETTLE_DEBOUNCE_MS);

	/* A poll can come before the update that turns the chip on. */
	if (!chip->shadow.state.brightness)
		tm16xx_scan_before_write(&chip->scan, &chip->type->keypad, &chip->shadow,
					 chip->keys.down, now);

	ret = tm16xx_read_keys(chip, &keys);
	chip->polled_at = now;
	chip->last_read = tm16xx_check_transfer(chip, ret);
	tm16xx_update_status(chip);
	if (ret)
		tm16xx_release_keys(chip);
	else
		tm16xx_report_keys(chip, tm16xx_scan_filter(&chip->scan, keys, now), now,
				   debounce_ms);

	if (settling && (ret || (now >= chip->scan.fresh_at && keys == chip->keys.down)))
		WRITE_ONCE(chip->listener->settling, false);

	if (had_fault == !!chip->last_read.fault)
		return false;

	/* A write also finds out whether a missed acknowledge was caused by too fast a clock. */
	chip->shadow.valid = false;

	return true;
}

/* Also measures the data line, if the chip can answer. */
void tm16xx_chip_init(struct tm16xx_chip *chip, struct device *dev, struct tm16xx_wire *wire,
		      unsigned int index)
{
	chip->dev = dev;
	chip->type = wire->type;
	chip->wire = wire;
	chip->data = tm16xx_data_line(wire, index);
	chip->index = index;
	if (wire->chips > 1)
		scnprintf(chip->name, sizeof(chip->name), "module %u: ", index + 1);
	ratelimit_state_init(&chip->log_limit, TM16XX_LOG_INTERVAL, TM16XX_LOG_LINES);
	ratelimit_set_flags(&chip->log_limit, RATELIMIT_MSG_ON_RELEASE);

	if (tm16xx_can_answer(chip->type))
		tm16xx_wire_measure(wire, index);
}
