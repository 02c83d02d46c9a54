/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads the keys of a display. */

#ifndef KEYPAD_H
#define KEYPAD_H

#include <linux/input.h>
#include <poll.h>

#include "system/display.h"

/* More than a chip has keys */
#define MAX_CHANGES	64

struct keypad {
	/* An event device for each module, and room for standard output */
	struct pollfd files[MAX_MODULES + 1];
	int count;
};

struct key_change {
	int code;
	int scan;
	bool down;
};

/* What one read of a chip found */
struct key_report {
	int module;
	/* On the scale of now_ms(), after keypad_start() */
	long long time_ms;
	/* The kernel has dropped reports before this one. */
	bool lost;
	int count;
	struct key_change changes[MAX_CHANGES];
};

const char *keypad_open(const struct display *display, struct keypad *keypad, bool grab);
void keypad_close(struct keypad *keypad);
void keypad_start(const struct keypad *keypad, int module, bool held[KEY_CNT]);
bool keypad_read(struct keypad *keypad, struct key_report *report, long long until_ms);

#endif
