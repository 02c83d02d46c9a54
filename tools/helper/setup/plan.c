// SPDX-License-Identifier: GPL-2.0-only
/* Checks the wanted line against the other lines and the running system, and plans the edit. */

#include "config/misread.h"
#include "setup/change.h"
#include "setup/options.h"
#include "system/owner.h"
#include "system/running.h"

static void check_boots(const struct change *change)
{
	struct refusal why;

	if (tree_lacks_gpio_symbol())
		errx(EXIT_FAILURE, NO_GPIO_SYMBOL);
	if (!setup_options.make && !overlay_file_boots(change->wanted.overlay, &why))
		errx(EXIT_FAILURE, "%s\n%s\n  sudo %.*s/boot-overlays add", why.text,
		     "Remove any file of that name. Then put the overlays on the boot partition:",
		     (int)(strrchr(catalog_folder(), '/') - catalog_folder()), catalog_folder());
}

/* Whether no line of ours has the pin so far. */
bool is_new_pin(const struct config_txt *config, const struct pin *pin)
{
	for_each_entry(entry, config)
		if (entry_counts(entry) && description_find_pin(&entry->description, pin->gpio))
			return false;
	return true;
}

/*
 * A running display does not count, because the new line replaces it. Nor does a node or a line
 * that only names a pin which the display already has: that may have worked so far.
 */
static void check_owners(const struct change *change)
{
	const struct config_txt *config = change->config;
	bool is_new, any_new = false;
	struct owner owner;
	struct pin pin;

	for_each_pin(wanted, &change->description) {
		is_new = is_new_pin(config, wanted);
		any_new |= is_new;
		if (is_new && !check_other_overlays(stderr, "", config, wanted))
			errx(EXIT_FAILURE, "Choose another pin for %s, or change that line.",
			     wanted->name);

		if (!pin_from_gpio(wanted->gpio, &pin) || !owner_find(&pin, "", &owner) ||
		    probe_is_bound(owner.name) || (owner.kind == OWNER_NODE && !is_new))
			continue;
		warnx("GPIO %u belongs to %s. Choose another pin for %s, or free it.", wanted->gpio,
		      owner.name, wanted->name);
		owner_explain(stderr, "", &owner, config->path);
		exit(EXIT_FAILURE);
	}
	if (any_new)
		warn_of_unchecked_overlays(config);
}

/* As set does, that keeps the display's other settings, if they go with the new ones. */
static void advise_set_instead(const struct change *change, const struct entry *other)
{
	struct spec spec;

	entry_parse(other, NULL, &spec, NULL);
	strcpy(spec.overlay, change->wanted.overlay);
	for_each_pin(pin, &change->description)
		if (spec_find(&spec, pin->name))
			spec_set_number(&spec, pin->name, pin->gpio);

	if (spec_set_all(&spec, &change->wanted) && validate(&spec, NULL) &&
	    !spec_equal(&spec, &other->spec)) {
		fputs("To change that display instead:\n", stderr);
	} else {
		fputs("To replace that line, with all its settings:\n", stderr);
		spec = change->wanted;
	}
	advise_change(stderr, "  ", change->config, other, &spec);
}

static void refuse_conflict(const struct change *change, const struct entry *other, bool of_pins)
{
	warnx("%s, line %d, already has dtoverlay=%s %s.", other->place.file, other->place.number,
	      spec_text(&other->spec), of_pins ? "on one of these pins" : "with the same label");

	if (!of_pins)
		fputs("Each display needs a label of its own, such as label=hall.\n", stderr);
	if (!change->old) {
		advise_set_instead(change, other);
	} else if (of_pins) {
		fputs("Choose other pins, or remove that display first:\n", stderr);
		advise_remove(stderr, "  ", change->config, other);
	}
	exit(EXIT_FAILURE);
}

static bool shares_a_pin(const struct entry *entry, const struct description *description)
{
	struct description fixed = entry_fixed_description(entry);

	return description_shared_pin(&entry->description, description) ||
	       description_shared_pin(&fixed, description);
}

/* A line in our block that also has words which the firmware ignores is written again. */
static bool is_exactly(const struct entry *entry, const struct spec *spec)
{
	return entry->applies == SURELY && spec_equal(&entry->spec, spec) &&
	       (entry->num_words == entry->spec.count || !entry->in_block);
}

/* Finds the entry that is the wanted line already, and marks those that it replaces. */
static void check_other_lines(struct change *change)
{
	for_each_entry(entry, change->config) {
		if (!change->written && (!change->old || entry == change->old) &&
		    is_exactly(entry, &change->wanted))
			change->written = entry;

		if (entry == change->old) {
			entry->to_remove = true;
		} else if (entry != change->written && entry_counts(entry) &&
			   shares_a_pin(entry, &change->description)) {
			if (!setup_options.replace || !entry->in_block)
				refuse_conflict(change, entry, true);
			entry->to_remove = true;
		}
	}
}

/* Two displays that already have the same label may keep it. */
static void check_label(const struct change *change)
{
	const char *label = change->description.label;

	if (setup_options.replace || change->written ||
	    (change->old && !strcmp(change->old->description.label, label)))
		return;
	for_each_entry(entry, change->config)
		if (entry_counts(entry) && !strcmp(entry->description.label, label))
			refuse_conflict(change, entry, false);
}

/* @wanted is what should stand in its place, or NULL for nothing. */
static void refuse_users_word(const struct word *word, const struct setting *wanted)
{
	struct span left = span_between(word->place.line.text, word->text.text);
	struct span right = span_between(span_end(word->text), span_end(word->place.line));

	warnx("%s, line %d, gives this display %.*s. Your own lines are never edited.",
	      word->place.file, word->place.number, SPAN(word->text));
	if (wanted)
		fprintf(stderr, "Put this there:\n  %.*s%s%.*s\n", SPAN(left), setting_text(wanted),
			SPAN(right));
	else
		fprintf(stderr, "Take %.*s out of it first.\n", SPAN(word->text));
	exit(EXIT_FAILURE);
}

/*
 * A dtparam line of the user's, below the block, still applies to a line that replaces its own.
 * So the display gets that setting whether or not it was typed, and @ours need not have it.
 */
static void leave_users_words(struct change *change, const struct entry *entry, struct spec *ours)
{
	bool keeps_others = change->old && !setup_options.only;
	const struct setting *wanted;
	struct setting setting;

	for_each_word(word, entry) {
		if (word->in_block || !word_setting(entry->overlay, word, &setting) ||
		    !setting_equal(&setting, spec_find(&entry->spec, setting.name)))
			continue;

		wanted = spec_find(&change->wanted, setting.name);
		if (wanted ? !setting_equal(wanted, &setting) : keeps_others)
			refuse_users_word(word, wanted);
		spec_unset(ours, setting.name);
		if (!spec_copy_setting(&change->wanted, &setting) ||
		    !validate(&change->wanted, NULL))
			refuse_users_word(word, NULL);
	}
}

/* The new text has been read back, and must give the wanted display. */
static void check_result(const struct change *change)
{
	for_each_entry(entry, &change->files.files->result)
		if (entry->applies != NEVER && spec_equal(&entry->spec, &change->wanted))
			return;
	errx(EXIT_FAILURE, "A dtparam line below the block in %s would change this display.\n%s",
	     change->config->path, "Take it out, or put the line 'dtoverlay=' above it.");
}

/* Works out the new text of each file. */
void change_plan(struct change *change)
{
	struct spec ours = change->wanted;
	/* Debian's own file may lack a line that config.txt has. */
	bool edits = change->files.count > 1;

	if (change->old && !change->old->in_block) {
		warnx("This display has a line of your own, which is never edited.");
		advise_change(stderr, "", change->config, change->old, &change->wanted);
		exit(EXIT_FAILURE);
	}

	check_boots(change);
	check_other_lines(change);
	check_label(change);
	for_each_entry(entry, change->config)
		edits |= entry->to_remove;

	/* A line that add leaves as it is keeps its spelling and its comment. */
	if (edits || !change->written) {
		if (change->written && change->written->in_block)
			change->written->to_remove = true;
		for_each_entry(entry, change->config)
			if (entry->to_remove)
				leave_users_words(change, entry, &ours);
		boot_files_edit(&change->files, &ours,
				!change->written || change->written->in_block);
		check_result(change);
	}

	change->description = catalog_describe(&change->wanted);
	check_owners(change);
}
