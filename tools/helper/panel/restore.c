// SPDX-License-Identifier: GPL-2.0-only
/*
 * Changes to a display that are undone afterwards, however the command ends. For the picture
 * and for each setting, the rules are the same:
 *
 * - A command that finds another's value there joins that one's loan, and learns the original.
 * - One that leaves hands over to the next who is in the loan. The last puts the original back.
 * - A value that is no longer the command's own is newer, and stays.
 */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/stop.h"
#include "panel/restore.h"

/* A value of the picture is the name of the file that is shown, a blank, and its content. */
#define VALUE_SIZE	(FILE_SIZE + 16)
#define BLANK		"message "
/* A frame reads back with its icons, which come and go, so frames are not told apart. */
#define ANY_FRAME	"frame"
/* All who will leave the display blank are in one loan. */
#define BLANK_ID	"blank"

enum {
	/* The same for all who are in the loan. It is empty if there is no loan. */
	ID,
	ORIGINAL,
	WRITTEN,
	/* What the command will write when it is next its turn. Another may do that for it. */
	WANTED,
	PARTS,
};

struct loan {
	char part[PARTS][VALUE_SIZE];
};

static const char * const setting_files[] = {
	[BLINK] = "blink",
	[SCROLL_MODE] = "scroll_mode",
	[BRIGHTNESS] = "brightness",
};

static const struct display *lender;
static struct loan loans[BRIGHTNESS + 1];

static void read_trimmed(const struct display *display, const char *name, char *value)
{
	int length = read_file(display->dir, name, value, FILE_SIZE);

	if (length > 0 && value[length - 1] == '\n')
		value[length - 1] = '\0';
}

/* Where a file lists choices, this is the one in brackets. */
static void read_choice(const struct display *display, const char *name, char *value)
{
	char choices[FILE_SIZE], *chosen;

	read_trimmed(display, name, choices);
	chosen = strchr(choices, '[');
	chosen = chosen ? chosen + 1 : choices;
	sprintf(value, "%.*s", (int)strcspn(chosen, "]"), chosen);
}

static void read_picture(const struct display *display, char *value)
{
	char file[16];

	/* The module of 0.2.0 cannot say which file it shows. */
	read_word(display->dir, "showing", 0, file, sizeof(file));
	if (!*file)
		sprintf(file, "message");

	if (!strcmp(file, ANY_FRAME))
		sprintf(value, ANY_FRAME);
	else
		read_trimmed(display, file, value + sprintf(value, "%s ", file));
}

static void read_value(const struct display *display, enum topic topic, char value[VALUE_SIZE])
{
	if (topic == PICTURE)
		read_picture(display, value);
	else if (topic == SCROLL_MODE)
		read_choice(display, setting_files[topic], value);
	else
		read_trimmed(display, setting_files[topic], value);
}

/* A display that has gone is no error here. Commands learn of that from watch.c. */
static void write_value(enum topic topic, const char *value)
{
	char line[VALUE_SIZE + 1], *content = line;
	const char *file;

	sprintf(line, "%s\n", value);
	file = topic == PICTURE ? strsep(&content, " ") : setting_files[topic];
	errno = content ? display_write(lender, file, content) : 0;
	if (errno && errno != ENODEV)
		err(EXIT_FAILURE, "%s/%s", lender->dir, file);
}

/* A frame reads back with the icons in it. Written back like that, they could never go out. */
static void read_frame_without_icons(char *value)
{
	char icons[FILE_SIZE], both[FILE_SIZE], *icon = icons, *word = both;

	read_trimmed(lender, "frame", both);
	display_write(lender, "frame", "0");
	read_trimmed(lender, "frame", icons);

	value = stpcpy(value, "frame");
	while (*word) {
		unsigned long lit = strtoul(word, &word, 16);

		value += sprintf(value, " %lx", lit & ~strtoul(icon, &icon, 16));
	}
}

static void tell_the_others(enum topic topic)
{
	char note[sizeof(struct loan)], *end = note;
	int i;

	for (i = 0; i < PARTS && *loans[topic].part[ID]; i++)
		end = stpcpy(end, loans[topic].part[i]) + 1;
	note_write(topic, note, end - note);
}

static bool read_loan(int writer, enum topic topic, struct loan *loan)
{
	char note[NOTE_SIZE + PARTS] = "", *next = note;
	int i;

	note_read(writer, topic, note, NOTE_SIZE);
	for (i = 0; i < PARTS; i++)
		next += sprintf(loan->part[i], "%s", next) + 1;
	return *loan->part[ID];
}

static bool is_own_value(const struct loan *loan, const char *value)
{
	return *loan->part[ID] &&
	       (!strcmp(value, loan->part[WRITTEN]) || !strcmp(value, loan->part[WANTED]));
}

/* Finds the loan of another command whose value that is. */
static bool find_loan(enum topic topic, const char *value, struct loan *loan)
{
	int writer;

	for (writer = 0; writer < NOTE_WRITERS; writer++)
		if (read_loan(writer, topic, loan) && is_own_value(loan, value))
			return true;
	return false;
}

static bool join_loan(enum topic topic, const char *value)
{
	struct loan other;

	if (!find_loan(topic, value, &other))
		return false;
	sprintf(loans[topic].part[ID], "%s", other.part[ID]);
	sprintf(loans[topic].part[ORIGINAL], "%s", other.part[ORIGINAL]);
	return true;
}

static void start_loan(enum topic topic, const char *value)
{
	struct loan *loan = &loans[topic];

	/* A process ID would not be unique among containers. */
	sprintf(loan->part[ID], "%llx", now_ns());

	if (topic == PICTURE && !strcmp(value, ANY_FRAME))
		read_frame_without_icons(loan->part[ORIGINAL]);
	else
		sprintf(loan->part[ORIGINAL], "%s", value);
}

static void begin_with(const struct display *display)
{
	if (!lender)
		atexit(give_back);
	lender = display;
	notes_open(display);
	notes_begin();
}

static void borrow(const struct display *display, enum topic topic, const char *value)
{
	struct loan *loan = &loans[topic];
	char found[VALUE_SIZE];

	begin_with(display);
	read_value(display, topic, found);
	if (!is_own_value(loan, found) && !join_loan(topic, found))
		start_loan(topic, found);

	/* The driver may spell the value in its own way. */
	write_value(topic, value);
	read_value(display, topic, loan->part[WRITTEN]);
	memcpy(loan->part[WANTED], loan->part[WRITTEN], VALUE_SIZE);
	tell_the_others(topic);
	notes_end();
}

void borrow_text(const struct display *display, const char *text)
{
	char value[VALUE_SIZE];

	snprintf(value, sizeof(value), BLANK "%s", text);
	borrow(display, PICTURE, value);
}

/* For a text that is written often: it reads nothing, and will leave the display blank. */
void replace_text(const struct display *display, const char *text)
{
	struct loan *loan = &loans[PICTURE];

	begin_with(display);
	sprintf(loan->part[ID], BLANK_ID);
	sprintf(loan->part[ORIGINAL], BLANK);
	snprintf(loan->part[WRITTEN], VALUE_SIZE, BLANK "%s", text);
	snprintf(loan->part[WANTED], VALUE_SIZE, BLANK "%s", text);
	write_value(PICTURE, loan->part[WRITTEN]);
	tell_the_others(PICTURE);
	notes_end();
}

/* Blanks the display, for a caller that goes on to write frames. */
void borrow_picture(const struct display *display)
{
	borrow(display, PICTURE, "frame 0");
}

void borrow_setting(const struct display *display, enum topic setting, const char *value)
{
	borrow(display, setting, value);
}

/* Lets only those parts of the text blink. The icons that blink go on. */
void borrow_blink(const struct display *display, const char *parts)
{
	char found[VALUE_SIZE], value[VALUE_SIZE], *end = stpcpy(value, parts), *word;

	read_value(display, BLINK, found);
	for (word = strtok(found, " "); word; word = strtok(NULL, " "))
		if (word[strspn(word, "0123456789,-")] && strcmp(word, "colon"))
			end += sprintf(end, " %s", word);
	borrow(display, BLINK, value);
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
	if (has_setting(display, BRIGHTNESS, "0") && !has_trigger(display))
		borrow(display, BRIGHTNESS, "4");
}

/* What a borrowed setting was before any command changed it. */
const char *original_setting(enum topic setting)
{
	return loans[setting].part[ORIGINAL];
}

bool has_setting(const struct display *display, enum topic setting, const char *value)
{
	char found[VALUE_SIZE];

	read_value(display, setting, found);
	return !strcmp(found, value);
}

bool shows_text(const struct display *display, const char *text)
{
	char value[VALUE_SIZE];

	snprintf(value, sizeof(value), BLANK "%s", text);
	return has_setting(display, PICTURE, value);
}

/* Whether another command has put the picture there, and means to take it away again. */
bool picture_is_borrowed(const struct display *display)
{
	char found[VALUE_SIZE];
	struct loan other;

	notes_open(display);
	read_value(display, PICTURE, found);
	return find_loan(PICTURE, found, &other);
}

/* Has the command whose turn it is leave this text behind, so that nothing shows in between. */
void want_text(const struct display *display, const char *text)
{
	struct loan *loan = &loans[PICTURE];
	char found[VALUE_SIZE];

	begin_with(display);
	if (!*loan->part[ID]) {
		read_value(display, PICTURE, found);
		join_loan(PICTURE, found);
		*loan->part[WRITTEN] = '\0';
	}
	snprintf(loan->part[WANTED], VALUE_SIZE, BLANK "%s", text);
	tell_the_others(PICTURE);
	notes_end();
}

/* Of the others in the loan, the first in line gets what it wants. */
static void hand_over(enum topic topic)
{
	char value[VALUE_SIZE];
	long long first_ns = NOT_IN_LINE;
	struct loan other;
	int writer;

	memcpy(value, loans[topic].part[ORIGINAL], VALUE_SIZE);
	for (writer = 0; writer < NOTE_WRITERS; writer++) {
		if (read_loan(writer, topic, &other) &&
		    !strcmp(other.part[ID], loans[topic].part[ID]) &&
		    in_line_since_ns(writer) <= first_ns) {
			first_ns = in_line_since_ns(writer);
			memcpy(value, other.part[WANTED], VALUE_SIZE);
		}
	}
	write_value(topic, value);
}

void give_back(void)
{
	char found[VALUE_SIZE];
	enum topic topic;

	for (topic = PICTURE; topic <= BRIGHTNESS; topic++) {
		if (!*loans[topic].part[ID])
			continue;

		notes_begin();
		read_value(lender, topic, found);
		if (is_own_value(&loans[topic], found))
			hand_over(topic);
		*loans[topic].part[ID] = '\0';
		tell_the_others(topic);
		notes_end();
	}
}

/* For a display that has gone. A new one may have its name, and is owed nothing. */
void forget_loans(void)
{
	memset(loans, 0, sizeof(loans));
	notes_close();
}
