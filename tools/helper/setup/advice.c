// SPDX-License-Identifier: GPL-2.0-only
/* Commands that the user can paste. Each function prints whole lines, after an indent. */

#include "base/program.h"
#include "config/misread.h"
#include "setup/advice.h"
#include "setup/options.h"

/* Whether it is a display of this Pi, which a command may be about. */
bool entry_counts(const struct entry *entry)
{
	return entry->in_block || entry->applies != NEVER;
}

/*
 * Returns a pin that needs --any-gpio, or NULL. The rest are the Pi's own, for Wi-Fi, the SD
 * card and more. One that @old has already was allowed before; that may be NULL.
 */
const struct pin *pin_off_header(const struct spec *spec, const struct entry *old)
{
	static struct description description;
	const struct pin *pin;

	if (strstr(pi_model(), "Compute Module"))
		return NULL;

	description_of_spec(&description, catalog_find(spec->overlay), spec);
	for_each_pin(pin, &description)
		if (pin->gpio > LAST_HEADER_GPIO &&
		    !(old && description_find_pin(&old->meant, pin->gpio)))
			return pin;
	return NULL;
}

static void print_word(FILE *out, const char *word)
{
	fputc(' ', out);
	print_quoted(out, word);
}

/* On its command line, make takes $$ for one $. */
static void print_make(FILE *out, const char *indent, const char *target, const struct spec *spec)
{
	char word[2 * sizeof(*spec)], *end = stpcpy(word, "OVERLAY=");
	const char *line;

	for (line = spec_text(spec); *line; line++)
		end += sprintf(end, *line == '$' ? "%c$" : "%c", *line);
	fprintf(out, "%ssudo make %s", indent, target);
	print_word(out, word);
	fputc('\n', out);
}

void advise_add(FILE *out, const char *indent, const struct spec *spec)
{
	bool any_gpio = pin_off_header(spec, NULL);
	const struct setting *setting;

	if (setup_options.make) {
		print_make(out, indent, any_gpio ? "install ANY_GPIO=1" : "install", spec);
		return;
	}

	fprintf(out, "%ssudo tm16xx add%s%s", indent, setup_options.replace ? " --replace" : "",
		any_gpio ? " --any-gpio" : "");
	print_word(out, spec->overlay);
	for_each_setting(setting, spec)
		print_word(out, setting_text(setting));
	fputc('\n', out);
}

static void print_choice(FILE *out, const struct entry *entry)
{
	if (entry->meant.num_pins) {
		fprintf(out, " -d clk=%u", entry->meant.pins[0].gpio);
	} else {
		fputs(" -d", out);
		print_word(out, *entry->meant.label ? entry->meant.label : entry->spec.overlay);
	}
}

/* Starts a command, with -d if there is a choice. */
static void print_command(FILE *out, const char *indent, const char *name,
			  const struct config_txt *config, const struct entry *entry)
{
	const struct entry *other;
	int count = 0;

	for_each_entry(other, config)
		count += entry_counts(other);
	fprintf(out, "%ssudo tm16xx %s", indent, name);
	if (count > 1)
		print_choice(out, entry);
}

static bool drops_a_setting(const struct spec *old, const struct spec *new)
{
	const struct setting *setting;

	for_each_setting(setting, old)
		if (!spec_find(new, setting->name))
			return true;
	return false;
}

/*
 * The user's dtparam lines would undo the edit of the first line, or go to another overlay.
 * And that line may set a parameter of the Pi's own.
 */
static void advise_other_words(FILE *out, const char *indent, const struct entry *entry)
{
	const struct word *word;
	bool is_ours;

	for_each_word(word, entry) {
		is_ours = word_is_for(entry->overlay, word->text);
		if (is_ours && word->place.text != entry->place.text)
			fprintf(out, "%sAlso take %.*s out of %s, line %d.\n", indent,
				SPAN(word->text), word->place.file, word->place.number);
		else if (!is_ours && word_is_for_pi(word->text, false))
			fprintf(out, "%sAlso add the line dtparam=%.*s\n", indent,
				SPAN(word->text));
	}
}

/* Prints the one command that makes an entry the wanted line, or the user's own edit. */
void advise_change(FILE *out, const char *indent, const struct config_txt *config,
		   const struct entry *entry, const struct spec *wanted)
{
	const struct setting *setting;
	struct spec kept;
	int words = 0;
	bool only;

	if (!entry->in_block) {
		fprintf(out, "%sPut this in the place of %s, line %d:\n", indent, entry->place.file,
			entry->place.number);
		spec_print_lines(out, wanted, indent, "\n");
		advise_other_words(out, indent, entry);
		return;
	}

	only = !entry_meant_but(entry, wanted, &kept, NULL) || drops_a_setting(&kept, wanted);
	print_command(out, indent, "set", config, entry);
	fprintf(out, "%s%s", only ? " --only" : "",
		pin_off_header(wanted, entry) ? " --any-gpio" : "");

	entry_meant_but(entry, NULL, &kept, NULL);
	for_each_setting(setting, wanted) {
		if (only || !spec_agrees(wanted, &entry->spec, setting->name) ||
		    !spec_agrees(wanted, &kept, setting->name)) {
			print_word(out, setting_text(setting));
			words++;
		}
	}
	if (!words || !entry->overlay || strcmp(entry->overlay->name, wanted->overlay)) {
		fputs(" overlay=", out);
		print_quoted(out, wanted->overlay);
	}
	fputc('\n', out);
}

void advise_unset(FILE *out, const char *indent, const struct config_txt *config,
		  const struct entry *entry, const struct spec *names)
{
	const struct setting *setting;

	print_command(out, indent, "unset", config, entry);
	for_each_setting(setting, names)
		print_word(out, setting->name);
	fputc('\n', out);
}

void advise_remove(FILE *out, const char *indent, const struct config_txt *config,
		   const struct entry *entry)
{
	if (!entry->in_block) {
		fprintf(out, "%sDelete line %d of %s, and reboot.\n", indent, entry->place.number,
			entry->place.file);
		advise_other_words(out, indent, entry);
	} else if (setup_options.make) {
		print_make(out, indent, "remove", &entry->spec);
	} else {
		print_command(out, indent, "remove", config, entry);
		fputc('\n', out);
	}
}

/* Prints the command that is running, with sudo, and for that entry unless it is NULL. */
void advise_again(FILE *out, const char *indent, const struct config_txt *config,
		  const struct entry *entry)
{
	FILE *words = fopen("/proc/self/cmdline", "r");
	bool is_choice = false;
	char *word = NULL;
	size_t size;
	int index;

	fprintf(out, "%ssudo tm16xx", indent);
	if (entry)
		print_choice(out, entry);

	for (index = 0; words && getdelim(&word, &size, '\0', words) > 0; index++) {
		bool is_option = entry && (!strncmp(word, "-d", 2) || !strncmp(word, "--di", 4));

		if (index && !is_option && !is_choice)
			print_word(out, word);
		is_choice = is_option && (word[1] == 'd' ? !word[2] : !strchr(word, '='));
	}
	fputc('\n', out);
	free(word);
	if (words)
		fclose(words);
}
