// SPDX-License-Identifier: GPL-2.0-only
/*
 * The locks through which commands share a display. They are all on the display's own files,
 * so they work between users and containers, and end with their process.
 *
 * - Commands take turns through flock() on message, so that a script can do the same.
 * - flock() keeps no order. So a command also holds a record lock on one byte of message, whose
 *   offset is its place in the queue. Record locks and flock() do not affect each other.
 * - A running clock holds a record lock on scroll_mode, at the hash of its last text. So others
 *   can tell its time from a text that somebody else has written over it.
 */

#ifndef _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64
#endif

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/stop.h"
#include "panel/lock.h"

#define SILENT_SECONDS	1

/* A command that is ahead in the queue may be suspended, so it gets only so many chances. */
#define CHANCES		20
#define CHANCE_MS	5

/* It is open while this command has the lock, or waits for it. */
static int message_file = -1;

static bool nobody_is_ahead_of(long long place)
{
	/* Anyone can take a read lock, so ask for one: only write locks conflict with that. */
	struct flock lock = { .l_type = F_RDLCK, .l_len = place };

	return !fcntl(message_file, F_OFD_GETLK, &lock) && lock.l_type == F_UNLCK;
}

/* Whether this command has the lock, and no other is waiting for it. */
bool is_alone_in_queue(void)
{
	return nobody_is_ahead_of(LAST_IN_QUEUE + 1);
}

static void interrupt(int number)
{
}

/* Only a signal can interrupt flock(). The timer repeats, in case it fires before the call. */
static bool flock_or_time_out(void)
{
	struct sigaction action = { .sa_handler = interrupt };
	struct itimerval timer = { { SILENT_SECONDS }, { SILENT_SECONDS } };
	int error;

	sigaction(SIGALRM, &action, NULL);
	setitimer(ITIMER_REAL, &timer, NULL);
	error = flock(message_file, LOCK_EX) ? errno : 0;
	setitimer(ITIMER_REAL, &(struct itimerval) { }, NULL);

	errno = error;
	if (error && error != EINTR)
		err(EXIT_FAILURE, "cannot lock the display");
	return !error;
}

/* Returns the process that has locked the file, or 0 if it cannot be seen from here. */
static int find_lock_owner(void)
{
	FILE *locks = fopen("/proc/locks", "r");
	unsigned int major_number, minor_number;
	unsigned long long inode;
	struct stat wanted;
	int pid, found = 0;
	char line[256];

	if (!locks)
		return 0;
	fstat(message_file, &wanted);
	while (!found && fgets(line, sizeof(line), locks))
		if (sscanf(line, "%*d: FLOCK %*s %*s %d %x:%x:%llu", &pid, &major_number,
			   &minor_number, &inode) == 4 &&
		    makedev(major_number, minor_number) == wanted.st_dev && inode == wanted.st_ino)
			found = pid;
	fclose(locks);
	return found;
}

static void report_lock_owner(const struct display *display)
{
	int pid = find_lock_owner(), length, i;
	char path[32], command[64];

	snprintf(path, sizeof(path), "%d/cmdline", pid);
	length = read_file("/proc", path, command, sizeof(command));
	for (i = 0; i < length - 1; i++)
		if (iscntrl((unsigned char)command[i]))
			command[i] = ' ';

	if (length > 0)
		warnx("waiting for process %d (%s), which is using the display", pid, command);
	else
		warnx("waiting for another program, which has locked %s/message", display->dir);
}

/* Waits for the lock, after all with a lower place. Returns false if a stop is requested. */
bool display_lock_at(const struct display *display, long long place)
{
	struct flock lock = { .l_type = F_WRLCK, .l_start = place, .l_len = 1 };
	bool silent = place == LAST_IN_QUEUE;
	int chances = CHANCES;

	if (message_file >= 0)
		return !stop_requested();
	message_file = display_open(display, "message");
	fcntl(message_file, F_OFD_SETLK, &lock);

	while (!stop_requested()) {
		if (flock_or_time_out()) {
			if (!chances-- || nobody_is_ahead_of(place))
				return true;
			flock(message_file, LOCK_UN);
			pause_ms(CHANCE_MS);
		} else if (!stop_requested()) {
			if (!silent)
				report_lock_owner(display);
			silent = true;
			chances = CHANCES;
		}
	}
	return false;
}

bool display_lock(const struct display *display)
{
	return display_lock_at(display, now_ns());
}

void display_unlock(void)
{
	close(message_file);
	message_file = -1;
}

/* A lock on the byte at the hash of the text, or with NULL on all bytes */
static struct flock lock_for(const char *text, short type)
{
	unsigned int hash = 0;

	while (text && *text)
		hash = hash * 257 + (unsigned char)*text++;
	return (struct flock) { .l_type = type, .l_start = hash, .l_len = !!text };
}

/* Makes clock_has_written() true until the returned file is closed. */
int announce_clock(const struct display *display, const char *text)
{
	int file = open_in(display->dir, "scroll_mode", O_RDONLY);
	struct flock lock = lock_for(text, F_RDLCK);

	fcntl(file, F_OFD_SETLK, &lock);
	return file;
}

/* Whether a clock is running, and last wrote that text. NULL matches any text. */
bool clock_has_written(const struct display *display, const char *text)
{
	int file = open_in(display->dir, "scroll_mode", O_RDONLY);
	struct flock lock = lock_for(text, F_WRLCK);

	fcntl(file, F_OFD_GETLK, &lock);
	close(file);
	return lock.l_type == F_RDLCK;
}
