// SPDX-License-Identifier: GPL-2.0-only
/*
 * Edits our marked block in config.txt. The block opens an [all] section. No line outside it
 * may change, or get another meaning. That needs care, because a dtparam line applies to the
 * overlay that was loaded last, until a bare "dtoverlay=" ends that overlay's parameters.
 *
 * A "follower" is a parameter on one of the user's dtparam lines directly below the block.
 */

#include "base/error.h"
#include "config/config_txt.h"

/* Added to the first marker if the file's last line had no line end. */
#define AND_LINE_END	" and the line end before it"

/* A text that grows. A memory stream would drop text silently when memory runs out. */
struct buffer {
	char *text;
	int length;
	const char *line_end;
};

struct editor {
	/* The new file, and the user's parameters that must move from the block to below it */
	struct buffer out, moved;
	/* The names of the followers of the new block */
	struct spec followers;
	/* The last overlay of the new block, and whether the followers applied to it before */
	const struct overlay_file *last;
	bool last_keeps_followers;
};

/* Its lines end in the same way as the file's first line. */
static struct buffer new_buffer(const struct config_txt *config)
{
	struct span rest = config->text;
	bool has_cr = span_has(span_take_until(&rest, "\n"), "\r");

	return (struct buffer) { must_have(strdup("")), 0, has_cr ? "\r\n" : "\n" };
}

static void put(struct buffer *buffer, struct span text)
{
	buffer->text = must_have(realloc(buffer->text, buffer->length + text.length + 1));
	span_copy(buffer->text + buffer->length, text.length + 1, text);
	buffer->length += text.length;
}

static void put_text(struct buffer *buffer, const char *text)
{
	put(buffer, span_of(text));
}

static void put_line(struct buffer *buffer, struct span line)
{
	put(buffer, line);
	put_text(buffer, buffer->line_end);
}

static void put_text_line(struct buffer *buffer, const char *line)
{
	put_line(buffer, span_of(line));
}

/* Returns the entry that starts on this line, or NULL. */
static const struct entry *entry_at(const struct config_txt *config,
				    const struct statement *statement)
{
	for_each_entry(entry, config)
		if (entry->place.line.text == statement->line.text)
			return entry;
	return NULL;
}

/*
 * Takes from @rest the dtparam lines that continue a line of this length. We continue a line
 * only if the next parameter does not fit on it.
 */
static void put_continuations(struct buffer *out, struct span *rest, int length)
{
	struct span ahead = *rest, word;
	struct statement next;

	while (take_statement(&ahead, &next)) {
		if (next.kind != DTPARAM)
			continue;
		take_list_word(&next.value, &word);
		if (length + 1 + word.length <= LINE_LIMIT)
			return;
		put_line(out, next.line);
		length = next.line.length;
		*rest = ahead;
	}
}

/* Returns the text with each line that DietPi moved back in the block, above its dtparam lines. */
static char *undo_move(const struct config_txt *config)
{
	struct buffer out = new_buffer(config), below = new_buffer(config);
	struct span rest = config->block.inside, parameters = rest, end_marker;
	struct statement statement;

	put(&out, config->block.above);
	while (take_statement(&rest, &statement) && rest.length)
		if (statement.kind != DTPARAM)
			put(&out, statement.whole);
	end_marker = statement.whole;

	/* From here on, rest starts behind the last line that was taken. */
	for_each_entry(entry, config) {
		if (!entry->in_block)
			continue;
		put(&below, span_between(rest.text, entry->place.line.text));
		rest = span_between(entry->place.line.text, entry->end);
		while (take_statement(&rest, &statement)) {
			put_line(&out, statement.line);
			if (statement.kind == DTOVERLAY)
				put_continuations(&out, &parameters, statement.line.length);
		}
	}
	while (take_statement(&parameters, &statement))
		if (statement.kind == DTPARAM)
			put_line(&out, statement.line);

	put(&out, end_marker);
	put_text(&out, below.text);
	put_text(&out, rest.text);
	free(below.text);
	return out.text;
}

static bool is_our_parameter(const struct entry *entry, struct span word)
{
	return (entry && word_is_for(entry->overlay, word)) || word_is_for(NULL, word);
}

static bool may_be_in_block(const struct config_txt *config, const struct statement *statement,
			    const struct entry *entry)
{
	struct span list = statement->value, word;

	while (statement->kind == DTPARAM && take_list_word(&list, &word))
		if (is_our_parameter(entry, word))
			return true;

	return statement->kind == NOTHING || entry_at(config, statement) ||
	       (statement->kind == FILTER && span_is(statement->value, "all")) ||
	       (statement->kind == DTOVERLAY && !statement->value.length);
}

/**
 * block_prepare() - make sure that a file's block can be edited
 * @config: the file, which is parsed again if lines were moved out of its block
 * @why: gets the cause if it cannot
 *
 * A user's setting inside the block is refused, because it would be removed with the block.
 *
 * Return: whether it can.
 */
bool block_prepare(struct config_txt *config, struct refusal *why)
{
	const struct entry *entry = NULL;
	struct statement statement;
	struct span rest;

	if (config->block.above.length < config->text.length && !config->block.inside.length)
		return refuse(why, "The line '" BLOCK_END "' is missing from %s.\n%s", config->path,
			      "Put it back after the last tm16xx line.");

	if (config->block.has_moved_lines) {
		struct config_txt old = *config;
		char *text = undo_move(&old);
		bool ok = config_txt_parse(config, old.path, span_of(text), why);

		free(text);
		config_txt_free(&old);
		if (!ok)
			return false;
	}

	for (rest = config->block.inside; take_statement(&rest, &statement);) {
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
	for_each_setting(follower, followers)
		if (catalog_parameter(overlay, follower->name))
			return true;
	return false;
}

/* Whether a follower applies to the entry, on this Pi or on another. */
static bool has_followers(const struct config_txt *config, const struct entry *entry)
{
	return entry && entry - config->entries == config->block.open_entry &&
	       takes_a_follower(&config->block.followers, entry->overlay);
}

/* A line that is removed may also set a parameter of the Pi itself. That stays in the file. */
static void keep_pi_parameters(struct editor *editor, const struct statement *statement,
			       const struct entry *entry)
{
	struct span list = statement->value, word;
	char name[WORD_SIZE];

	if (statement->kind == DTOVERLAY)
		span_take_until(&list, ",");
	while (take_list_word(&list, &word)) {
		if (is_our_parameter(entry, word) ||
		    !word_is_for_pi(word, statement->kind == DTPARAM))
			continue;
		put_text(&editor->moved, "dtparam=");
		put_line(&editor->moved, word);
		span_copy(name, sizeof(name), word_name(word));
		spec_set(&editor->followers, name, NULL);
	}
}

/*
 * New lines replace the last entry that is removed. Otherwise they come last, but not between
 * a display and its followers. Returns the entry that they precede, or NULL.
 */
static const struct entry *find_place(const struct config_txt *config)
{
	const struct entry *removed = NULL, *followed = NULL;

	for_each_entry(entry, config) {
		if (entry->in_block && entry->to_remove)
			removed = entry;
		else if (entry->in_block && has_followers(config, entry))
			followed = entry;
	}
	return removed ?: followed;
}

static void put_specs(struct editor *editor, const struct spec *specs, int count)
{
	char lines[2 * sizeof(*specs)];
	FILE *stream;

	for (; count--; specs++) {
		stream = must_have(fmemopen(lines, sizeof(lines), "w"));
		spec_print_lines(stream, specs, "", editor->out.line_end);
		fclose(stream);
		put_text(&editor->out, lines);
		editor->last = catalog_find(specs->overlay);
		editor->last_keeps_followers = false;
	}
}

/* Writes the lines between the markers. With @only_comments, no other line stays. */
static void put_lines(struct editor *editor, const struct config_txt *config,
		      const struct spec *specs, int count, bool only_comments)
{
	const struct entry *place = find_place(config), *entry = NULL, *starting;
	struct span rest = config->block.inside, after;
	struct statement statement;
	bool is_overlay;

	while (take_statement(&rest, &statement)) {
		starting = entry_at(config, &statement);
		entry = starting ?: entry;
		is_overlay = starting || statement.kind == DTPARAM;
		if (starting && starting == place) {
			put_specs(editor, specs, count);
			editor->last_keeps_followers |= count && has_followers(config, place);
		}

		if (is_marker(&statement, BLOCK_END, &after) ||
		    (statement.line.text == config->block.inside.text &&
		     is_marker(&statement, BLOCK_BEGIN, &after))) {
			/* Text after a marker was a comment to the firmware, and stays one. */
			span_take(&after, AND_LINE_END);
			if (span_trim(after, BLANKS).length) {
				put_text(&editor->out, "#");
				put_line(&editor->out, after);
			}
		} else if (is_overlay && !only_comments && !(entry && entry->to_remove)) {
			put_line(&editor->out, statement.line);
			editor->last = entry ? entry->overlay : NULL;
			editor->last_keeps_followers = has_followers(config, entry);
		} else {
			if (is_overlay)
				keep_pi_parameters(editor, &statement, entry);
			if (statement.comment.length)
				put_line(&editor->out, statement.kind == NOTHING ?
						       statement.line : statement.comment);
		}
	}
	if (!place)
		put_specs(editor, specs, count);
}

static bool block_added_line_end(const struct block *block)
{
	struct span inside = span_trim(block->inside, BLANKS);

	return span_take(&inside, BLOCK_BEGIN AND_LINE_END);
}

static void start_block(struct editor *editor, const struct block *block)
{
	bool adds_line_end = !block->inside.length && block->above.length &&
			     span_end(block->above)[-1] != '\n';

	if (adds_line_end)
		put_text_line(&editor->out, "");
	put_text_line(&editor->out, adds_line_end || block_added_line_end(block) ?
				    BLOCK_BEGIN AND_LINE_END : BLOCK_BEGIN);
	put_text_line(&editor->out, "[all]");
}

static void end_block(struct editor *editor)
{
	if (!editor->last_keeps_followers && takes_a_follower(&editor->followers, editor->last))
		put_text_line(&editor->out, "dtoverlay=");
	put_text_line(&editor->out, BLOCK_END);
}

/* Keeps the meaning of the lines below a block that is removed. */
static void end_without_block(struct editor *editor, const struct block *block)
{
	const struct overlay_file *above = catalog_find_on_boot(block->overlay_above);
	bool more_follows = editor->moved.length || block->below.length;
	struct buffer *out = &editor->out;
	int line_end_at = block->above.length - strlen(out->line_end);

	if (block_added_line_end(block) && !more_follows && line_end_at >= 0 &&
	    !strcmp(out->text + line_end_at, out->line_end))
		out->length = line_end_at;
	if (more_follows && block->under_filter)
		put_text_line(out, "[all]");

	/* An overlay that cannot be read may have any parameter. */
	if (above ? takes_a_follower(&editor->followers, above) :
		    *block->overlay_above && editor->followers.count)
		put_text_line(out, "dtoverlay=");
}

/* Returns the text of @config, with a block that has the lines of @source's block. */
static char *edit(const struct config_txt *config, const struct config_txt *source,
		  const struct spec *specs, int count)
{
	struct editor editor = { new_buffer(config), new_buffer(config), config->block.followers };
	bool is_empty = !count;

	for_each_entry(entry, source)
		is_empty &= !entry->in_block || entry->to_remove;

	put(&editor.out, config->block.above);
	if (!is_empty)
		start_block(&editor, &config->block);
	put_lines(&editor, source, specs, count, is_empty);
	if (is_empty)
		end_without_block(&editor, &config->block);
	else
		end_block(&editor);

	put_text(&editor.out, editor.moved.text);
	put(&editor.out, config->block.below);
	free(editor.moved.text);
	return editor.out.text;
}

/**
 * block_edit() - compute a file's new text
 * @config: the file, as block_prepare() left it. Some entries may be marked for removal
 * @specs: the lines to put in their place
 * @count: how many. If no line is left, the block is removed too.
 *
 * Return: the text, for the caller to free.
 */
char *block_edit(const struct config_txt *config, const struct spec *specs, int count)
{
	return edit(config, config, specs, count);
}

/* As block_edit(), but it marks every entry for removal. */
char *block_remove(struct config_txt *config)
{
	for_each_entry(entry, config)
		entry->to_remove = true;
	return block_edit(config, NULL, 0);
}

/*
 * Returns the text of @to with a copy of the other file's block at its end. Returns NULL if it
 * has a block already, or if a display would lose its followers.
 */
char *block_copy(const struct config_txt *to, const struct config_txt *from)
{
	for_each_entry(entry, from)
		if (has_followers(from, entry))
			return NULL;
	return to->block.inside.length ? NULL : edit(to, from, NULL, 0);
}

static bool has_spec(const struct config_txt *config, const struct spec *spec)
{
	for_each_entry(entry, config)
		if (spec_equal(&entry->spec, spec))
			return true;
	return false;
}

/* Finds the lines in the backup that an entry has replaced. Returns their number. */
int block_lines_before(const struct config_txt *config, const struct entry *entry,
		       struct spec *before, int most)
{
	char path[PATH_MAX + sizeof(BACKUP_SUFFIX)];
	struct config_txt backup;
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
