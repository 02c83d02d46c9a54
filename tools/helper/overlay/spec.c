// SPDX-License-Identifier: GPL-2.0-only
/* What follows "dtoverlay=": an overlay's name, and settings of its parameters. */

#include <string.h>

#include "overlay/spec.h"

/* Display modules call the data pin DIO or DIN, and the overlays accept those names too. */
static const char *usual_name(const char *name)
{
	return !strcmp(name, "dio") || !strcmp(name, "din") ? "data" : name;
}

static bool setting_is(const struct setting *setting, const char *name)
{
	return !strcmp(usual_name(setting->name), usual_name(name));
}

/* The value as the firmware takes it */
const char *setting_value(const struct setting *setting)
{
	return setting->has_value ? setting->value : "true";
}

/* Either may be NULL, and then equals nothing. */
bool setting_equal(const struct setting *a, const struct setting *b)
{
	return a && b && setting_is(a, b->name) && !strcmp(setting_value(a), setting_value(b));
}

/* Returns the setting that counts, which is the last of that name, or NULL. */
const struct setting *spec_find(const struct spec *spec, const char *name)
{
	const struct setting *found = NULL;

	for_each_setting(setting, spec)
		if (setting_is(setting, name))
			found = setting;
	return found;
}

/* Replaces @old, or appends the setting if that is NULL. Returns false if there is no room. */
static bool store(struct spec *spec, const struct setting *old, const char *name, const char *value)
{
	struct setting new = { .has_value = value };

	if (!old && spec->count == MAX_SETTINGS)
		return false;
	snprintf(new.name, WORD_SIZE, "%s", name);
	snprintf(new.value, WORD_SIZE, "%s", value ?: "");
	spec->settings[old ? old - spec->settings : spec->count++] = new;
	return true;
}

/* A value of NULL is a flag that stands alone. Returns false if there is no room. */
bool spec_append(struct spec *spec, const char *name, const char *value)
{
	return store(spec, NULL, name, value);
}

/* As spec_append(), but a parameter that is already set keeps its place. */
bool spec_set(struct spec *spec, const char *name, const char *value)
{
	return store(spec, spec_find(spec, name), name, value);
}

/* As spec_set(), with a setting of another line */
bool spec_copy_setting(struct spec *spec, const struct setting *setting)
{
	return spec_set(spec, setting->name, setting->has_value ? setting->value : NULL);
}

bool spec_set_number(struct spec *spec, const char *name, unsigned int value)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", value);
	return spec_set(spec, name, text);
}

/* Sets each parameter that @changes sets. Returns false if there is no room. */
bool spec_set_all(struct spec *spec, const struct spec *changes)
{
	for_each_setting(change, changes)
		if (!spec_copy_setting(spec, change))
			return false;
	return true;
}

/* @name must not point into @spec. */
void spec_unset(struct spec *spec, const char *name)
{
	int kept = 0;

	for_each_setting(setting, spec)
		if (!setting_is(setting, name))
			spec->settings[kept++] = *setting;
	spec->count = kept;
}

/* Whether both set that parameter, and to the same value. */
bool spec_agrees(const struct spec *a, const struct spec *b, const char *name)
{
	return setting_equal(spec_find(a, name), spec_find(b, name));
}

/* Whether @spec sets each parameter of @part, and to the same value. */
bool spec_includes(const struct spec *spec, const struct spec *part)
{
	for_each_setting(setting, part)
		if (!spec_agrees(spec, part, setting->name))
			return false;
	return true;
}

/* The order of the parameters does not matter. The boot partition ignores case. */
bool spec_equal(const struct spec *a, const struct spec *b)
{
	return !strcasecmp(a->overlay, b->overlay) && spec_includes(a, b) && spec_includes(b, a);
}

/* Returns it as it is written, such as clk=5. The text lasts until the next call. */
const char *setting_text(const struct setting *setting)
{
	static char text[2 * WORD_SIZE];

	strcpy(stpcpy(stpcpy(text, setting->name), setting->has_value ? "=" : ""), setting->value);
	return text;
}

/* Returns it as one line, such as tm1640,clk=5. The text lasts until the next call. */
const char *spec_text(const struct spec *spec)
{
	static char text[sizeof(*spec)];
	char *end = stpcpy(text, spec->overlay);

	for_each_setting(setting, spec)
		end += sprintf(end, ",%s", setting_text(setting));
	return text;
}

/* Prints its dtoverlay line, and dtparam lines for what the firmware would not read there. */
void spec_print_lines(FILE *out, const struct spec *spec, const char *indent, const char *line_end)
{
	const char *text;
	int column;

	fputs(indent, out);
	column = fprintf(out, "dtoverlay=%s", spec->overlay);
	for_each_setting(setting, spec) {
		text = setting_text(setting);
		if (column + 1 + strlen(text) <= LINE_LIMIT) {
			column += fprintf(out, ",%s", text);
		} else {
			fprintf(out, "%s%s", line_end, indent);
			column = fprintf(out, "dtparam=%s", text);
		}
	}
	fputs(line_end, out);
}
