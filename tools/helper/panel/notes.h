/* SPDX-License-Identifier: GPL-2.0-only */
/* What the commands on one display tell each other. */

#ifndef NOTES_H
#define NOTES_H

#include <stdbool.h>
#include <stddef.h>

#include "system/display.h"

#define NOTE_SIZE	2048
#define NOTE_WRITERS	32

/* A command has at most one note on each topic. */
enum topic {
	PICTURE,
	BLINK,
	SCROLL_MODE,
	BRIGHTNESS,
	TURN,
	TOPICS,
};

int notes_open(const struct display *display);
void notes_close(void);
void notes_begin(void);
void notes_end(void);
void note_write(enum topic topic, const void *note, size_t size);
bool notes_exist(enum topic topic);
size_t note_read(int writer, enum topic topic, void *note, size_t size);

#endif
