// SPDX-License-Identifier: GPL-2.0-only
/* The lines of a Raspberry Pi's config.txt that name one of our overlays. */

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "boot/config.h"

#define OLD_CONFIG	"/boot/config.txt"
#define NEW_CONFIG	"/boot/firmware/config.txt"
#define MAX_FILES	16

struct reader {
	struct config *config;
	char section[LINE_LIMIT + 1];
	/* The overlay that a dtparam line adds to, if that is one of ours */
	struct overlay *current;
	/* This ends a file that includes itself. */
	int files_read;
};

static char *trim(char *text)
{
	char *end = text + strlen(text);

	while (end > text && isspace((unsigned char)end[-1]))
		*--end = '\0';
	return text + strspn(text, " \t");
}

/* Reads as much of a line as the firmware does, without its comment. */
static bool read_line(FILE *file, char line[LINE_LIMIT + 1], bool *too_long)
{
	bool in_comment = false;
	int length = 0, c;

	*too_long = false;
	while ((c = getc(file)) != EOF && c != '\n') {
		in_comment |= c == '#';
		if (!in_comment && length < LINE_LIMIT)
			line[length++] = c;
		else if (!in_comment && !isspace(c))
			*too_long = true;
	}
	line[length] = '\0';
	return length || c != EOF;
}

/* Returns what follows "key=", or NULL if the line sets something else. */
static char *value_of(char *line, const char *key)
{
	if (strncmp(line, key, strlen(key)))
		return NULL;
	line = trim(line + strlen(key));
	return *line == '=' ? line + 1 : NULL;
}

static void add_parameters(struct reader *reader, char *list, bool on_later_line)
{
	struct overlay *overlay = reader->current;
	struct parameter *parameter;
	char *word;

	while (overlay && (word = strsep(&list, ","))) {
		word = trim(word);
		if (!*word)
			continue;
		if (overlay->num_parameters == MAX_PARAMETERS) {
			reader->config->incomplete = true;
			return;
		}
		parameter = &overlay->parameters[overlay->num_parameters++];
		strcpy(parameter->text, word);
		parameter->on_later_line = on_later_line;
	}
}

/* It goes by how the name starts, so that a misspelt one counts too. */
static bool is_ours(const char *name)
{
	return !strncasecmp(name, "tm16", 4) || !strncasecmp(name, "fd6", 3);
}

static void add_overlay(struct reader *reader, char *text, const char *path, int line_number)
{
	struct config *config = reader->config;
	const char *name = trim(strsep(&text, ",:"));
	struct overlay *overlay;

	reader->current = NULL;
	if (!is_ours(name))
		return;
	if (config->num_overlays == MAX_OVERLAYS) {
		config->incomplete = true;
		return;
	}

	overlay = &config->overlays[config->num_overlays++];
	*overlay = (struct overlay) { .line_number = line_number };
	strcpy(overlay->file, path);
	strcpy(overlay->section, reader->section);
	strcpy(overlay->name, name);
	reader->current = overlay;
	add_parameters(reader, text, false);
}

/* Whether a section holds is not known here, so no overlay reaches into the next one. */
static void start_section(struct reader *reader, const char *line)
{
	const char *section = strcasecmp(line, "[all]") ? line : "";

	if (strcmp(section, reader->section))
		reader->current = NULL;
	strcpy(reader->section, section);
}

static void read_config(struct reader *reader, const char *name)
{
	char path[PATH_MAX], buffer[LINE_LIMIT + 1], *line, *value;
	bool too_long;
	FILE *file;
	int number;

	snprintf(path, sizeof(path), "%s/%s", reader->config->folder, name);
	file = reader->files_read++ < MAX_FILES ? fopen(path, "r") : NULL;
	if (!file)
		return;

	for (number = 1; read_line(file, buffer, &too_long); number++) {
		line = trim(buffer);
		if (*line == '[')
			start_section(reader, line);
		else if (!strncmp(line, "include", 7) && isblank((unsigned char)line[7]))
			read_config(reader, trim(line + 7));

		value = value_of(line, "dtoverlay");
		if (value) {
			add_overlay(reader, value, path, number);
		} else {
			value = value_of(line, "dtparam");
			add_parameters(reader, value, true);
		}
		if (value && reader->current)
			reader->current->too_long |= too_long;
	}
	fclose(file);
}

static void read_folder(struct config *config, const char *folder)
{
	struct reader reader = { .config = config };

	config->folder = folder;
	config->incomplete = false;
	config->num_overlays = 0;
	read_config(&reader, "config.txt");
}

/* From Bookworm on, /boot/config.txt is only a note that points to the real one. */
void config_read(struct config *config)
{
	read_folder(config, "/boot");
	if (!access(NEW_CONFIG, F_OK)) {
		config->in_wrong_file = config->num_overlays &&
					!is_same_file(OLD_CONFIG, NEW_CONFIG);
		read_folder(config, "/boot/firmware");
	} else if (access(OLD_CONFIG, F_OK) || file_has(OLD_CONFIG, "moved to /boot/firmware")) {
		config->folder = NULL;
		config->num_overlays = 0;
	}
}
