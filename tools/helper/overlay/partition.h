/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a Raspberry Pi's firmware finds its files. */

#ifndef PARTITION_H
#define PARTITION_H

#include <limits.h>
#include <stdbool.h>

const char *boot_folder(void);
char *boot_path(char path[PATH_MAX], const char *name);
const char *boot_overlay_prefix(void);
bool boot_overlay_path(const char *name, char path[PATH_MAX]);

#endif
