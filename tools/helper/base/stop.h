/* SPDX-License-Identifier: GPL-2.0-only */
/* Waits that Ctrl-C interrupts, so that a command can clean up before it ends. */

#ifndef STOP_H
#define STOP_H

#include <poll.h>
#include <stdbool.h>

#define FOREVER	(-1)

void catch_stop_signals(void);
bool stop_requested(void);
int end_by_stop_signal(int status);

long long now_ns(void);
long long now_ms(void);
bool wait_for(struct pollfd *files, int count, long long ms);
void pause_ms(long long ms);

#endif
