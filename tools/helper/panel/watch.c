// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sleeps until something happens to a display. The driver wakes poll() on scroll_passes when
 * the end of the text comes into view and, since 0.4.0, when the display goes. It does not for
 * a text that fits, so inotify tells of writes to message.
 */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "base/file.h"
#include "base/stop.h"
#include "panel/restore.h"
#include "panel/watch.h"

static int passes_file, writes_file;

void watch_start(const struct display *display)
{
	char path[PATH_MAX + sizeof("/message")];

	/* Any file of the display can say that it has gone. */
	passes_file = open_in(display->dir, display_is_0_2(display) ? "num_chars" : "scroll_passes",
			      O_RDONLY);

	/* If this fails, a new text is only noticed later. */
	snprintf(path, sizeof(path), "%s/message", display->dir);
	writes_file = inotify_init1(IN_NONBLOCK);
	inotify_add_watch(writes_file, path, IN_MODIFY);
}

void watch_stop(void)
{
	close(passes_file);
	close(writes_file);
}

/* Returns scroll_passes, or -1 if the display has gone. What has happened so far is then old. */
int watch_passes(void)
{
	struct inotify_event event;
	char passes[24] = "";

	while (read(writes_file, &event, sizeof(event)) > 0)
		;
	return pread(passes_file, passes, sizeof(passes) - 1, 0) < 0 ? -1 : atoi(passes);
}

bool display_has_gone(void)
{
	return watch_passes() < 0;
}

void exit_if_gone(void)
{
	if (!display_has_gone())
		return;
	forget_loans();
	errx(EXIT_FAILURE, DISPLAY_HAS_GONE);
}

/* Returns at once if something has happened since the last call of one of the three above. */
void watch_wait(int other_file, long long ms)
{
	struct pollfd files[] = {
		{ passes_file, POLLPRI }, { writes_file, POLLIN }, { other_file, POLLIN },
	};

	wait_for(files, sizeof(files) / sizeof(*files), ms);
}
