/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_CHIP_H
#define _TM16XX_CHIP_H

#include <linux/ratelimit_types.h>
#include <linux/types.h>

#include "../chip/debounce.h"
#include "../chip/scan.h"
#include "../wire/measure.h"

/**
 * struct tm16xx_listener - the receiver of a chip's key events
 * @open: it wants them now; written from any context
 * @settling: it has just opened them, and does not yet know which are down
 * @codes: a key is read if its entry is not 0; written from any context
 * @report: is called with the keys that have changed, and all that are down
 */
struct tm16xx_listener {
	bool open;
	bool settling;
	u16 codes[TM16XX_KEYS];
	void (*report)(struct tm16xx_listener *listener, u64 changed, u64 down);
};

/**
 * struct tm16xx_outcome - how a write or a key read went
 * @error: what the wire returned; a stuck line need not stop a transfer
 * @fault: what went wrong, or TM16XX_UNKNOWN if nothing did
 */
struct tm16xx_outcome {
	int error;
	enum tm16xx_status fault;
};

/**
 * struct tm16xx_chip - one chip on a bus, as the bus's thread knows it
 * @dev: the platform device
 * @type: its row of the chip table
 * @wire: its lines
 * @data: its data line, one of the lines in @wire
 * @index: its place on the bus, from 0
 * @name: the prefix of its log lines, if it shares the bus
 * @listener: receives its key events, or is NULL
 * @shadow: what it was last told
 * @keys: what it last answered
 * @scan: which of its answers may be old
 * @byte_ns: what a byte took in the last key read
 * @keys_read: its keys have been read since they were opened
 * @polled_at: when they were last read
 * @last_write: how the last write went
 * @last_read: how that key read went
 * @status: the result of those two; read from any context
 * @errors: its failed transfers; read from any context
 * @log_limit: limits the log lines of a loose wire
 */
struct tm16xx_chip {
	struct device *dev;
	const struct tm16xx_type *type;
	struct tm16xx_wire *wire;
	struct tm16xx_line *data;
	unsigned int index;
	char name[sizeof("module 8: ")];
	struct tm16xx_listener *listener;

	struct tm16xx_shadow shadow;
	struct tm16xx_debounce keys;
	struct tm16xx_scan scan;
	u32 byte_ns;

	bool keys_read;
	ktime_t polled_at;
	struct tm16xx_outcome last_write;
	struct tm16xx_outcome last_read;
	enum tm16xx_status status;
	unsigned int errors;
	struct ratelimit_state log_limit;
};

static inline bool tm16xx_chip_keys_open(const struct tm16xx_chip *chip)
{
	return chip->listener && READ_ONCE(chip->listener->open);
}

static inline bool tm16xx_chip_settling(const struct tm16xx_chip *chip)
{
	return tm16xx_chip_keys_open(chip) && READ_ONCE(chip->listener->settling);
}

static inline bool tm16xx_chip_has_fault(const struct tm16xx_chip *chip)
{
	return chip->status >= TM16XX_NO_ANSWER;
}

void tm16xx_chip_init(struct tm16xx_chip *chip, struct device *dev, struct tm16xx_wire *wire,
		      unsigned int index);
void tm16xx_chip_refresh(struct tm16xx_chip *chip);
void tm16xx_chip_send(struct tm16xx_chip *chip, const struct tm16xx_state *state,
		      bool keys_open, ktime_t until);
ktime_t tm16xx_chip_read_due(const struct tm16xx_chip *chip);
bool tm16xx_chip_poll(struct tm16xx_chip *chip, u32 debounce_ms);

#endif
