// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the commands on one display tell each other.
 *
 * They may belong to different users, or run in containers, so all that they have in common
 * is the display's folder. A note is therefore a row of record locks on its message file:
 * where a lock starts says which word of whose note it is, and its length is that word plus 1.
 * Only those who may write to the display can take such a lock, and it ends with its process,
 * so no note is ever stale. Record locks and flock() do not see each other.
 */

#ifndef _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64
#endif

#include <fcntl.h>
#include <stdint.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "panel/notes.h"

#define WORD_SIZE	sizeof(uint32_t)
/* Room for the longest lock and a gap, since locks that touch would merge */
#define WORD_SPAN	(2 * (UINT32_MAX + 1LL))
#define NOTE_SPAN	(WORD_SPAN * (off_t)(NOTE_SIZE / WORD_SIZE))

/* Below the notes, each writer locks the byte of its number. This one guards them all. */
#define GUARD_BYTE	NOTE_WRITERS
#define GUARD_TRIES	100
#define GUARD_RETRY_US	1000

static int file = -1;
/* NOTE_WRITERS if there was no room. The others then take this command for a plain echo. */
static int own_number;

static bool set_lock(short type, off_t start, off_t length)
{
	struct flock lock = { .l_type = type, .l_start = start, .l_len = length };

	return !fcntl(file, F_OFD_SETLK, &lock);
}

/* Returns the length of another's lock in that range, or 0. */
static off_t find_lock(off_t start, off_t length)
{
	/* Anyone can take a read lock, so ask as a reader, whom those do not hinder. */
	struct flock lock = { .l_type = F_RDLCK, .l_start = start, .l_len = length };

	return fcntl(file, F_OFD_GETLK, &lock) || lock.l_type == F_UNLCK ? 0 : lock.l_len;
}

static off_t start_of(int writer, enum topic topic, size_t byte)
{
	return (1 + topic * NOTE_WRITERS + writer) * NOTE_SPAN + byte / WORD_SIZE * WORD_SPAN;
}

/* Returns the display's message file, which stays open. Call this before the others. */
int notes_open(const struct display *display)
{
	if (file >= 0)
		return file;

	file = display_open(display, "message");
	own_number = 0;
	while (own_number < NOTE_WRITERS && !set_lock(F_WRLCK, own_number, 1))
		own_number++;
	return file;
}

void notes_close(void)
{
	close(file);
	file = -1;
}

/* Keeps the others' notes still until notes_end(). A suspended command is not waited for. */
void notes_begin(void)
{
	int tries = GUARD_TRIES;

	while (!set_lock(F_WRLCK, GUARD_BYTE, 1) && tries--)
		usleep(GUARD_RETRY_US);
}

void notes_end(void)
{
	set_lock(F_UNLCK, GUARD_BYTE, 1);
}

/* Replaces this command's note. One that is empty or too large leaves none. */
void note_write(enum topic topic, const void *note, size_t size)
{
	size_t byte;

	if (own_number == NOTE_WRITERS)
		return;

	set_lock(F_UNLCK, start_of(own_number, topic, 0), NOTE_SPAN);
	for (byte = 0; byte < size && size <= NOTE_SIZE; byte += WORD_SIZE) {
		uint32_t word = 0;

		memcpy(&word, note + byte, MIN(WORD_SIZE, size - byte));
		set_lock(F_WRLCK, start_of(own_number, topic, byte), word + 1LL);
	}
}

/* Whether any other command has a note on that topic. */
bool notes_exist(enum topic topic)
{
	return find_lock(start_of(0, topic, 0), NOTE_WRITERS * NOTE_SPAN);
}

/* Reads another command's note, in whole words. Returns its size, or 0 if there is none. */
size_t note_read(int writer, enum topic topic, void *note, size_t size)
{
	size_t byte;

	for (byte = 0; byte + WORD_SIZE <= size; byte += WORD_SIZE) {
		off_t length = find_lock(start_of(writer, topic, byte), 1);
		uint32_t word = length - 1;

		if (!length)
			break;
		memcpy(note + byte, &word, WORD_SIZE);
	}
	return byte;
}
