/* SPDX-License-Identifier: GPL-2.0-only */
/* A Pi's boot partition and its user's shell, for the tests of the helper's advice. */

#ifndef BOOT_H
#define BOOT_H

#include "test.h"

#define CONFIG	"/boot/firmware/config.txt"
/* Where the helper looks for its own copy of the overlays */
#define SHARE	"/usr/share/tm16xx-gpio"

void write_config(const char *config);
const char *in_block(const char *lines);
struct display *boot_with(const char *config);
const char *paste(const char *output, const char *start);
const char *with_mounts(const char *mounts, const char *command);

#endif
