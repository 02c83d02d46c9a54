// SPDX-License-Identifier: GPL-2.0-only
/*
 * Commands take turns at a display, through flock() on its message file, so that a script can
 * join in. flock() keeps no order, so each also notes since when it has been in line.
 */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/time.h>

#include "base/file.h"
#include "base/stop.h"
#include "panel/notes.h"
#include "panel/lock.h"

#define SILENT_MS	1000

/* A command that is ahead in the line may be suspended, so it gets only so many chances. */
#define CHANCES		20
#define CHANCE_MS	5

static long long own_since_ns = NOT_IN_LINE;

/* When another command asked for the turn that it has, or waits for. */
long long in_line_since_ns(int writer)
{
	long long since_ns;

	if (note_read(writer, TURN, &since_ns, sizeof(since_ns)) != sizeof(since_ns))
		return NOT_IN_LINE;
	return since_ns;
}

static bool another_is_ahead(void)
{
	int writer;

	if (!notes_exist(TURN))
		return false;
	for (writer = 0; writer < NOTE_WRITERS; writer++)
		if (in_line_since_ns(writer) < own_since_ns)
			return true;
	return false;
}

static void interrupt(int number)
{
}

/* Only a signal can end flock(). The timer repeats, in case its first comes too early. */
static bool flock_within(int file, long long wait_ms)
{
	struct sigaction action = { .sa_handler = interrupt };
	struct timeval wait = { wait_ms / 1000, wait_ms % 1000 * 1000 };
	int error;

	error = flock(file, LOCK_EX | LOCK_NB) ? errno : 0;
	if (error && wait_ms) {
		sigaction(SIGALRM, &action, NULL);
		setitimer(ITIMER_REAL, &(struct itimerval) { wait, wait }, NULL);
		error = flock(file, LOCK_EX) ? errno : 0;
		setitimer(ITIMER_REAL, &(struct itimerval) { }, NULL);
	}

	errno = error;
	if (error && error != EINTR && error != EWOULDBLOCK)
		err(EXIT_FAILURE, "cannot lock the display");
	return !error;
}

/* Takes the turn after all who are in line. Returns false after wait_ms, or on a signal. */
bool display_lock_if_unwanted(const struct display *display, long long wait_ms)
{
	int file = notes_open(display), chances = CHANCES;

	while (!stop_requested() && flock_within(file, wait_ms)) {
		if (!chances-- || !another_is_ahead())
			return true;
		flock(file, LOCK_UN);
		pause_ms(CHANCE_MS);
	}
	return false;
}

/* Returns the process that has locked the file, or 0 if it cannot be seen from here. */
static int find_locker(int file)
{
	FILE *locks = fopen("/proc/locks", "r");
	unsigned int major_number, minor_number;
	unsigned long long inode;
	struct stat wanted;
	int pid, found = 0;
	char line[256];

	if (!locks)
		return 0;
	fstat(file, &wanted);
	while (!found && fgets(line, sizeof(line), locks))
		if (sscanf(line, "%*d: FLOCK %*s %*s %d %x:%x:%llu", &pid, &major_number,
			   &minor_number, &inode) == 4 &&
		    makedev(major_number, minor_number) == wanted.st_dev && inode == wanted.st_ino)
			found = pid;
	fclose(locks);
	return found;
}

static void name_the_locker(const struct display *display)
{
	int pid = find_locker(notes_open(display)), length, i;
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

/* Gets in line, and waits for this command's turn. Returns false if a stop is requested first. */
bool display_lock(const struct display *display)
{
	bool named = false;

	notes_open(display);
	if (own_since_ns == NOT_IN_LINE)
		own_since_ns = now_ns();
	note_write(TURN, &own_since_ns, sizeof(own_since_ns));

	while (!display_lock_if_unwanted(display, SILENT_MS)) {
		if (stop_requested())
			return false;
		if (!named)
			name_the_locker(display);
		named = true;
	}
	return true;
}

void display_unlock(const struct display *display)
{
	int file = notes_open(display);

	own_since_ns = NOT_IN_LINE;
	note_write(TURN, NULL, 0);
	flock(file, LOCK_UN);
}
