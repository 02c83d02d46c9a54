// SPDX-License-Identifier: GPL-2.0-only
/* Changes to a display that are undone afterwards, however the command ends. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "panel/borrow.h"

/* A file of the display, and what to write back to it */
struct saved {
	const char *name;
	char value[FILE_SIZE];
};

static const struct display *lender;
static struct saved picture;
/* There is room for brightness, blink and scroll_mode. */
static struct saved settings[3];
static int num_settings;

static void save(const struct display *display, const char *name, struct saved *saved)
{
	if (!lender)
		atexit(give_back);
	lender = display;

	saved->name = name;
	read_file(display->dir, name, saved->value, sizeof(saved->value));
}

/* Where a file lists choices, cuts the list down to the one in brackets. */
static void keep_choice(char *value)
{
	const char *choice = strchr(value, '[');
	size_t length;

	if (!choice++)
		return;
	length = strcspn(choice, "]");
	memmove(value, choice, length);
	value[length] = '\0';
}

/* Writes to a file, and remembers what it held at first. */
void borrow_setting(const struct display *display, const char *name, const char *value)
{
	int i = 0;

	while (i < num_settings && strcmp(settings[i].name, name))
		i++;
	if (i == num_settings) {
		save(display, name, &settings[num_settings++]);
		keep_choice(settings[i].value);
	}
	display_put(display, name, value);
}

bool has_trigger(const struct display *display)
{
	char triggers[FILE_SIZE];

	return read_file(display->dir, "trigger", triggers, sizeof(triggers)) > 0 &&
	       !strstr(triggers, "[none]");
}

/* Turns a dark display on. A trigger is left alone, because writing 0 back would end it. */
void borrow_light(const struct display *display)
{
	/* The kernel lowers this to what the display has. */
	if (!read_number(display->dir, "brightness") && !has_trigger(display))
		borrow_setting(display, "brightness", "4");
}

/* The file whose content is on the display. The module of 0.2.0 cannot say. */
const char *shown_file(const struct display *display)
{
	static const char * const files[] = { "frame", "segments", "columns", NULL };
	char showing[16];
	int i;

	read_word(display->dir, "showing", 0, showing, sizeof(showing));
	for (i = 0; files[i]; i++)
		if (!strcmp(showing, files[i]))
			return files[i];
	return "message";
}

/* A frame reads back with the icons in it. Written back like that, they could never go out. */
static void remove_icons(const struct display *display, char *frame)
{
	char icons[FILE_SIZE], both[FILE_SIZE], *icon = icons, *word = strcpy(both, frame);

	display_put(display, "frame", "0");
	read_file(display->dir, "frame", icons, sizeof(icons));
	while (*word && *word != '\n') {
		unsigned long lit = strtoul(word, &word, 16);

		frame += sprintf(frame, "%lx ", lit & ~strtoul(icon, &icon, 16));
	}
}

/* Remembers what is shown, for a caller that is about to replace it. */
void borrow_picture(const struct display *display)
{
	if (picture.name)
		return;

	save(display, shown_file(display), &picture);
	if (!strcmp(picture.name, "frame"))
		remove_icons(display, picture.value);
}

/* Lets what is shown now stay. */
void keep_picture(void)
{
	picture.name = NULL;
}

static void restore(struct saved *saved)
{
	const char *name = saved->name;

	saved->name = NULL;
	if (name && display_has(lender, name))
		display_put(lender, name, saved->value);
}

void give_settings_back(void)
{
	while (num_settings)
		restore(&settings[--num_settings]);
}

void give_back(void)
{
	restore(&picture);
	give_settings_back();
}
