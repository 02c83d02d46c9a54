// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sleeps until a file of a display changes, or the display goes. The driver wakes poll() on
 * notice and on scroll_passes. An open file also tells a display from a new one with its name.
 */

#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "base/stop.h"
#include "panel/restore.h"
#include "panel/watch.h"

static int watched = NO_FILE;

void watch_start(const struct display *display, const char *name)
{
	close(watched);
	watched = open_in(display->dir, name, O_RDONLY);
}

bool display_has_gone(void)
{
	char byte;

	return pread(watched, &byte, 1, 0) < 0;
}

void exit_if_gone(void)
{
	if (!display_has_gone())
		return;
	forget_saved();
	errx(EXIT_FAILURE, DISPLAY_HAS_GONE);
}

/* Waits for a change since the last display_has_gone(), or for input on the other file. */
void watch_wait(int other_file, long long ms)
{
	struct pollfd files[] = { { watched, POLLPRI }, { other_file, POLLIN } };

	wait_for(files, 2, ms);
}
