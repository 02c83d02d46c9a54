// SPDX-License-Identifier: GPL-2.0-only
/*
 * Saves what a command changes on a display, and restores it when the command ends, also
 * through exit(). What somebody else has changed in the meantime is newer, and stays.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "panel/lock.h"
#include "panel/restore.h"

/* The clock changes two, and the other commands one. */
#define MAX_SETTINGS	2

struct saved_setting {
	const char *name;
	char original[FILE_SIZE];
	char written[FILE_SIZE];
};

static struct {
	const struct display *display;
	struct saved_setting settings[MAX_SETTINGS];
	/* The file that was shown, or an empty string if no picture is saved */
	char picture_file[FILE_SIZE];
	char picture[FILE_SIZE];
	bool is_time;
	char message[FILE_SIZE];
} saved;

static void restore_at_exit(const struct display *display)
{
	if (!saved.display)
		atexit(restore_saved);
	saved.display = display;
}

void change_setting(const struct display *display, const char *name, const char *value)
{
	struct saved_setting *setting = saved.settings;

	while (setting->name && strcmp(setting->name, name))
		setting++;
	if (!setting->name || !display_reads(display, name, setting->written))
		display_read(display, name, setting->original);
	setting->name = name;
	restore_at_exit(display);

	/* The driver may spell the value in its own way. */
	display_put(display, name, value);
	display_read(display, name, setting->written);
}

/* A frame reads back with the icons in it. If it were restored so, they could never turn off. */
static void remove_icons(const struct display *display, char frame[FILE_SIZE])
{
	char icons[FILE_SIZE], both[FILE_SIZE], *icon = icons, *word = both;

	memcpy(both, frame, FILE_SIZE);
	display_read(display, "frame", icons);
	while (*word) {
		unsigned long lit = strtoul(word, &word, 16);

		frame += sprintf(frame, "%lx ", lit & ~strtoul(icon, &icon, 16));
	}
}

/* Saves the picture and blanks the display, for a caller that writes frames and notices. */
void take_over_picture(const struct display *display)
{
	display_end_notice(display);
	save_clock_state(display);
	display_read(display, "showing", saved.picture_file);
	display_read(display, saved.picture_file, saved.picture);
	restore_at_exit(display);

	display_put(display, "frame", "0");
	if (!strcmp(saved.picture_file, "frame"))
		remove_icons(display, saved.picture);
}

void restore_saved(void)
{
	const struct display *display = saved.display;
	struct saved_setting *setting;

	/* The picture comes first, so that a test pattern is never shown at full brightness. */
	if (*saved.picture_file) {
		display_end_notice(display);
		if (display_reads(display, "showing", "frame"))
			display_put(display, saved.picture_file, saved.picture);
		clear_time_of_stopped_clock(display);
	}

	for (setting = saved.settings; setting < saved.settings + MAX_SETTINGS; setting++)
		if (setting->name && display_reads(display, setting->name, setting->written))
			display_put(display, setting->name, setting->original);
	forget_saved();
}

/* For a display that has gone. A new one may have the same name, and must not be changed. */
void forget_saved(void)
{
	memset(&saved, 0, sizeof(saved));
}

/*
 * A clock that is stopped while its time is covered cannot clear it, because that write would
 * end the notice or the frame. So the command that covers the time does it afterwards.
 */
void save_clock_state(const struct display *display)
{
	display_read(display, "message", saved.message);
	saved.is_time = clock_has_written(display, saved.message);
}

void clear_time_of_stopped_clock(const struct display *display)
{
	if (saved.is_time && !clock_has_written(display, saved.message) &&
	    display_shows(display, saved.message))
		display_put(display, "message", "");
}
