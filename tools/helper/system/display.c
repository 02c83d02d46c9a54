// SPDX-License-Identifier: GPL-2.0-only
/* Displays, as sysfs shows them. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "base/file.h"
#include "base/span.h"
#include "system/display.h"

bool display_has(const struct display *display, const char *name)
{
	int fd = open_in(display->dir, name, O_PATH);

	return fd >= 0 && !close(fd);
}

bool display_is_matrix(const struct display *display)
{
	return display_has(display, "columns");
}

/* After an upgrade, the old kernel module may stay loaded until the next boot. */
void display_require(const struct display *display, const char *name)
{
	if (!display_has(display, name))
		errx(EXIT_FAILURE, "the loaded driver is too old; reboot to load the new driver");
}

/*
 * Reads a file without its newline, or only the chosen word of scroll_mode. The value is empty
 * if the display has gone.
 */
void display_read(const struct display *display, const char *name, char value[FILE_SIZE])
{
	char text[FILE_SIZE];
	int length = read_file(display->dir, name, text, FILE_SIZE);

	snprintf(value, FILE_SIZE, "%.*s", MAX(length - 1, 0), text);
	if (!strcmp(name, "scroll_mode") && strchr(text, '['))
		sscanf(strchr(text, '['), "[%[^]]", value);
}

bool display_reads(const struct display *display, const char *name, const char *value)
{
	char found[FILE_SIZE];

	display_read(display, name, found);
	return !strcmp(found, value);
}

bool display_shows(const struct display *display, const char *text)
{
	return display_reads(display, "showing", "message") &&
	       display_reads(display, "message", text);
}

bool display_has_trigger(const struct display *display)
{
	char triggers[FILE_SIZE];

	display_read(display, "trigger", triggers);
	return *triggers && !strstr(triggers, "[none]");
}

/* Returns -1 if the display has gone. Any other failure ends the program. */
static int open_to_write(const struct display *display, const char *name)
{
	int fd = open_in(display->dir, name, O_WRONLY);

	if (fd >= 0 || errno == ENOENT || errno == ENODEV)
		return fd;

	/* The kernel checks permissions first, so on a read-only mount a user gets EACCES. */
	if (errno != EACCES && errno != EROFS)
		err(EXIT_FAILURE, "%s/%s", display->dir, name);
	if (is_read_only(display->dir))
		errx(EXIT_FAILURE, "%s is mounted read-only; run 'tm16xx doctor'", display->dir);
	errx(EXIT_FAILURE, "no permission to write %s/%s: join the group gpio, or use sudo",
	     display->dir, name);
}

/* Opens a file to write to it, or ends the program. */
int display_open(const struct display *display, const char *name)
{
	int fd = open_to_write(display, name);

	if (fd < 0)
		errx(EXIT_FAILURE, DISPLAY_HAS_GONE);
	return fd;
}

/* Returns 0 or an errno, which is ENODEV if the display has gone. */
int display_write(const struct display *display, const char *name, const char *text)
{
	int fd = open_to_write(display, name), error = ENODEV;

	if (fd >= 0) {
		/* A write of no bytes would not reach the driver. */
		text = *text ? text : "\n";
		error = write(fd, text, strlen(text)) < 0 ? errno : 0;
		close(fd);
	}
	return error;
}

/* A display that has gone is no error here, because a clock waits for it to come back. */
void display_put(const struct display *display, const char *name, const char *text)
{
	errno = display_write(display, name, text);
	if (errno && errno != ENODEV)
		err(EXIT_FAILURE, "%s/%s", display->dir, name);
}

void display_put_notice(const struct display *display, bool weak, long long ms, const char *text)
{
	char notice[FILE_SIZE];

	snprintf(notice, sizeof(notice), "%s%lld %s", weak ? "weak " : "", ms, text);
	display_put(display, "notice", notice);
}

void display_end_notice(const struct display *display)
{
	display_put(display, "notice", "");
}

/* Whether a text would not scroll, and each point and colon would be on an LED of its kind. */
bool display_fits(const struct display *display, const char *text)
{
	return !display_write(display, "fits", text);
}

/* Fills in one of a platform device's displays, from 0, if the driver has made it. */
bool display_at(const char *device, int index, struct display *display)
{
	char target[PATH_MAX], words[256], *blank = words;
	glob_t links;
	int count = list_files(device, "linedisp.*", &links);
	bool found = index < count && realpath(links.gl_pathv[index], target);

	globfree(&links);
	if (!found)
		return false;

	copy_string(display->label, base_name(target));
	snprintf(display->dir, sizeof(display->dir), "/sys/class/leds/%s", display->label);
	copy_string(display->device, device);
	display->first = index;

	/* A device's only display has all its modules, and status has a word for each. */
	read_file(device, "status", words, sizeof(words));
	for (display->modules = 1; count == 1 && (blank = strchr(blank, ' ')); blank++)
		display->modules++;
	return true;
}

/* Counts the displays with that label, or all of them, and fills in one. */
static int find_by_label(const char *label, struct display *display, FILE *list)
{
	struct display candidate;
	glob_t devices;
	int found = 0, index;
	size_t i;

	glob(DRIVER_DIR "/*", GLOB_ONLYDIR, NULL, &devices);
	for (i = 0; i < devices.gl_pathc; i++) {
		for (index = 0; display_at(devices.gl_pathv[i], index, &candidate); index++) {
			if (label && strcmp(label, candidate.label))
				continue;
			if (list)
				fprintf(list, "  --display %s\n", candidate.label);
			*display = candidate;
			found++;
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
	if (strncmp(real, "/sys/", 5) || !find_by_label(base_name(real), display, NULL))
		*display = (struct display) { .modules = 1 };
	copy_string(display->dir, folder);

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

	found = find_by_label(name, display, NULL);
	if (!found && name)
		errx(EXIT_FAILURE, "no display is labelled '%s'; run 'tm16xx doctor'", name);
	if (!found)
		errx(EXIT_FAILURE, "there is no display; run 'tm16xx doctor'");
	if (found > 1) {
		warnx("there are %d displays; choose one with", found);
		find_by_label(name, display, stderr);
		exit(EXIT_FAILURE);
	}
}

/* Fills in the folder that display_find() would, if it is there. */
bool display_find_folder(const char *name, struct display *display)
{
	if (!name || !strchr(name, '/'))
		return find_by_label(name, display, NULL);

	copy_string(display->dir, name);
	return display_has(display, "message");
}

/* Narrows the display to one of its fields, counted from 1. With 0, nothing changes. */
void display_pick_field(struct display *display, int field)
{
	size_t length = strlen(display->dir), count;
	glob_t fields;

	if (!field)
		return;
	display_require(display, "fits");

	count = list_files(display->dir, "field[1-9]", &fields);
	globfree(&fields);
	if (!count)
		errx(EXIT_FAILURE, "%s has no fields; set their widths with field1= and field2=",
		     display->dir);
	if ((size_t)field > count)
		errx(EXIT_FAILURE, "%s has no field %d; the last is --field %zu", display->dir,
		     field, count);
	snprintf(display->dir + length, sizeof(display->dir) - length, "/field%d", field);
}
