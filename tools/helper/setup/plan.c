// SPDX-License-Identifier: GPL-2.0-only
/* Checks the wanted line against the other lines and the running system, and plans the edit. */

#include <err.h>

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

/* A pin of a running display is no matter here: the line replaces it, or has been refused. */
static void check_owners(const struct change *change)
{
	const struct pin *wanted;
	struct owner owner;
	struct pin pin;

	for_each_pin(wanted, &change->description) {
		if (!pin_from_gpio(wanted->gpio, &pin) || !owner_find(&pin, NULL, &owner) ||
		    running_is_bound(owner.name))
			continue;
		warnx("GPIO %u belongs to %s. Choose another pin for %s, or free it.", wanted->gpio,
		      owner.name, wanted->name);
		owner_explain(stderr, "", &owner, change->config->path);
		exit(EXIT_FAILURE);
	}
}

static const struct entry *find_label(const struct config_txt *config, const char *label)
{
	const struct entry *entry;

	for_each_entry(entry, config)
		if (entry_counts(entry) && !strcmp(entry->description.label, label))
			return entry;
	return NULL;
}

static void advise_other_label(const struct change *change)
{
	struct spec spec = change->wanted;
	char label[WORD_SIZE];
	int number = 2;

	do {
		snprintf(label, sizeof(label), "%.50s%d", change->description.label, number++);
	} while (find_label(change->config, label));

	if (!spec_set(&spec, "label", label) || !validate(&spec, NULL))
		return;
	fprintf(stderr, "To %s, run:\n", change->old ? "take a free label" : "add another display");
	if (change->old)
		advise_change(stderr, "  ", change->config, change->old, &spec);
	else
		advise_add(stderr, "  ", &spec);
}

/* As set does, that keeps the display's other settings, if they go with the new ones. */
static void advise_set_instead(const struct change *change, const struct entry *other)
{
	const struct pin *pin;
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
	char shared[2 * WORD_SIZE] = "on one of these pins";

	if (!of_pins)
		sprintf(shared, "with the label '%s'", change->description.label);
	warnx("%s, line %d, already has dtoverlay=%s %s.", other->place.file, other->place.number,
	      spec_text(&other->spec), shared);

	if (!change->old) {
		advise_set_instead(change, other);
	} else if (of_pins) {
		fputs("Choose other pins, or take that display out first:\n", stderr);
		advise_remove(stderr, "  ", change->config, other);
	}
	if (!of_pins)
		advise_other_label(change);
	exit(EXIT_FAILURE);
}

static bool shares_a_pin(const struct entry *entry, const struct description *description)
{
	struct description fixed = entry_fixed_description(entry);

	return description_shared_pin(&entry->description, description) ||
	       description_shared_pin(&fixed, description);
}

/* One of ours that also has words which the firmware ignores is written anew. */
static bool says_just(const struct entry *entry, const struct spec *spec)
{
	return entry->applies == SURELY && spec_equal(&entry->spec, spec) &&
	       (entry->num_words == entry->spec.count || !entry->in_block);
}

/* Finds the entry that is the wanted line already, and marks those that it replaces. */
static void check_other_lines(struct change *change)
{
	struct entry *entry;

	for_each_entry(entry, change->config) {
		if (!change->written && (!change->old || entry == change->old) &&
		    says_just(entry, &change->wanted))
			change->written = entry;

		if (entry == change->old) {
			entry->goes = true;
		} else if (entry != change->written && entry_counts(entry) &&
			   shares_a_pin(entry, &change->description)) {
			if (!setup_options.replace || !entry->in_block)
				refuse_conflict(change, entry, true);
			entry->goes = true;
		}
	}
}

/* Two displays that have one label already may keep it. */
static void check_label(const struct change *change)
{
	const struct entry *other = find_label(change->config, change->description.label);

	if (other && !setup_options.replace && !change->written &&
	    !(change->old && !strcmp(change->old->description.label, change->description.label)))
		refuse_conflict(change, other, false);
}

/* @wanted is what should stand in its place, or NULL for nothing. */
static void refuse_users_word(const struct word *word, const struct setting *wanted)
{
	struct span line = { word->place.text, word->place.length };
	struct span left = span_between(line.text, word->text.text);
	struct span right = span_between(span_end(word->text), span_end(line));

	warnx("%s, line %d, gives this display %.*s, and is not ours to edit.", word->place.file,
	      word->place.number, SPAN(word->text));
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
	const struct word *word;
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

/* The reader has the last word on whether the edit gives the wanted display. */
static void check_result(const struct change *change)
{
	const struct entry *entry;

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
	const struct entry *entry;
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
		edits |= entry->goes;

	/* A line that add leaves as it is keeps its spelling and its comment. */
	if (edits || !change->written) {
		if (change->written && change->written->in_block)
			change->written->goes = true;
		for_each_entry(entry, change->config)
			if (entry->goes)
				leave_users_words(change, entry, &ours);
		boot_files_edit(&change->files, &ours,
				!change->written || change->written->in_block);
		check_result(change);
	}

	description_of_spec(&change->description, catalog_find(change->wanted.overlay),
			    &change->wanted);
	check_owners(change);
}
