// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether the driver would take a line. No range and no rule of a wiring is written here:
 * the line is applied to its overlay, and the driver's own code reads the resulting node.
 */

#include "base/memory.h"
#include "base/span.h"
#include "overlay/validate.h"
#include "tm16xx/board/config.h"
#include "tm16xx/board/keymap.h"
#include "tm16xx/board/layout.h"

#define PROPERTY_LETTERS	"abcdefghijklmnopqrstuvwxyz0123456789,-"

/* What the driver's probe does before it touches a pin */
static int probe(struct device *dev)
{
	const struct tm16xx_type *type = display_node_type(dev->fwnode);
	struct tm16xx_config config = { };
	struct tm16xx_keymap keymap = { };
	struct tm16xx_icon_list icons;
	struct tm16xx_wiring wiring;

	return tm16xx_read_config(dev, type, &config) ?:
	       tm16xx_read_board(dev, type, config.separate ? 1 : config.chips, &wiring, &icons) ?:
	       tm16xx_read_keymap(dev, type, &keymap);
}

/* The user knows a property by its parameter. Of several, the one on the line is meant. */
static const char *parameter_for(const struct overlay_file *overlay, const struct spec *spec,
				 struct span property)
{
	const struct overlay_parameter *parameter;
	const char *first = NULL;

	for_each_parameter(parameter, overlay) {
		if (!span_is(property, parameter->property))
			continue;
		if (spec_find(spec, parameter->name))
			return parameter->name;
		first = first ?: parameter->name;
	}
	return first;
}

/* Turns the driver's line for the log into one that names parameters. */
static void translate(const char *log, const struct overlay_file *overlay, const struct spec *spec,
		      struct refusal *why)
{
	FILE *out = must_have(fmemopen(why->text, sizeof(why->text), "w"));
	struct span rest = span_of(log), word;
	const char *parameter;

	fputs("The driver would refuse this line: ", out);
	while (rest.length) {
		word = span_take_while(&rest, PROPERTY_LETTERS);
		parameter = word.length ? parameter_for(overlay, spec, word) : NULL;
		word = parameter ? span_of(parameter) : word;
		fprintf(out, "%.*s", SPAN(word));
		word = span_take_until(&rest, PROPERTY_LETTERS);
		fprintf(out, "%.*s", SPAN(word));
	}
	fputc('.', out);
	fclose(out);
}

static bool check_settings(const struct overlay_file *overlay, const struct spec *spec,
			   struct refusal *why)
{
	const struct overlay_parameter *parameter;
	const struct setting *setting;

	for_each_setting(setting, spec) {
		parameter = catalog_parameter(overlay, setting->name);
		if (!parameter)
			return refuse(why, "The overlay %s has no parameter '%s'.", overlay->name,
				      setting->name);
		if (!parameter_takes(parameter, setting_value(setting)))
			return refuse(why, "The firmware cannot read %s.", setting_text(setting));
		if (strlen("dtparam=") + strlen(setting_text(setting)) > LINE_LIMIT)
			return refuse(why, "The %s is too long for config.txt: %zu bytes fit.",
				      setting->name,
				      LINE_LIMIT - strlen("dtparam==") - strlen(setting->name));
	}
	return true;
}

/* The driver refuses this too, but cannot name the first of the two lines. */
static bool check_pins_differ(const struct tree *tree, struct refusal *why)
{
	const struct pin *pin, *first;
	struct description description;

	description_of_tree(&description, tree);
	for_each_pin(pin, &description) {
		first = description_find_pin(&description, pin->gpio);
		if (first != pin)
			return refuse(why, "GPIO %u is named for two lines, %s and %s.\n%s",
				      pin->gpio, first->name, pin->name,
				      "Give each its own. A line that is left out has its default.");
	}
	return true;
}

/* As validate(), for an overlay that need not be in the catalog. */
bool validate_with(const struct overlay_file *overlay, const struct spec *spec,
		   struct refusal *why)
{
	struct device dev = { };
	struct tree tree;
	bool taken;

	if (!check_settings(overlay, spec, why))
		return false;

	parameters_apply(&tree, overlay, spec);
	taken = check_pins_differ(&tree, why);
	while (taken && (dev.fwnode = next_display_node(&tree, dev.fwnode))) {
		taken = !probe(&dev);
		if (!taken && why)
			translate(dev.log, overlay, spec, why);
	}
	device_release(&dev);
	tree_free(&tree);
	return taken;
}

/**
 * validate() - find whether the firmware and the driver would take a line
 * @spec: the line
 * @why: gets the cause if they would not; may be NULL
 *
 * Who else has its pins is not looked at.
 *
 * Return: whether they would.
 */
bool validate(const struct spec *spec, struct refusal *why)
{
	const struct overlay_file *overlay = catalog_find(spec->overlay);

	if (!overlay)
		return refuse(why, "There is no overlay '%s'.", spec->overlay);
	return validate_with(overlay, spec, why);
}

/* Tries each number that the refusal names, and keeps the nearest that is taken. */
static bool mend_number(struct spec *spec, const struct setting *setting, struct span refusal)
{
	long long wrong = strtoul(setting_value(setting), NULL, 0) & UINT_MAX, best = -1, number;
	struct spec trial = *spec;

	for (;;) {
		span_take_until(&refusal, DIGITS);
		if (!refusal.length)
			return best >= 0 && spec_set_number(spec, setting->name, best);

		number = strtoul(span_take_while(&refusal, DIGITS).text, NULL, 10) & UINT_MAX;
		spec_set_number(&trial, setting->name, number);
		if ((best < 0 || llabs(number - wrong) < llabs(best - wrong)) &&
		    validate(&trial, NULL))
			best = number;
	}
}

/**
 * judge_mend() - bring one number of a line into range
 * @spec: the line
 *
 * A pin is never changed, since only the user knows where the wires are.
 *
 * Return: whether the driver would now take the line. It is unchanged if not.
 */
bool judge_mend(struct spec *spec)
{
	const struct overlay_parameter *parameter;
	const struct setting *setting;
	struct refusal why;

	if (validate(spec, &why))
		return true;

	for_each_setting(setting, spec) {
		parameter = catalog_parameter(catalog_find(spec->overlay), setting->name);
		if (parameter && parameter->kind == NUMBER && !parameter_is_pin(parameter) &&
		    strstr(why.text, setting->name) &&
		    mend_number(spec, setting, span_of(why.text)))
			return true;
	}
	return false;
}
