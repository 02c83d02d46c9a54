// SPDX-License-Identifier: GPL-2.0-only
/* Reads the keys of a display. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/stop.h"
#include "panel/keypad.h"

#define LONG_BITS	(8 * sizeof(long))
#define AUTOREPEAT	2

static const char *open_device(struct keypad *keypad, const char *name, bool grab)
{
	int fd = open_in("/dev/input", name, O_RDONLY | O_NONBLOCK);
	static char problem[NAME_MAX + 128];

	if (fd < 0) {
		snprintf(problem, sizeof(problem), "Cannot read /dev/input/%s: %s", name,
			 errno == EACCES ? "join the group input, or use sudo" : strerror(errno));
		return problem;
	}

	keypad->files[keypad->count++] = (struct pollfd) { fd, POLLIN };
	return grab && ioctl(fd, EVIOCGRAB, 1) ? "Another program has grabbed the keys" : NULL;
}

/*
 * With grab, no other program gets the presses, and nor does the console.
 * Returns NULL, or a sentence that says why the keys cannot be read.
 */
const char *keypad_open(const struct display *display, struct keypad *keypad, bool grab)
{
	const char *problem = NULL;
	glob_t events;
	int count, i;

	keypad->count = 0;
	if (!*display->device)
		return "The keys cannot be found from this folder alone";

	count = list_files(display->device, "input/input*/event*", &events);
	if (count < display->first + display->modules)
		problem = "This display has no keys";
	for (i = 0; i < display->modules && !problem; i++)
		problem = open_device(keypad, base_name(events.gl_pathv[display->first + i]), grab);
	globfree(&events);

	if (problem)
		keypad_close(keypad);
	return problem;
}

void keypad_close(struct keypad *keypad)
{
	while (keypad->count)
		close(keypad->files[--keypad->count].fd);
}

/* Fills in which keys are down now. Later reports have their times on the scale of now_ms(). */
void keypad_start(const struct keypad *keypad, int module, bool held[KEY_CNT])
{
	unsigned long bits[KEY_CNT / LONG_BITS] = { };
	int fd = keypad->files[module].fd, clock = CLOCK_MONOTONIC, code;

	if (ioctl(fd, EVIOCSCLOCKID, &clock) || ioctl(fd, EVIOCGKEY(sizeof(bits)), bits) < 0)
		errx(EXIT_FAILURE, DISPLAY_HAS_GONE);
	for (code = 0; code < KEY_CNT; code++)
		held[code] = bits[code / LONG_BITS] >> code % LONG_BITS & 1;
}

/* The kernel offers a report only once it is complete. */
static void read_report(int fd, struct key_report *report)
{
	struct input_event event;
	int scan = 0;

	while (read(fd, &event, sizeof(event)) > 0) {
		report->time_ms = event.input_event_sec * 1000LL + event.input_event_usec / 1000;
		if (event.type == EV_SYN && event.code == SYN_REPORT)
			return;
		if (event.type == EV_SYN && event.code == SYN_DROPPED)
			report->lost = true;
		if (event.type == EV_MSC && event.code == MSC_SCAN)
			scan = event.value;
		if (event.type == EV_KEY && event.value != AUTOREPEAT && event.code < KEY_CNT &&
		    report->count < MAX_CHANGES)
			report->changes[report->count++] =
				(struct key_change) { event.code, scan, event.value };
	}
	if (errno != EAGAIN)
		errx(EXIT_FAILURE, DISPLAY_HAS_GONE);
}

/* Returns false if that time, or a request to stop, comes before a report. */
bool keypad_read(struct keypad *keypad, struct key_report *report, long long until_ms)
{
	long long wait_ms = until_ms == FOREVER ? FOREVER : MAX(until_ms - now_ms(), 0);
	int i;

	/* Otherwise a pipeline whose reader has ended would hang until the next press. */
	keypad->files[keypad->count] = (struct pollfd) { STDOUT_FILENO };
	if (!wait_for(keypad->files, keypad->count + 1, wait_ms))
		return false;

	for (i = 0; i < keypad->count; i++) {
		if (keypad->files[i].revents) {
			*report = (struct key_report) { .module = i, .time_ms = now_ms() };
			read_report(keypad->files[i].fd, report);
			return true;
		}
	}
	exit(EXIT_FAILURE);
}
