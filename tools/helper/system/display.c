// SPDX-License-Identifier: GPL-2.0-only
/* Displays, as sysfs shows them. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/file.h"
#include "system/display.h"

static int locked_file = -1;

bool display_has(const struct display *display, const char *name)
{
	int fd = open_in(display->dir, name, O_PATH);

	return fd >= 0 && !close(fd);
}

bool display_is_matrix(const struct display *display)
{
	return !display_has(display, "map_seg7") && !display_has(display, "map_seg14");
}

/* After an upgrade, the module of release 0.2.0 or earlier stays loaded until the next boot. */
bool display_is_0_2(const struct display *display)
{
	return !display_has(display, "scroll_passes");
}

static int open_to_write(const struct display *display, const char *name)
{
	int fd = open_in(display->dir, name, O_WRONLY);

	if (fd >= 0)
		return fd;

	/* The kernel checks permissions first, so on a read-only mount a user gets EACCES. */
	if (errno != EACCES && errno != EROFS)
		err(EXIT_FAILURE, "%s/%s", display->dir, name);
	if (is_read_only(display->dir))
		errx(EXIT_FAILURE, "%s is mounted read-only; run 'tm16xx doctor'", display->dir);
	errx(EXIT_FAILURE, "may not write %s/%s: join the group gpio, or use sudo", display->dir,
	     name);
}

/* Returns 0 or an errno. It ends the program if the file cannot be opened. */
int display_write(const struct display *display, const char *name, const char *text)
{
	int fd = open_to_write(display, name);
	int error = write(fd, text, strlen(text)) < 0 ? errno : 0;

	close(fd);
	return error;
}

void display_put(const struct display *display, const char *name, const char *text)
{
	errno = display_write(display, name, text);
	if (errno)
		err(EXIT_FAILURE, "%s/%s", display->dir, name);
}

/* Waits until no other command is using the display. Returns false if a signal came first. */
bool display_lock(const struct display *display)
{
	if (locked_file < 0)
		locked_file = open_to_write(display, "message");
	if (!flock(locked_file, LOCK_EX))
		return true;
	if (errno != EINTR)
		err(EXIT_FAILURE, "cannot lock %s/message", display->dir);

	display_unlock();
	return false;
}

void display_unlock(void)
{
	if (locked_file >= 0)
		close(locked_file);
	locked_file = -1;
}

/* Fills in one of a platform device's displays, from 0, if the driver has made it. */
bool display_at(const char *device, int index, struct display *display)
{
	char target[PATH_MAX];
	glob_t links;
	bool found;

	found = index < (int)list_files(device, "linedisp.*", &links) &&
		realpath(links.gl_pathv[index], target) && node_read(device, &display->node);
	globfree(&links);
	if (!found)
		return false;

	snprintf(display->label, sizeof(display->label), "%s", base_name(target));
	snprintf(display->dir, sizeof(display->dir), "/sys/class/leds/%s", display->label);
	snprintf(display->device, sizeof(display->device), "%s", device);
	display->first = index;
	display->modules = display->node.separate ? 1 : display->node.modules;
	return true;
}

/* Counts the displays with that label, or all of them, and fills in one. */
static int find_by_label(const char *label, struct display *display)
{
	struct display candidate;
	glob_t devices;
	int found = 0, index;
	size_t i;

	glob(DRIVER_DIR "/*", GLOB_ONLYDIR, NULL, &devices);
	for (i = 0; i < devices.gl_pathc; i++) {
		for (index = 0; display_at(devices.gl_pathv[i], index, &candidate); index++) {
			if (!label || !strcmp(label, candidate.label)) {
				*display = candidate;
				found++;
			}
		}
	}
	globfree(&devices);

	return found;
}

static void find_by_folder(const char *folder, struct display *display)
{
	char real[PATH_MAX];

	if (!realpath(folder, real))
		err(EXIT_FAILURE, "%s", folder);

	/* A folder that is bound in somewhere else may have any name, even another's label. */
	if (strncmp(real, "/sys/", 5) || !find_by_label(base_name(real), display))
		*display = (struct display) { .modules = 1 };
	snprintf(display->dir, sizeof(display->dir), "%s", folder);

	if (!display_has(display, "message") || !display_has(display, "num_chars"))
		errx(EXIT_FAILURE, "%s is not a display's folder, such as /sys/class/leds/display",
		     folder);
}

/* Finds the display with that label or folder, or else the only one. */
void display_find(const char *name, struct display *display)
{
	int found;

	if (name && strchr(name, '/')) {
		find_by_folder(name, display);
		return;
	}

	found = find_by_label(name, display);
	if (!found && name)
		errx(EXIT_FAILURE, "no display is labelled '%s'; run 'tm16xx doctor'", name);
	if (!found)
		errx(EXIT_FAILURE, "there is no display; run 'tm16xx doctor'");
	if (found > 1)
		errx(EXIT_FAILURE, "there are %d displays; choose one with --display", found);
}
