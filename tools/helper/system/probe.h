/* SPDX-License-Identifier: GPL-2.0-only */
/* Starts and stops the driver on one device, which is named by its node. */

#ifndef PROBE_H
#define PROBE_H

#include <stdbool.h>

/* How a line of the kernel's log starts, if it says that a device has worked */
#define LOG_HAS_WORKED	"tm16xx: %s is "

bool probe_is_bound(const char *node);
void probe_wait(const char *node);
int probe_start(const char *node);
int probe_stop(const char *node);

#endif
