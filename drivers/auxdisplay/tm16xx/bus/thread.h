/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef _TM16XX_THREAD_H
#define _TM16XX_THREAD_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/rcuwait.h>
#include <linux/wait.h>

#include "../board/config.h"
#include "../board/keymap.h"
#include "../picture/content.h"
#include "chip.h"

/**
 * struct tm16xx_bus - some lines, and the thread that owns them
 * @config: its settings
 * @keymap: those of its keys
 * @contents: what each display shows; there is one for all modules, or one for each
 * @task: the kernel thread
 * @wait: where it sleeps. On PREEMPT_RT, waking a wait queue could sleep, and this cannot.
 * @running: it exists, and is not parked; read from any context
 * @openers: where programs wait that have just opened the keys
 * @dirty: the requested state has changed; written from any context
 * @wire: the lines
 * @chips: the modules on them
 * @chips_end: points past the last of those
 * @next_change: when the text next scrolls or blinks
 * @next_refresh: when the whole state is next sent
 * @refreshing: some of the last refresh has yet to be sent
 * @next_poll: when the next regular key read is due
 * @rest_until: the earliest time for the next update
 *
 * The members from @wire on belong to @task, or to whoever has parked it.
 */
struct tm16xx_bus {
	const struct tm16xx_config *config;
	const struct tm16xx_keymap *keymap;
	struct tm16xx_content *contents[TM16XX_MAX_CHIPS];
	struct task_struct *task;
	struct rcuwait wait;
	bool running;
	wait_queue_head_t openers;
	atomic_t dirty;
	struct tm16xx_wire wire;
	struct tm16xx_chip chips[TM16XX_MAX_CHIPS];
	struct tm16xx_chip *chips_end;
	ktime_t next_change;
	ktime_t next_refresh;
	bool refreshing;
	ktime_t next_poll;
	ktime_t rest_until;
};

void tm16xx_bus_init(struct tm16xx_bus *bus, struct device *dev, const struct tm16xx_type *type,
		     const struct tm16xx_gpios *gpios, const struct tm16xx_config *config,
		     const struct tm16xx_keymap *keymap);
int tm16xx_bus_start(struct tm16xx_bus *bus, struct device *dev, const char *name);
void tm16xx_bus_redraw(struct tm16xx_bus *bus);
void tm16xx_bus_open_keys(struct tm16xx_bus *bus, struct tm16xx_listener *listener);
void tm16xx_bus_close_keys(struct tm16xx_bus *bus, struct tm16xx_listener *listener);
void tm16xx_bus_await_keys(struct tm16xx_bus *bus);
void tm16xx_bus_park(struct tm16xx_bus *bus, bool shutdown);
void tm16xx_bus_unpark(struct tm16xx_bus *bus);

#endif
