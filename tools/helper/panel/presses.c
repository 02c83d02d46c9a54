// SPDX-License-Identifier: GPL-2.0-only
/* The keys of a display, for tm16xx test. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "base/file.h"
#include "base/stop.h"
#include "panel/presses.h"

#define QUIET_MS	10000
#define LONGEST_MS	40000

/* A scan code is 16 x (K - 1) + (KS - 1). */
#define KS_PINS		16

static void open_device(struct keys *keys, const char *name)
{
	int fd = open_in("/dev/input", name, O_RDONLY | O_NONBLOCK);

	if (fd < 0) {
		printf("   Cannot read /dev/input/%s: %s\n", name,
		       errno == EACCES ? "join the group input, or use sudo" : strerror(errno));
		return;
	}

	/* The presses are for the test alone. They must not type, or turn the machine off. */
	if (ioctl(fd, EVIOCGRAB, 1)) {
		printf("   Another program has taken /dev/input/%s for itself.\n", name);
		close(fd);
		return;
	}
	keys->devices[keys->count++] = (struct pollfd) { fd, POLLIN };
}

/* Says why, if there are no keys to read. They stay open until the program ends. */
void open_keys(const struct display *display, struct keys *keys)
{
	glob_t events;
	int count, i;

	keys->count = 0;
	if (!*display->device) {
		puts("   Its keys cannot be found from this folder alone.");
		return;
	}

	count = list_files(display->device, "input/input*/event*", &events);
	if (!count)
		puts("   This display has none.");
	for (i = display->first; i < count && i < display->first + display->modules; i++)
		open_device(keys, base_name(events.gl_pathv[i]));
	globfree(&events);
}

/* Returns how many presses it printed. */
static int read_events(const struct keys *keys, int module)
{
	struct input_event event;
	int scan = 0, presses = 0;

	while (read(keys->devices[module].fd, &event, sizeof(event)) > 0) {
		if (event.type == EV_MSC && event.code == MSC_SCAN)
			scan = event.value;
		if (event.type != EV_KEY || event.value != 1)
			continue;

		fputs("   ", stdout);
		if (keys->count > 1)
			printf("Module %d, ", module + 1);
		printf("K%d and KS%d: key code %d\n", scan / KS_PINS + 1, scan % KS_PINS + 1,
		       event.code);
		presses++;
	}
	if (errno != EAGAIN)
		err(EXIT_FAILURE, "cannot read the keys");
	return presses;
}

void print_presses(struct keys *keys)
{
	long long last_press = now_ms(), end = last_press + LONGEST_MS, left = QUIET_MS;
	int i;

	if (!keys->count)
		return;
	printf("   Press each key: it should print one line. This ends after %d s with no press.\n",
	       QUIET_MS / 1000);

	while (left > 0 && wait_for(keys->devices, keys->count, left)) {
		for (i = 0; i < keys->count; i++)
			if (read_events(keys, i))
				last_press = now_ms();
		left = MIN(last_press + QUIET_MS, end) - now_ms();
	}
}
