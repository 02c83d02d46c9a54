// SPDX-License-Identifier: GPL-2.0-only
/* A Raspberry Pi's config.txt, read as its firmware reads it, in one pass. */

#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "config/config_txt.h"
#include "config/misread.h"
#include "overlay/family.h"
#include "overlay/partition.h"

#define NO_ENTRY	(-1)

struct reader {
	struct config_txt *config;
	struct refusal *why;
	/* Nothing has been refused so far. */
	bool sound;
	size_t bytes_left;
	/* The files that are being read, so that one which includes itself ends */
	int depth;
	const char *reading[MAX_FILES];

	struct filters filters;
	/* The overlay that is in scope, and its entry if it is ours */
	char overlay[WORD_SIZE];
	int entry;
	/* The same in a section for another Pi, which leaves those alone */
	int unread_entry;

	enum { ABOVE, INSIDE, BELOW } zone;
	/* No dtoverlay line has come since the block. */
	bool following;
	/* Every line since the last that was moved out of the block was moved too. */
	bool moving;
};

static void read_text(struct reader *reader, const char *path, struct span text);

/* @after gets what else the line holds. */
bool is_marker(const struct statement *statement, const char *marker, struct span *after)
{
	*after = statement->comment;
	return statement->kind == NOTHING && span_take(after, marker);
}

static void take_marker(struct reader *reader, const struct statement *statement)
{
	struct block *block = &reader->config->block;
	struct span after, line = statement->line;

	if (reader->zone == ABOVE && is_marker(statement, BLOCK_BEGIN, &after)) {
		span_take(&line, BYTE_ORDER_MARK);
		block->start = line.text;
		block->under_filter = *reader->filters.section;
		strcpy(block->overlay_above, reader->overlay);
		reader->zone = INSIDE;
	} else if (reader->zone == INSIDE && is_marker(statement, BLOCK_END, &after)) {
		block->end = span_end(statement->whole);
		block->open_entry = reader->entry;
		reader->zone = BELOW;
		reader->following = true;
	}
}

/* It goes by how the name starts, so that a misspelt one counts too. */
static bool looks_ours(struct span name)
{
	char chip[WORD_SIZE];

	span_take_while(&name, "\"'");
	span_copy(chip, sizeof(chip), name);
	*strchrnul(chip, '-') = '\0';
	return span_take(&name, "tm16") || span_take(&name, "fd6") || family_original(chip);
}

/* An update of DietPi moves each dtoverlay line to the end. Elsewhere, the user put it there. */
static bool was_moved(const struct reader *reader, const struct entry *entry)
{
	return reader->zone == BELOW && reader->depth == 1 && !*reader->filters.section &&
	       entry->overlay && looks_ours(entry->name) && !access("/boot/dietpi", F_OK);
}

static void add_words(struct reader *reader, struct entry *entry, const struct place *place,
		      const struct statement *statement, struct span list)
{
	bool on_dtparam_line = statement->kind == DTPARAM;
	struct word word = {
		.place = *place,
		.in_block = entry->in_block && reader->depth == 1 &&
			    (reader->zone == INSIDE || reader->moving),
	};

	while (take_list_word(&list, &word.text)) {
		if (on_dtparam_line && !word_is_for(entry->overlay, word.text) &&
		    (word_is_for_pi(word.text, true) || entry->num_words >= MAX_SETTINGS / 2))
			continue;
		if (entry->num_words == MAX_SETTINGS) {
			reader->sound = refuse(reader->why,
					       "%s, line %d: a display has at most %d parameters.",
					       place->file, place->number, MAX_SETTINGS);
			return;
		}

		/* Blanks at the end of a line mean nothing, unless they end a message. */
		if (!list.length && !statement->comment.length && word.text.length >= 8 &&
		    !strncmp(word.text.text, "message=", 8))
			word.text = span_between(word.text.text, span_end(statement->line));
		entry->words[entry->num_words++] = word;
	}
}

/* Returns the entry's index, or NO_ENTRY if the line is not for this driver. */
static int add_entry(struct reader *reader, const struct place *place,
		     const struct statement *statement)
{
	struct span list = statement->value, name = span_take_until(&list, ",:");
	struct config_txt *config = reader->config;
	const struct overlay_file *overlay;
	char text[WORD_SIZE];
	struct entry *entry;

	span_copy(text, sizeof(text), name);
	overlay = catalog_find(text);
	if (!overlay && (!looks_ours(name) || overlay_file_is_foreign(text)))
		return NO_ENTRY;
	if (config->count == MAX_ENTRIES) {
		reader->sound = refuse(reader->why, "%s has more than %d displays.", config->path,
				       MAX_ENTRIES);
		return NO_ENTRY;
	}

	config->entries = must_have(realloc(config->entries, (config->count + 1) * sizeof(*entry)));
	entry = &config->entries[config->count];
	*entry = (struct entry) {
		.place = *place,
		.applies = min(filters_apply(&reader->filters), statement->doubt ? MAYBE : SURELY),
		.name = name,
		.overlay = overlay,
	};
	strcpy(entry->section, reader->filters.section);
	reader->moving = was_moved(reader, entry);
	config->block.has_moved_lines |= reader->moving;
	entry->in_block = reader->moving || (reader->zone == INSIDE && reader->depth == 1);

	span_take(&list, ":");
	add_words(reader, entry, place, statement, list);
	return config->count++;
}

static void take_overlay(struct reader *reader, const struct place *place,
			 const struct statement *statement)
{
	struct span list = statement->value;

	reader->moving = false;
	if (filters_apply(&reader->filters) == NEVER) {
		reader->unread_entry = add_entry(reader, place, statement);
		return;
	}
	reader->entry = add_entry(reader, place, statement);
	span_copy(reader->overlay, sizeof(reader->overlay), span_take_until(&list, ",:"));
	reader->following = false;
}

/* Those under a filter count too, since the card may be used in another Pi. */
static void note_followers(struct reader *reader, struct span list)
{
	struct spec *followers = &reader->config->block.followers;
	char name[WORD_SIZE];
	struct span word;

	while (reader->following && take_list_word(&list, &word)) {
		span_copy(name, sizeof(name), span_trim(span_take_until(&word, "="), BLANKS));
		if (followers->count < MAX_SETTINGS / 2 || catalog_has_parameter(name))
			spec_set(followers, name, NULL);
	}
}

static void take_parameters(struct reader *reader, const struct place *place,
			    const struct statement *statement)
{
	int index = filters_apply(&reader->filters) == NEVER ? reader->unread_entry : reader->entry;
	struct entry *entry;

	note_followers(reader, statement->value);
	if (index == NO_ENTRY)
		return;
	entry = &reader->config->entries[index];
	reader->moving = reader->moving && word_is_for(entry->overlay, statement->value);
	add_words(reader, entry, place, statement, statement->value);
}

/* Keeps the text for as long as the entries that point into it. Returns the kept path. */
static const char *keep_file(struct config_txt *config, const char *path, char *text)
{
	config->files[config->num_files].text = text;
	config->files[config->num_files].path = must_have(strdup(path));
	return config->files[config->num_files++].path;
}

static bool refuse_size(struct refusal *why, const char *path)
{
	return refuse(why, "%s is larger than %d MiB, with the files that it includes.", path,
		      MAX_CONFIG_MIB);
}

/* What is missing, or is not a plain file, holds no lines. */
static void take_include(struct reader *reader, struct span name)
{
	struct config_txt *config = reader->config;
	char path[PATH_MAX], *text;
	size_t size;
	int i;

	snprintf(path, sizeof(path), "%s/%.*s", boot_folder() ?: ".", SPAN(name));
	for (i = 0; i < reader->depth; i++)
		if (is_same_file(path, reader->reading[i]))
			return;

	text = read_whole(path, reader->bytes_left, &size);
	if (!text && errno == EFBIG) {
		reader->sound = refuse_size(reader->why, config->path);
	} else if (text && config->num_files == MAX_FILES) {
		reader->sound = refuse(reader->why, "%s includes more than %d files.", config->path,
				       MAX_FILES - 1);
		free(text);
	} else if (text) {
		read_text(reader, keep_file(config, path, text), (struct span) { text, size });
	}
}

static bool check_encoding(const char *path, struct span text, struct refusal *why)
{
	if (memchr(text.text, '\0', text.length))
		return refuse(why, "%s holds NUL bytes, so the firmware cannot read it.\n%s", path,
			      "Save it as plain text or UTF-8, not as UTF-16.");
	if (span_has(text, "\r") && !span_has(text, "\n"))
		return refuse(why, "The lines of %s end with CR alone.\n%s", path,
			      "Save it with LF or CRLF line ends.");
	return true;
}

static void read_text(struct reader *reader, const char *path, struct span text)
{
	struct place place = { .file = path };
	struct statement statement;

	reader->sound = check_encoding(path, text, reader->why);
	reader->bytes_left -= text.length;
	reader->reading[reader->depth++] = path;
	while (reader->sound && take_statement(&text, &statement)) {
		place = (struct place) { path, place.number + 1, statement.line.text,
					 statement.line.length };
		if (reader->depth == 1)
			take_marker(reader, &statement);
		if (statement.kind != DTPARAM)
			reader->moving = false;

		if (statement.kind == FILTER) {
			filters_take(&reader->filters, statement.value);
			reader->unread_entry = NO_ENTRY;
		} else if (statement.kind == INCLUDE && filters_apply(&reader->filters) != NEVER) {
			take_include(reader, statement.value);
		} else if (statement.kind == DTOVERLAY) {
			take_overlay(reader, &place, &statement);
		} else if (statement.kind == DTPARAM) {
			take_parameters(reader, &place, &statement);
		}
	}
	reader->depth--;
}

/* As config_txt_read(), for a file that would hold this text. */
bool config_txt_parse(struct config_txt *config, const char *path, struct span text,
		      struct refusal *why)
{
	struct reader reader = {
		.config = config,
		.why = why,
		.bytes_left = max(MAX_CONFIG_MIB << 20, text.length),
		.entry = NO_ENTRY,
		.unread_entry = NO_ENTRY,
	};
	char *copy = must_have(calloc(text.length + 1, 1));
	struct entry *entry;

	memcpy(copy, text.text, text.length);
	*config = (struct config_txt) { .text = { copy, text.length } };
	snprintf(config->path, sizeof(config->path), "%s", path);
	read_text(&reader, keep_file(config, path, copy), config->text);
	for_each_entry(entry, config)
		entry_settle(entry);
	return reader.sound;
}

/**
 * config_txt_read() - find the displays in a config.txt, and in the files that it includes
 * @config: gets them; to be freed whatever the result
 * @path: the file, which counts as empty if it does not exist
 * @why: gets the cause if it cannot be read to its end; may be NULL
 *
 * Return: whether it could.
 */
bool config_txt_read(struct config_txt *config, const char *path, struct refusal *why)
{
	size_t size;
	char *bytes = read_whole(path, MAX_CONFIG_MIB << 20, &size);
	struct span text = bytes ? (struct span) { bytes, size } : span_of("");
	int error = bytes ? 0 : errno;
	bool whole = config_txt_parse(config, path, text, why);

	free(bytes);
	if (error == EFBIG)
		return refuse_size(why, path);
	if (error && error != ENOENT)
		return refuse(why, "%s cannot be read: %s.", path, strerror(error));
	return whole;
}

void config_txt_free(struct config_txt *config)
{
	while (config->num_files--) {
		free(config->files[config->num_files].path);
		free(config->files[config->num_files].text);
	}
	free(config->entries);
	*config = (struct config_txt) { };
}
