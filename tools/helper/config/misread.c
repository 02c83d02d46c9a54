// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the firmware makes of a line in config.txt, and what its writer meant. The firmware
 * skips what it does not understand, and says so only in a log of its own.
 */

#include <unistd.h>

#include "base/file.h"
#include "config/misread.h"
#include "parse/typed.h"

#define PI_PARAMETERS	TREE_DIR "/__overrides__"
#define QUOTES		"\"'"

struct findings {
	struct misreading *list;
	int count;
	int most;
};

static struct span name_of(struct span word)
{
	return span_trim(span_take_until(&word, "=,"), QUOTES BLANKS);
}

/* Whether the word names a parameter of the overlay, in any spelling. That may be NULL. */
bool word_is_for(const struct overlay_file *overlay, struct span word)
{
	char name[WORD_SIZE], plain[WORD_SIZE];

	span_copy(name, sizeof(name), name_of(word));
	plain_name(name_of(word), plain);
	if (!overlay)
		return catalog_has_parameter(plain);
	return catalog_parameter(overlay, name) || catalog_parameter(overlay, plain);
}

/* @name is as plain_name() spells it. */
bool word_has_name(struct span word, const char *name)
{
	char plain[WORD_SIZE];

	plain_name(name_of(word), plain);
	return !strcmp(plain, name);
}

/*
 * After the overlay's parameters, the firmware tries the Pi's own, such as audio=on. Debian's
 * trees have none, so there any dtparam line may be meant for the Pi.
 */
bool word_is_for_pi(struct span word, bool on_dtparam_line)
{
	struct span name = name_of(word);
	char path[PATH_MAX];

	snprintf(path, sizeof(path), PI_PARAMETERS "/%.*s", SPAN(name));
	return (name.length && !access(path, F_OK)) ||
	       (on_dtparam_line && access(PI_PARAMETERS, F_OK));
}

static bool is_pis_own(const struct entry *entry, const struct word *word)
{
	return !word_is_for(entry->overlay, word->text) && word_is_for_pi(word->text, false);
}

/* The part of a word that is within the firmware's limit */
static struct span seen_part(const struct word *word)
{
	int room = LINE_LIMIT - (word->text.text - word->place.text);

	return (struct span) { word->text.text, max(min(word->text.length, room), 0) };
}

static void split(struct span word, struct setting *setting)
{
	span_copy(setting->name, WORD_SIZE, span_take_until(&word, "="));
	setting->has_value = span_take(&word, "=");
	span_copy(setting->value, WORD_SIZE, word);
}

/* Splits a word as the firmware does. Returns whether the firmware then takes it. */
bool word_setting(const struct entry *entry, const struct word *word, struct setting *setting)
{
	const struct overlay_parameter *parameter;

	split(seen_part(word), setting);
	parameter = catalog_parameter(entry->overlay, setting->name);
	return parameter && parameter_takes(parameter, setting_value(setting));
}

static bool is_quoted(const char *value)
{
	return strlen(value) > 1 && strchr(QUOTES, *value) && value[strlen(value) - 1] == *value;
}

/* Returns whether the word says to the firmware just what it says to a person. */
static bool check_word(const struct entry *entry, const struct word *word, struct refusal *why)
{
	struct span text = word->text;
	struct setting setting;
	bool taken = word_setting(entry, word, &setting);
	const struct overlay_parameter *parameter = catalog_parameter(entry->overlay, setting.name);
	static const char * const forms[] = {
		[TEXT] = "no backslash",
		[NUMBER] = "a plain number",
		[FLAG] = "on or off, in small letters",
		[BYTES] = "up to 32 bytes of two hex digits each",
	};

	if (seen_part(word).length < text.length)
		return refuse(why, "The firmware reads only %d characters of a line: it %s %.*s.",
			      LINE_LIMIT, seen_part(word).length ? "cuts" : "ignores", SPAN(text));
	if (!parameter && span_has(span_of(setting.name), BLANKS) &&
	    word_is_for(entry->overlay, text))
		return refuse(why, "The firmware ignores '%.*s': the blank is part of the name.",
			      SPAN(text));
	if (!parameter)
		return refuse(why, "The firmware ignores %.*s: the overlay has no such parameter.",
			      SPAN(text));
	if (!taken)
		return refuse(why, "The firmware ignores %.*s: %s takes %s.", SPAN(text),
			      setting.name, forms[parameter->kind]);
	if (is_quoted(setting.value))
		return refuse(why, "The firmware keeps the quotes of %.*s as part of the text.",
			      SPAN(text));
	return true;
}

/* Quotes around a value, or around the whole line, are a habit from the shell. */
static struct span unquote(struct span word, char buffer[TYPED_LIMIT])
{
	struct span name, value = span_trim(word, BLANKS);

	if (!span_has(word, QUOTES))
		return word;
	name = span_trim(span_take_until(&value, "="), QUOTES);
	if (!span_take(&value, "="))
		return name;
	value = span_trim(value, QUOTES);
	snprintf(buffer, TYPED_LIMIT, "%.*s=%.*s", SPAN(name), SPAN(value));
	return span_of(buffer);
}

static bool is_named_in(const struct spec *spec, struct span word)
{
	char name[WORD_SIZE];

	plain_name(name_of(word), name);
	return spec && spec_find(spec, name);
}

static bool add_meant(const struct entry *entry, const struct word *word,
		      const struct overlay_file *overlay, struct spec *meant, struct refusal *why)
{
	struct typing typing = { };
	struct spec read = { };
	char buffer[TYPED_LIMIT];
	struct setting setting;

	/* Quotes that the firmware takes may be meant, but bytes such as 3210 are not. */
	if (word_setting(entry, word, &setting) && seen_part(word).length == word->text.length &&
	    catalog_parameter(overlay, setting.name)->kind != BYTES && !span_has(word->text, ","))
		return spec_copy_setting(meant, &setting);

	typed_list(&typing, overlay, unquote(word->text, buffer), &read);
	if (!typing.hopeless && !spec_set_all(meant, &read))
		typing_hopeless(&typing, "A line has at most %d parameters.", MAX_SETTINGS);
	return !typing.refused || refuse(why, "%s, line %d: %s", word->place.file,
					 word->place.number, typing.why.text);
}

/*
 * A # in a text looks like a comment. Returns whether the word's line has none that may be more:
 * one that is stuck to the text's next word, or that parameters follow. Those go into @meant.
 */
static bool check_comment(const struct word *word, const struct overlay_file *overlay,
			  struct spec *meant, struct refusal *why)
{
	const char *line_end = word->place.text + word->place.length;
	struct span rest = span_between(span_end(word->text), line_end);
	const struct overlay_parameter *parameter;
	struct setting setting;
	struct span piece;
	bool doubtful;

	span_take_while(&rest, BLANKS);
	if (!span_take(&rest, "#"))
		return true;

	split(word->text, &setting);
	parameter = catalog_parameter(overlay, setting.name);
	doubtful = parameter && is_free_text(parameter) && rest.length && !isblank(*rest.text);

	for (span_take_until(&rest, ","); take_list_word(&rest, &piece);) {
		split(piece, &setting);
		parameter = catalog_parameter(overlay, setting.name);
		if (parameter && parameter_takes(parameter, setting_value(&setting)))
			doubtful |= spec_copy_setting(meant, &setting);
	}
	return !doubtful || refuse(why, "%s, line %d: its # may start a comment, or be in a value.",
				   word->place.file, word->place.number);
}

/* Values with no name belong to the word before them, as in digits=03,02,01,00. */
static struct word take_parameter(const struct entry *entry, const struct word **next)
{
	const struct word *more = *next + 1, *end = entry->words + entry->num_words;
	struct word word = **next;

	while (more < end && more->place.text == word.place.text && !span_has(more->text, "=") &&
	       isdigit(*span_trim(more->text, BLANKS).text))
		word.text = span_between(word.text.text, span_end(more++->text));
	*next = more;
	return word;
}

/**
 * entry_meant_but() - put an entry into the firmware's spelling
 * @entry: the entry
 * @except: parameters to leave out, whatever their values; may be NULL
 * @meant: the result, with the likeliest reading of a mistake, or without one that has none
 * @why: gets the last mistake; may be NULL
 *
 * Return: whether @meant is beyond doubt.
 */
bool entry_meant_but(const struct entry *entry, const struct spec *except, struct spec *meant,
		     struct refusal *why)
{
	struct typing typing = { };
	const struct overlay_file *overlay = entry->overlay;
	const struct word *next;
	bool sure = true;
	struct word word;

	*meant = (struct spec) { };
	if (overlay)
		strcpy(meant->overlay, overlay->name);
	else
		overlay = typed_line(&typing, span_trim(entry->name, QUOTES), meant);

	if (except && *except->overlay)
		overlay = overlay ?: catalog_find(except->overlay);
	else if (typing.refused)
		sure = refuse(why, "%s, line %d: %s", entry->place.file, entry->place.number,
			      typing.why.text);

	for (next = entry->words; next < entry->words + entry->num_words;) {
		word = take_parameter(entry, &next);
		if (!overlay || is_pis_own(entry, &word) ||
		    (word.in_block != entry->in_block && !word_is_for(overlay, word.text)))
			continue;
		if (!is_named_in(except, word.text))
			sure &= add_meant(entry, &word, overlay, meant, why);
		sure &= check_comment(&word, overlay, meant, why);
	}
	return sure;
}

/* As entry_meant_but(), for advice: that also takes off the quotes which the firmware keeps. */
bool entry_meant(const struct entry *entry, struct spec *meant)
{
	bool sure = entry_meant_but(entry, NULL, meant, NULL);
	struct setting *setting;

	for_each_setting(setting, meant)
		if (is_quoted(setting->value))
			span_copy(setting->value, WORD_SIZE,
				  (struct span) { setting->value + 1, strlen(setting->value) - 2 });
	return sure;
}

/* Fills in what follows from an entry's words. */
void entry_settle(struct entry *entry)
{
	const struct word *word;
	struct setting setting;
	struct spec meant;

	span_copy(entry->spec.overlay, WORD_SIZE,
		  entry->overlay ? span_of(entry->overlay->name) : entry->name);
	for_each_word(word, entry)
		if (word_setting(entry, word, &setting))
			spec_append(&entry->spec, setting.name,
				    setting.has_value ? setting.value : NULL);
	description_of_spec(&entry->description, entry->overlay, &entry->spec);

	entry_meant_but(entry, NULL, &meant, NULL);
	description_of_spec(&entry->meant, catalog_find(meant.overlay), &meant);
}

static void add_finding(struct findings *findings, const struct place *place,
			const struct refusal *why)
{
	if (findings->count < findings->most)
		findings->list[findings->count++] = (struct misreading) { *place, *why };
}

static void check_line(struct findings *findings, const struct place *place)
{
	struct span line = { place->text, place->length };
	struct statement statement;
	struct refusal why;

	take_statement(&line, &statement);
	if (statement.doubt) {
		refuse(&why, "The firmware may ignore this line: %s.", statement.doubt);
		add_finding(findings, place, &why);
	}
	if (statement.comment.length) {
		refuse(&why, "The firmware may take '%.*s' for part of the value: %s.",
		       SPAN(statement.comment), "a comment needs a line of its own");
		add_finding(findings, place, &why);
	}
}

/* Lists what the firmware will not read as its writer meant it. Returns how many there are. */
int entry_misreadings(const struct entry *entry, struct misreading *list, int most)
{
	struct findings findings = { .list = list, .most = most };
	const char *checked = entry->place.text;
	const struct word *word;
	struct refusal why;

	check_line(&findings, &entry->place);
	if (!overlay_file_boots(entry->spec.overlay, &why))
		add_finding(&findings, &entry->place, &why);

	for_each_word(word, entry) {
		if (word->place.text != checked)
			check_line(&findings, &word->place);
		checked = word->place.text;
		if (entry->overlay && !is_pis_own(entry, word) && !check_word(entry, word, &why))
			add_finding(&findings, &word->place, &why);
	}
	return findings.count;
}
