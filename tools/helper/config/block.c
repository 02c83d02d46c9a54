// SPDX-License-Identifier: GPL-2.0-only
/*
 * Our marked block in a config.txt, which opens an [all] section. No line outside it changes,
 * or comes to mean something else. That takes care, because a dtparam line goes to whichever
 * overlay was loaded last, until a bare "dtoverlay=" ends that overlay's scope.
 */

#include "base/memory.h"
#include "config/block.h"
#include "config/misread.h"

/* Follows the first marker where the file's last line had no end of its own. */
#define AND_LINE_END	" and the line end before it"

/* A text that grows */
struct sheet {
	FILE *out;
	char *text;
	size_t size;
};

struct editor {
	const struct config_txt *config;
	const char *line_end;
	struct span above, inside, below;
	/* The block's lines, and those of the user's that must leave it */
	struct sheet lines, leaving;
	/* The names of the parameters that will follow the block */
	struct spec followers;
	/* The last overlay of the new block, and whether the followers were its own before */
	const struct overlay_file *last;
	bool last_keeps_followers;
};

static FILE *sheet_open(struct sheet *sheet)
{
	sheet->out = must_have(open_memstream(&sheet->text, &sheet->size));
	return sheet->out;
}

static char *sheet_close(struct sheet *sheet)
{
	return must_have(fclose(sheet->out) ? NULL : sheet->text);
}

static void put(FILE *out, struct span text, const char *end)
{
	fwrite(text.text, 1, text.length, out);
	fputs(end, out);
}

static void split_file(struct editor *editor, const struct config_txt *config)
{
	const char *end = span_end(config->text);
	struct span rest = config->text, first_line = span_take_until(&rest, "\n");

	editor->config = config;
	editor->line_end = first_line.length && span_end(first_line)[-1] == '\r' ? "\r\n" : "\n";
	editor->above = span_between(config->text.text, config->block.start ?: end);
	editor->inside = span_between(config->block.start ?: end, config->block.end ?: end);
	editor->below = span_between(config->block.end ?: end, end);
}

static const struct entry *entry_at(const struct config_txt *config,
				    const struct statement *statement)
{
	const struct entry *entry;

	for_each_entry(entry, config)
		if (statement->kind == DTOVERLAY && entry->place.text == statement->line.text)
			return entry;
	return NULL;
}

/* Whether the line is one of the entry's own. The entry may be NULL. */
static bool has_line(const struct entry *entry, const struct statement *statement)
{
	const struct word *word;

	if (!entry)
		return false;
	for_each_word(word, entry)
		if (word->in_block && word->place.text == statement->line.text)
			return true;
	return entry->in_block && entry->place.text == statement->line.text;
}

/* Takes the next dtparam line that stands above every dtoverlay line. */
static bool take_orphan(struct span *rest, struct statement *orphan)
{
	while (take_statement(rest, orphan) && orphan->kind != DTOVERLAY)
		if (orphan->kind == DTPARAM)
			return true;
	rest->length = 0;
	return false;
}

/* We go on in a dtparam line only where its first parameter did not fit on the line before. */
static void put_orphans(struct editor *editor, struct span *orphans, int column, FILE *out)
{
	struct statement orphan;
	struct span ahead, word;

	for (ahead = *orphans; take_orphan(&ahead, &orphan); *orphans = ahead) {
		take_list_word(&orphan.value, &word);
		if (column + 1 + word.length <= LINE_LIMIT)
			return;
		put(out, orphan.line, editor->line_end);
		column = orphan.line.length;
	}
}

/* Returns the text with our moved lines in the block, each above the dtparam lines that it left. */
static char *take_lines_back(const struct config_txt *config)
{
	const struct entry *entry = NULL;
	struct span rest, orphans, after;
	struct statement statement;
	struct sheet text, below;
	bool at_top = true;
	struct editor editor;

	split_file(&editor, config);
	put(sheet_open(&text), editor.above, "");
	for (rest = editor.inside; take_statement(&rest, &statement) && rest.length;) {
		at_top &= statement.kind != DTOVERLAY;
		if (!at_top || statement.kind != DTPARAM)
			put(text.out, statement.whole, "");
	}
	after = statement.whole;

	sheet_open(&below);
	for (orphans = editor.inside, rest = editor.below; take_statement(&rest, &statement);) {
		entry = entry_at(config, &statement) ?: entry;
		if (!has_line(entry, &statement)) {
			put(below.out, statement.whole, "");
			continue;
		}
		put(text.out, statement.line, editor.line_end);
		if (statement.kind == DTOVERLAY)
			put_orphans(&editor, &orphans, statement.line.length, text.out);
	}
	while (take_orphan(&orphans, &statement))
		put(text.out, statement.line, editor.line_end);

	put(text.out, after, sheet_close(&below));
	free(below.text);
	return sheet_close(&text);
}

static bool may_be_in_block(const struct config_txt *config, const struct statement *statement,
			    const struct entry *entry)
{
	struct span list = statement->value, word;

	while (statement->kind == DTPARAM && take_list_word(&list, &word))
		if ((entry && word_is_for(entry->overlay, word)) || word_is_for(NULL, word))
			return true;

	return statement->kind == NOTHING || entry_at(config, statement) ||
	       (statement->kind == FILTER && span_is(statement->value, "all")) ||
	       (statement->kind == DTOVERLAY && !statement->value.length);
}

/**
 * block_prepare() - make sure that a file's block can be edited
 * @config: the file, which is read anew if lines were moved out of its block
 * @why: gets the cause if it cannot
 *
 * A setting of the user's in the block is refused, because the block goes with its overlays.
 *
 * Return: whether it can.
 */
bool block_prepare(struct config_txt *config, struct refusal *why)
{
	const struct entry *entry = NULL;
	struct statement statement;
	struct config_txt old;
	struct editor editor;
	char *text;
	bool read;

	if (config->block.start && !config->block.end)
		return refuse(why, "%s has lost the line '%s'.\n%s", config->path, BLOCK_END,
			      "Put it back after the last tm16xx line.");

	if (config->block.has_moved_lines) {
		old = *config;
		text = take_lines_back(&old);
		read = config_txt_parse(config, old.path, span_of(text), why);
		free(text);
		config_txt_free(&old);
		if (!read)
			return false;
	}

	split_file(&editor, config);
	while (take_statement(&editor.inside, &statement)) {
		entry = entry_at(config, &statement) ?: entry;
		if (!may_be_in_block(config, &statement, entry))
			return refuse(why, "%s has '%.*s' inside the tm16xx-gpio block.\n%s",
				      config->path, min_t(int, statement.line.length, LINE_LIMIT),
				      statement.line.text, "Move it below '" BLOCK_END "'.");
	}
	return true;
}

static bool takes_a_follower(const struct spec *followers, const struct overlay_file *overlay)
{
	const struct setting *follower;

	for_each_setting(follower, followers)
		if (catalog_parameter(overlay, follower->name))
			return true;
	return false;
}

/* What a line that goes has beside our own parameters stays in the file. */
static void keep_the_rest(struct editor *editor, const struct statement *statement,
			  const struct entry *entry)
{
	struct span list = statement->value, word;
	char name[WORD_SIZE];

	if (statement->kind == DTOVERLAY)
		span_take_until(&list, ",");
	while (take_list_word(&list, &word)) {
		if (word_is_for(entry ? entry->overlay : NULL, word) || word_is_for(NULL, word) ||
		    !word_is_for_pi(word, statement->kind == DTPARAM))
			continue;
		fprintf(editor->leaving.out, "dtparam=%.*s%s", SPAN(word), editor->line_end);
		span_copy(name, sizeof(name), span_take_until(&word, "="));
		spec_set(&editor->followers, name, NULL);
	}
	if (statement->comment.length)
		put(editor->lines.out, statement->comment, editor->line_end);
}

/* Text after a marker has been a comment to the firmware, and stays one. */
static void keep_as_comment(struct editor *editor, struct span text)
{
	span_take(&text, AND_LINE_END);
	if (span_trim(text, BLANKS).length)
		fprintf(editor->lines.out, "#%.*s%s", SPAN(text), editor->line_end);
}

/* Whether a line of the user's below the block adds to the entry, on this Pi or on another. */
static bool has_followers(const struct config_txt *config, const struct entry *entry)
{
	return entry && entry - config->entries == config->block.open_entry &&
	       takes_a_follower(&config->block.followers, entry->overlay);
}

/*
 * New lines take the place of the last that goes. Otherwise they come last, but not between
 * a display and the user's own lines for it. Returns the entry that they precede, or NULL.
 */
static const struct entry *find_place(const struct config_txt *config)
{
	const struct entry *entry, *going = NULL, *followed = NULL;

	for_each_entry(entry, config) {
		if (entry->in_block && entry->goes)
			going = entry;
		else if (entry->in_block && has_followers(config, entry))
			followed = entry;
	}
	return going ?: followed;
}

static void put_specs(struct editor *editor, const struct spec *specs, int count)
{
	for (; count--; specs++) {
		spec_print_lines(editor->lines.out, specs, "", editor->line_end);
		editor->last = catalog_find(specs->overlay);
		editor->last_keeps_followers = false;
	}
}

/* Writes the lines between the markers. With @empty, only the comments stay. */
static void put_lines(struct editor *editor, const struct spec *specs, int count, bool empty)
{
	const struct entry *place = find_place(editor->config), *entry = NULL, *starting;
	struct span rest = editor->inside, after;
	struct statement statement;

	while (take_statement(&rest, &statement)) {
		starting = entry_at(editor->config, &statement);
		entry = starting ?: entry;
		if (starting && starting == place) {
			put_specs(editor, specs, count);
			editor->last_keeps_followers |= count &&
							has_followers(editor->config, place);
		}

		if (is_marker(&statement, BLOCK_END, &after) ||
		    (statement.line.text == editor->inside.text &&
		     is_marker(&statement, BLOCK_BEGIN, &after))) {
			keep_as_comment(editor, after);
		} else if (statement.kind == NOTHING && statement.comment.length) {
			put(editor->lines.out, statement.line, editor->line_end);
		} else if (statement.kind != DTPARAM && !starting) {
			if (statement.comment.length)
				put(editor->lines.out, statement.comment, editor->line_end);
		} else if (empty || (entry && entry->goes)) {
			keep_the_rest(editor, &statement, entry);
		} else {
			put(editor->lines.out, statement.line, editor->line_end);
			editor->last = entry ? entry->overlay : NULL;
			editor->last_keeps_followers = has_followers(editor->config, entry);
		}
	}
	if (!place)
		put_specs(editor, specs, count);
}

static bool block_added_line_end(const struct editor *editor)
{
	struct span inside = editor->inside;

	span_take_while(&inside, BLANKS);
	return span_take(&inside, BLOCK_BEGIN AND_LINE_END);
}

static void put_with_block(struct editor *editor, FILE *out)
{
	bool lacks_line_end = !editor->config->block.start && editor->above.length &&
			      span_end(editor->above)[-1] != '\n';
	const char *end = editor->line_end;

	put(out, editor->above, lacks_line_end ? end : "");
	fprintf(out, BLOCK_BEGIN "%s%s[all]%s%s",
		lacks_line_end || block_added_line_end(editor) ? AND_LINE_END : "", end, end,
		editor->lines.text);
	if (!editor->last_keeps_followers && takes_a_follower(&editor->followers, editor->last))
		fprintf(out, "dtoverlay=%s", end);
	fprintf(out, BLOCK_END "%s%s", end, editor->leaving.text);
	put(out, editor->below, "");
}

static void put_without_block(struct editor *editor, FILE *out)
{
	const struct block *block = &editor->config->block;
	bool more_follows = editor->leaving.size || editor->below.length;
	struct span above = editor->above;
	int length = strlen(editor->line_end);

	if (block_added_line_end(editor) && !more_follows && !editor->lines.size &&
	    above.length >= length && !memcmp(span_end(above) - length, editor->line_end, length))
		above.length -= length;
	put(out, above, editor->lines.text);

	if (more_follows && block->under_filter)
		fprintf(out, "[all]%s", editor->line_end);
	if (*block->overlay_above &&
	    overlay_file_may_take(block->overlay_above, &editor->followers))
		fprintf(out, "dtoverlay=%s", editor->line_end);
	fputs(editor->leaving.text, out);
	put(out, editor->below, "");
}

/**
 * block_edit() - work out a file's new text
 * @config: the file, as block_prepare() left it, with some entries perhaps marked to go
 * @specs: the lines to put in their place
 * @count: how many. If no line is left, the block goes too.
 *
 * Return: the text, for the caller to free.
 */
char *block_edit(const struct config_txt *config, const struct spec *specs, int count)
{
	struct editor editor = { .followers = config->block.followers };
	const struct entry *entry;
	bool empty = !count;
	struct sheet text;

	for_each_entry(entry, config)
		empty &= !entry->in_block || entry->goes;

	split_file(&editor, config);
	sheet_open(&editor.lines);
	sheet_open(&editor.leaving);
	put_lines(&editor, specs, count, empty);
	sheet_close(&editor.lines);
	sheet_close(&editor.leaving);

	if (empty)
		put_without_block(&editor, sheet_open(&text));
	else
		put_with_block(&editor, sheet_open(&text));
	free(editor.lines.text);
	free(editor.leaving.text);
	return sheet_close(&text);
}

static bool has_spec(const struct config_txt *config, const struct spec *spec)
{
	const struct entry *entry;

	for_each_entry(entry, config)
		if (spec_equal(&entry->spec, spec))
			return true;
	return false;
}

/* Finds in the backup the lines that an entry has replaced. Returns their number. */
int block_lines_before(const struct config_txt *config, const struct entry *entry,
		       struct spec *before, int most)
{
	char path[PATH_MAX + sizeof(BACKUP_SUFFIX)];
	struct config_txt backup;
	const struct entry *old;
	int count = 0;

	snprintf(path, sizeof(path), "%s" BACKUP_SUFFIX, config->path);
	if (!config_txt_read(&backup, path, NULL) || has_spec(&backup, &entry->spec))
		most = 0;

	for_each_entry(old, &backup) {
		if (!old->in_block || has_spec(config, &old->spec) || count == most)
			continue;
		if ((description_shared_pin(&old->description, &entry->description) ||
		     !strcmp(old->description.label, entry->description.label)) &&
		    validate(&old->spec, NULL))
			before[count++] = old->spec;
	}
	config_txt_free(&backup);
	return count;
}

/* The same for the first of them. Returns whether there is one. */
bool block_line_before(const struct config_txt *config, const struct entry *entry,
		       struct spec *before)
{
	return block_lines_before(config, entry, before, 1);
}
