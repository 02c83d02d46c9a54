/* SPDX-License-Identifier: GPL-2.0-only */
/* Starts and stops the driver on one device, which is named by its node. */

#ifndef PROBE_H
#define PROBE_H

#include <stdbool.h>

#define LOG_RECORD_SIZE	2048

bool probe_is_bound(const char *node);
void probe_wait(const char *node);
bool probe_start(const char *node);
bool probe_stop(const char *node);
bool probe_read_error(const char *node, char error[LOG_RECORD_SIZE]);

#endif
