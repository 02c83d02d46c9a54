// SPDX-License-Identifier: GPL-2.0-only
/*
 * Validates an overlay line. The ranges and wiring rules are not repeated here: the line is
 * applied to its overlay, and the driver's own code reads the resulting node.
 */

#include "base/error.h"
#include "overlay/catalog.h"
#include "tm16xx/board/description.h"

#define PROPERTY_LETTERS	"abcdefghijklmnopqrstuvwxyz0123456789,-"

/* Returns the parameter that sets a property. If several do, the one on the line wins. */
static const char *parameter_for(const struct overlay_file *overlay, const struct spec *spec,
				 struct span property)
{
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

/* Rewrites the driver's error message with parameter names in place of property names. */
static void translate(const char *log, const struct overlay_file *overlay, const struct spec *spec,
		      struct refusal *why)
{
	FILE *out = must_have(fmemopen(why->text, sizeof(why->text), "w"));
	struct span rest = { log, strcspn(log, "\n") }, word;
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

/* The driver refuses this too, but can name only one of the two signals. */
static bool check_pins_differ(const struct tree *tree, struct refusal *why)
{
	struct description description = description_of_tree(tree);
	const struct pin *first;

	for_each_pin(pin, &description) {
		first = description_find_pin(&description, pin->gpio);
		if (first != pin)
			return refuse(why, "GPIO %u is named for two signals, %s and %s. %s\n%s",
				      pin->gpio, first->name, pin->name,
				      "A signal that you leave out has its default pin.",
				      "Example: clk=5 data=6");
	}
	return true;
}

/* As validate(), for an overlay that need not be in the catalog. */
bool validate_with(const struct overlay_file *overlay, const struct spec *spec,
		   struct refusal *why)
{
	struct device dev = { };
	struct tree tree;
	bool valid;

	if (!check_settings(overlay, spec, why))
		return false;

	parameters_apply(&tree, overlay, spec);
	valid = check_pins_differ(&tree, why);
	while (valid && (dev.fwnode = next_display_node(&tree, dev.fwnode))) {
		struct tm16xx_description desc = { };

		valid = !tm16xx_read_description(&dev, display_node_type(dev.fwnode), &desc);
		if (!valid && why)
			translate(dev.log, overlay, spec, why);
	}
	device_release(&dev);
	tree_free(&tree);
	return valid;
}

/*
 * Returns whether the firmware and the driver would accept a line. If not, @why gets the
 * cause, unless it is NULL. This does not check whether the pins are free.
 */
bool validate(const struct spec *spec, struct refusal *why)
{
	const struct overlay_file *overlay = catalog_find(spec->overlay);

	if (!overlay)
		return refuse(why, "There is no overlay '%s'.", spec->overlay);
	return validate_with(overlay, spec, why);
}
