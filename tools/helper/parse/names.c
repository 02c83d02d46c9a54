// SPDX-License-Identifier: GPL-2.0-only
/* The name of an overlay or of a parameter, as people type it. */

#include <stdarg.h>

#include "overlay/family.h"
#include "parse/spelling.h"

/* Modules and other libraries have their own names for the pins. */
static const char * const aliases[][2] = {
	{ "sclk", "clk" }, { "scl", "clk" }, { "sck", "clk" }, { "clock", "clk" },
	{ "dio", "data" }, { "din", "data" }, { "sda", "data" },
	{ "strobe", "stb" }, { "cs", "stb" },
};

/* The names that are closest to a wrong one, and whatever is there to choose from */
struct nearest {
	const char *word;
	int distance;
	int count;
	const char *names[MAX_CHOICES];
	char all[768];
};

void typing_note(struct typing *typing, bool hopeless, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	if (!typing->refused)
		vsnprintf(typing->why.text, sizeof(typing->why.text), format, arguments);
	va_end(arguments);
	typing->refused = true;
	typing->hopeless |= hopeless;
}

/* The number of letters to add, drop, change or swap */
static int distance(const char *a, const char *b)
{
	int rows = strlen(a), columns = strlen(b), d[rows + 1][columns + 1], i, j;

	for (i = 0; i <= rows; i++) {
		for (j = 0; j <= columns; j++) {
			d[i][j] = i + j;
			if (!i || !j)
				continue;
			d[i][j] = d[i - 1][j - 1] + (a[i - 1] != b[j - 1]);
			d[i][j] = min(d[i][j], d[i - 1][j] + 1);
			d[i][j] = min(d[i][j], d[i][j - 1] + 1);
			if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
				d[i][j] = min(d[i][j], d[i - 2][j - 2] + 1);
		}
	}
	return d[rows][columns];
}

static void start_nearest(struct nearest *nearest, const char *word)
{
	*nearest = (struct nearest) { .word = word, .distance = strlen(word) / 2 };
}

static void consider(struct nearest *nearest, const char *name, int far)
{
	size_t length = strlen(nearest->all);

	snprintf(nearest->all + length, sizeof(nearest->all) - length, " %s", name);
	/* From far away, only a name that starts alike is a likely one. */
	if (far > 2 && *name != *nearest->word)
		return;
	if (far < nearest->distance) {
		nearest->distance = far;
		nearest->count = 0;
	}
	if (far == nearest->distance && nearest->count < MAX_CHOICES)
		nearest->names[nearest->count++] = name;
}

/* Refuses the wrong name. Returns the one to go on with, or NULL. */
static const char *refuse_name(struct typing *typing, const struct nearest *nearest,
			       const char *lack)
{
	char question[3 * WORD_SIZE] = "";

	if (nearest->count)
		snprintf(question, sizeof(question), " Did you mean %s%s%s?", nearest->names[0],
			 nearest->count > 1 ? " or " : "",
			 nearest->count > 1 ? nearest->names[1] : "");
	typing_note(typing, !nearest->count, "%s '%s'.%s\nUse one of:%s", lack, nearest->word,
		    question, nearest->all);
	return nearest->count ? nearest->names[typing->choice % nearest->count] : NULL;
}

static void lower_case(char name[WORD_SIZE], struct span typed, char from, char to)
{
	span_copy(name, WORD_SIZE, typed);
	for (; *name; name++)
		*name = *name == from ? to : tolower(*name);
}

/* Puts a parameter's name as the overlays spell it, whether or not they have it. */
void plain_name(struct span typed, char name[WORD_SIZE])
{
	struct span module, line;
	size_t i;

	lower_case(name, typed, '-', '_');
	module = typed;
	line = span_take_until(&module, "2345678");
	for (i = 0; i < ARRAY_SIZE(aliases) && module.length <= 1; i++)
		if (span_is(line, aliases[i][0]))
			snprintf(name, WORD_SIZE, "%s%.*s", aliases[i][1], SPAN(module));
}

/* Other drivers call a pin clk_pin or gpio_dio. */
static bool has_part(const char *word, const char *name)
{
	struct span rest = span_of(word);
	char part[WORD_SIZE];

	while (rest.length) {
		plain_name(span_take_until(&rest, "_"), part);
		if (!strcmp(part, name))
			return true;
		span_take_while(&rest, "_");
	}
	return false;
}

/* Such as scroll, of scroll_mode */
static bool is_first_part(const char *word, const char *name)
{
	struct span rest = span_of(name);

	return span_take(&rest, word) && span_take(&rest, "_");
}

static int distance_to_pin(const char *word, const char *name)
{
	int least = has_part(word, name) ? 0 : distance(word, name);
	char alias[WORD_SIZE];
	struct span module;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(aliases); i++) {
		module = span_of(name);
		if (!span_take(&module, aliases[i][1]))
			continue;
		snprintf(alias, sizeof(alias), "%s%.*s", aliases[i][0], SPAN(module));
		if (distance(word, alias) <= 1)
			least = min(least, distance(word, alias));
	}
	return least;
}

static void find_nearest_parameter(struct nearest *nearest, const struct overlay_file *overlay,
				   const char *name, bool flags_only)
{
	const struct overlay_parameter *parameter;

	start_nearest(nearest, name);
	for_each_parameter(parameter, overlay) {
		if (parameter_is_pin(parameter) && !flags_only)
			consider(nearest, parameter->name, distance_to_pin(name, parameter->name));
		else if (!flags_only && is_first_part(name, parameter->name))
			consider(nearest, parameter->name, 1);
		else if (parameter->kind == FLAG || !flags_only)
			consider(nearest, parameter->name, distance(name, parameter->name));
	}
}

/* Returns the number of mistakes that would make it a parameter's name, or INT_MAX. */
int distance_to_parameter(const struct overlay_file *overlay, const char *name, bool flags_only)
{
	struct nearest nearest;

	find_nearest_parameter(&nearest, overlay, name, flags_only);
	return nearest.count ? nearest.distance : INT_MAX;
}

/* Only one line may have a pin for each module. Returns whether it refuses the name so. */
static bool refuse_shared_line(struct typing *typing, const struct overlay_file *overlay,
			       const char *name)
{
	const char *own = catalog_parameter(overlay, "stb2") ? "stb" : "data";
	struct span number = span_of(name), line = span_take_until(&number, DIGITS);

	if (!number.length || span_trim(number, DIGITS).length ||
	    !(catalog_parameter(overlay, "stb2") || catalog_parameter(overlay, "data2")) ||
	    !(span_is(line, "clk") || span_is(line, "data") || span_is(line, "stb")))
		return false;

	typing_hopeless(typing,
			"The overlay %s has no parameter '%s': up to eight of its modules share %s.\n"
			"Give each further one its own line, with %s2 to %s8.",
			overlay->name, name, *own == 's' ? "CLK and DIO" : "CLK", own, own);
	return true;
}

/* Returns the parameter that was meant, or NULL. */
const struct overlay_parameter *spell_name(struct typing *typing,
					   const struct overlay_file *overlay, struct span typed)
{
	char name[WORD_SIZE], as_typed[WORD_SIZE], lack[2 * WORD_SIZE];
	const struct overlay_parameter *parameter;
	struct nearest nearest;
	const char *meant;

	/* A user's overlay may have names that ours would take for other spellings. */
	plain_name(typed, name);
	span_copy(as_typed, sizeof(as_typed), typed);
	parameter = catalog_parameter(overlay, name) ?: catalog_parameter(overlay, as_typed);
	if (parameter || refuse_shared_line(typing, overlay, name))
		return parameter;

	find_nearest_parameter(&nearest, overlay, name, false);
	/* It is rightly spelt, for another chip. */
	if (catalog_has_parameter(name))
		nearest.count = 0;
	snprintf(lack, sizeof(lack), "The overlay %s has no parameter", overlay->name);
	meant = refuse_name(typing, &nearest, lack);
	return meant ? catalog_parameter(overlay, meant) : NULL;
}

static struct span without_suffix(struct span name)
{
	struct span suffix = name, stem = span_take_until(&suffix, ".");

	return span_is(suffix, ".dtbo") || span_is(suffix, ".dtso") || span_is(suffix, ".dts") ?
	       stem : name;
}

/* A clone has the overlays of the chip that it copies. */
static const struct overlay_file *find_original(const char *name)
{
	struct span module = span_of(name);
	char other[WORD_SIZE];
	const char *original;

	span_copy(other, sizeof(other), span_take_until(&module, "-"));
	original = family_original(other);
	if (!original)
		return NULL;
	snprintf(other, sizeof(other), "%s%.*s", original, SPAN(module));
	return catalog_find(other);
}

/* Returns the overlay that was meant, or NULL. */
const struct overlay_file *spell_overlay(struct typing *typing, struct span typed)
{
	char name[WORD_SIZE], as_typed[WORD_SIZE];
	const struct overlay_file *overlay;
	const char * const *other;
	struct nearest nearest;
	const char *meant;

	lower_case(name, without_suffix(typed), '_', '-');
	span_copy(as_typed, sizeof(as_typed), without_suffix(typed));
	overlay = catalog_find(name) ?: catalog_find(as_typed) ?: find_original(name);
	if (overlay)
		return overlay;

	start_nearest(&nearest, name);
	for (other = catalog_names(); *other; other++)
		if (strlen(*other) < WORD_SIZE)
			consider(&nearest, *other, distance(name, *other));
	meant = refuse_name(typing, &nearest, "There is no overlay");
	overlay = meant ? catalog_find(meant) : NULL;
	typing->hopeless |= !overlay;
	return overlay;
}
