// SPDX-License-Identifier: GPL-2.0-only
/* Finds an overlay or a parameter by its typed name, and suggests a name for a wrong one. */

#include "overlay/description.h"
#include "parse/parse.h"

/* Display modules and other libraries have their own names for the pins. These are accepted. */
static const char * const aliases[][2] = {
	{ "sclk", "clk" }, { "scl", "clk" }, { "sck", "clk" }, { "clock", "clk" },
	{ "dio", "data" }, { "din", "data" }, { "sda", "data" },
	{ "strobe", "stb" }, { "cs", "stb" },
};

/* Common wrong names, each with an example of the right one. These are only suggested. */
static const char * const wrong_names[][2] = {
	{ "install", "sudo tm16xx add tm1637" },
	{ "rm", "sudo tm16xx remove" },
	{ "list", "tm16xx overlays" },
	{ "clear", "tm16xx show ''" },
	{ "tm1673", "tm1637" },
	{ "chip", "sudo tm16xx set overlay=tm1637" },
	{ "name", "label=kitchen" },
	{ "flip", "rotate=180" },
	{ "rotation", "rotate=180" },
	{ "mirror", "digits=03:02:01:00" },
};

static void lower_case(char name[WORD_SIZE], struct span typed, char from, char to)
{
	span_copy(name, WORD_SIZE, typed);
	for (; *name; name++)
		*name = *name == from ? to : tolower(*name);
}

/* Spells a parameter's name as our overlays do: Strobe2 becomes stb2. It need not exist. */
void plain_name(struct span typed, char name[WORD_SIZE])
{
	struct span module = typed, signal = span_take_until(&module, "2345678");

	lower_case(name, typed, '-', '_');
	for (size_t i = 0; i < ARRAY_SIZE(aliases); i++)
		if (span_is(signal, aliases[i][0]) && module.length <= 1)
			sprintf(name, "%s%.*s", aliases[i][1], SPAN(module));
}

/* The number of letters to add, drop, change or swap */
static int edit_distance(const char *a, const char *b)
{
	int rows = strlen(a), columns = strlen(b), d[rows + 1][columns + 1], i, j;

	for (i = 0; i <= rows; i++) {
		for (j = 0; j <= columns; j++) {
			d[i][j] = i + j;
			if (!i || !j)
				continue;
			d[i][j] = min(d[i - 1][j - 1] + (a[i - 1] != b[j - 1]),
				      min(d[i - 1][j], d[i][j - 1]) + 1);
			if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
				d[i][j] = min(d[i][j], d[i - 2][j - 2] + 1);
		}
	}
	return d[rows][columns];
}

/* Other drivers call a pin clk_pin or gpio_dio. */
static bool has_part(const char *word, const char *name)
{
	struct span rest = span_of(word);
	char part[WORD_SIZE];

	do {
		plain_name(span_take_until(&rest, "_"), part);
	} while (strcmp(part, name) && span_take(&rest, "_"));
	return !strcmp(part, name);
}

/* As edit_distance(), but scroll is near to scroll_mode, and clk_pin and clok are near to clk. */
static int name_distance(const char *word, const char *name)
{
	struct span rest = span_of(name);
	char alias[PATH_MAX];

	if (span_take(&rest, word) && span_take(&rest, "_"))
		return 1;

	for (size_t i = 0; i < ARRAY_SIZE(aliases); i++) {
		rest = span_of(name);
		if (!span_take(&rest, aliases[i][1]))
			continue;
		sprintf(alias, "%s%s", aliases[i][0], rest.text);
		if (has_part(word, name) || edit_distance(word, alias) <= 1)
			return 1;
	}
	return edit_distance(word, name);
}

/* Returns the name that is nearest to a wrong word, or NULL. The list ends with NULL. */
static const char *nearest_name(const char *word, const char * const *names)
{
	int least = strlen(word) / 2 + 1, distance;
	const char *nearest = NULL;

	for (; *names && strlen(word) < WORD_SIZE; names++) {
		distance = name_distance(word, *names);
		/* A very different name is only likely if it starts with the same letter. */
		if (distance < least && (distance <= 2 || **names == *word)) {
			least = distance;
			nearest = *names;
		}
	}
	return nearest;
}

/* Returns a sentence to append to the refusal of a word, or "". It lasts until the next call. */
static const char *suggest(const char *word, const char *nearest, const char *example)
{
	static char text[PATH_MAX];

	*text = '\0';
	if (nearest)
		sprintf(text, " Did you mean %s?%s", nearest, example);
	for (size_t i = 0; i < ARRAY_SIZE(wrong_names); i++)
		if (!strcmp(word, wrong_names[i][0]))
			sprintf(text, " You may want something like: %s", wrong_names[i][1]);
	return text;
}

/* As suggest(), for a word that should have been one of these names. The list ends with NULL. */
const char *suggest_name(const char *word, const char * const *names)
{
	return suggest(word, nearest_name(word, names), "");
}

/* Returns the name of the parameter that a wrong word is nearest to, or NULL. */
const char *nearest_parameter(const struct overlay_file *overlay, const char *word)
{
	const char *names[MAX_OVERLAY_PARAMETERS + 1] = { };

	for (int i = 0; i < overlay->num_parameters; i++)
		names[i] = overlay->parameters[i].name;
	return nearest_name(word, names);
}

/* Whether the word is the name of a flag, with one mistake at most */
bool resembles_flag(const struct overlay_file *overlay, const char *word)
{
	for_each_parameter(parameter, overlay)
		if (parameter->kind == FLAG && edit_distance(word, parameter->name) <= 1)
			return true;
	return false;
}

/* Returns sentences to append to a refusal, on how to give the pins of several modules. */
const char *modules_example(const struct overlay_file *overlay)
{
	if (catalog_parameter(overlay, "stb2"))
		return " Up to 8 modules can share CLK and DIO.\nExample: stb=6 stb2=26";
	if (catalog_parameter(overlay, "data2"))
		return " Up to 8 modules can share CLK.\nExample: data=6 data2=26";
	return "";
}

/* Such as clk2 or stb9 */
static bool is_numbered_pin(const char *name)
{
	struct span rest = span_of(name);

	return (span_take(&rest, "clk") || span_take(&rest, "data") || span_take(&rest, "stb")) &&
	       isdigit(*rest.text);
}

const struct overlay_parameter *parse_name(const struct overlay_file *overlay, struct span typed,
					   struct refusal *why)
{
	const struct overlay_parameter *parameter;
	char name[WORD_SIZE], as_typed[WORD_SIZE];
	const char *nearest;

	/* A user's overlay may have a name that is only an alias in ours. */
	plain_name(typed, name);
	span_copy(as_typed, WORD_SIZE, typed);
	parameter = catalog_parameter(overlay, name) ?: catalog_parameter(overlay, as_typed);
	if (parameter || !why)
		return parameter;

	/* The parameter of another chip is not a spelling mistake. */
	nearest = catalog_has_parameter(name) ? NULL : nearest_parameter(overlay, name);
	parameter = catalog_parameter(overlay, nearest ?: "");
	refuse(why, "The overlay %s has no parameter '%s'.%s", overlay->name, as_typed,
	       is_numbered_pin(name) ? modules_example(overlay) :
	       suggest(name, nearest, parameter_example(parameter)));
	return NULL;
}

/* A compatible chip uses the overlays of the original: fd650-4digit is tm1650-4digit. */
static const struct overlay_file *find_original(const char *name)
{
	struct span module = span_of(name);
	char other[WORD_SIZE];
	const char *original;

	span_copy(other, WORD_SIZE, span_take_until(&module, "-"));
	original = family_original(other);
	if (!original)
		return NULL;
	snprintf(other, WORD_SIZE, "%s%s", original, module.text);
	return catalog_find(other);
}

const struct overlay_file *parse_overlay(struct span typed, struct refusal *why)
{
	struct span suffix = typed, stem = span_take_until(&suffix, ".");
	char name[WORD_SIZE], as_typed[WORD_SIZE];
	const struct overlay_file *overlay;

	if (span_is(suffix, ".dtbo") || span_is(suffix, ".dtso") || span_is(suffix, ".dts"))
		typed = stem;
	lower_case(name, typed, '_', '-');
	span_copy(as_typed, WORD_SIZE, typed);
	overlay = catalog_find(name) ?: catalog_find(as_typed) ?: find_original(name);
	if (!overlay)
		refuse(why, "There is no overlay '%s'.%s", as_typed,
		       suggest_name(name, catalog_names()));
	return overlay;
}
