// SPDX-License-Identifier: GPL-2.0-only
/* Commands that the user can paste. Each advise function prints whole lines, after an indent. */

#include "base/program.h"
#include "config/misread.h"
#include "setup/advice.h"
#include "setup/options.h"

/* Whether it is a display of this Pi, which a command may be about. */
bool entry_counts(const struct entry *entry)
{
	return entry->in_block || entry->applies != NEVER;
}

/* Returns the GPIO on that pin of a Raspberry Pi's header, or -1. */
int gpio_on_header_pin(unsigned int number)
{
	struct pin pin = { .on_pi = true };

	for (; header_pin(&pin); pin.gpio++)
		if (header_pin(&pin) == number)
			return pin.gpio;
	return -1;
}

/*
 * Returns a pin that needs --any-gpio, or NULL. The Pi uses such pins for Wi-Fi, the SD card
 * and more. A pin that @old already has was allowed before. @old may be NULL.
 */
const struct pin *pin_off_header(const struct spec *spec, const struct entry *old)
{
	struct description allowed = old ? entry_fixed_description(old) : (struct description) { };
	static struct description description;

	if (strstr(pi_model(), "Compute Module"))
		return NULL;

	description = catalog_describe(spec);
	for_each_pin(pin, &description)
		if (pin->gpio > LAST_HEADER_GPIO && !description_find_pin(&allowed, pin->gpio))
			return pin;
	return NULL;
}

/* Prints the refusal of a line, and where to look. @overlay is empty if its name was wrong. */
void exit_with_refusal(const char *cause, const char *more, const char *overlay)
{
	warnx("%s%s\nTo list the %s, run:", cause, more, *overlay ? "parameters" : "overlays");
	if (setup_options.make)
		fputs(*overlay ? "  cat dt-bindings/overlays/parameters.txt\n" :
				 "  ls dt-bindings/overlays\n", stderr);
	else
		fprintf(stderr, "  tm16xx overlays%s%s\n", *overlay ? " " : "", overlay);
	exit(EXIT_FAILURE);
}

static void print_word(FILE *out, const char *word)
{
	fputc(' ', out);
	print_quoted(out, word);
}

void advise_add(FILE *out, const char *indent, const struct spec *spec)
{
	fprintf(out, "%ssudo tm16xx add%s", indent,
		pin_off_header(spec, NULL) ? " --any-gpio" : "");
	print_word(out, spec->overlay);
	for_each_setting(setting, spec)
		print_word(out, setting_text(setting));
	fputc('\n', out);
}

/* Prints -d if there are several displays. Lines with mistakes may have no CLK of their own. */
static void print_choice(FILE *out, const struct config_txt *config, const struct entry *entry)
{
	unsigned int clk = entry->description.pins[0].gpio;
	bool several = false, by_pin = true;

	for_each_entry(other, config) {
		if (!entry_counts(other))
			continue;
		several |= other != entry;
		by_pin &= other->description.num_pins && other->num_words == other->spec.count &&
			  (other == entry || other->description.pins[0].gpio != clk);
	}
	if (several && by_pin)
		fprintf(out, " -d clk=%u", clk);
	else if (several)
		fprintf(out, " -d line=%d", entry->place.number);
}

void advise_choice(FILE *out, const char *indent, const struct config_txt *config,
		   const struct entry *entry)
{
	fprintf(out, "%ssudo tm16xx COMMAND", indent);
	print_choice(out, config, entry);
	fputs(" ...\n", out);
}

/*
 * The user's dtparam lines would undo an edit of the dtoverlay line, or go to another overlay.
 * And the dtoverlay line may set one of the Pi's own parameters.
 */
static void advise_other_words(FILE *out, const char *indent, const struct entry *entry)
{
	bool is_ours;

	for_each_word(word, entry) {
		is_ours = word_is_for(entry->overlay, word->text);
		if (is_ours && word->place.line.text != entry->place.line.text)
			fprintf(out, "%sAlso take %.*s out of %s, line %d.\n", indent,
				SPAN(word->text), word->place.file, word->place.number);
		else if (!is_ours && word_is_for_pi(word->text, false))
			fprintf(out, "%sAlso add the line dtparam=%.*s\n", indent,
				SPAN(word->text));
	}
}

/* Prints the command that turns an entry into the wanted line, or else the edit to make. */
void advise_change(FILE *out, const char *indent, const struct config_txt *config,
		   const struct entry *entry, const struct spec *wanted)
{
	bool only, has_words = false;
	struct spec old;

	if (!entry->in_block) {
		fprintf(out, "%sPut this in the place of %s, line %d:\n", indent, entry->place.file,
			entry->place.number);
		spec_print_lines(out, wanted, indent, "\n");
		advise_other_words(out, indent, entry);
		return;
	}

	only = !entry_parse(entry, NULL, &old, NULL);
	for_each_setting(setting, &old)
		only |= !spec_find(wanted, setting->name);
	fprintf(out, "%ssudo tm16xx set", indent);
	print_choice(out, config, entry);
	fprintf(out, "%s%s", only ? " --only" : "",
		pin_off_header(wanted, entry) ? " --any-gpio" : "");

	for_each_setting(setting, wanted) {
		if (only || !spec_agrees(wanted, &entry->spec, setting->name) ||
		    !spec_agrees(wanted, &old, setting->name)) {
			print_word(out, setting_text(setting));
			has_words = true;
		}
	}
	if (!has_words || strcmp(entry->spec.overlay, wanted->overlay)) {
		fputs(" overlay=", out);
		print_quoted(out, wanted->overlay);
	}
	fputc('\n', out);
}

/* On its command line, make takes $$ for one $. */
static void print_make_variable(FILE *out, const struct spec *spec)
{
	char word[2 * sizeof(*spec)], *end = stpcpy(word, "OVERLAY=");

	for (const char *line = spec_text(spec); *line; line++)
		end += sprintf(end, *line == '$' ? "%c$" : "%c", *line);
	print_word(out, word);
}

void advise_remove(FILE *out, const char *indent, const struct config_txt *config,
		   const struct entry *entry)
{
	if (!entry->in_block) {
		fprintf(out, "%sDelete line %d of %s, and reboot.\n", indent, entry->place.number,
			entry->place.file);
		advise_other_words(out, indent, entry);
		return;
	}

	fprintf(out, "%ssudo %s remove", indent, setup_options.make ? "make" : "tm16xx");
	if (setup_options.make)
		print_make_variable(out, &entry->spec);
	else
		print_choice(out, config, entry);
	fputc('\n', out);
}
