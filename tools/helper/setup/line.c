// SPDX-License-Identifier: GPL-2.0-only
/* The steps that add, set and unset share, from opening config.txt to applying the new line. */

#include <err.h>

#include "setup/change.h"
#include "setup/options.h"
#include "overlay/pin.h"

/* No Pi's GPIO controller has more. */
#define LAST_GPIO	53

void change_start(struct change *change)
{
	boot_files_open(&change->files);
	change->config = &change->files.files->config;
}

/* The driver's refusal names a parameter. Its value may come from the old line. */
static void validate_settings(const struct change *change)
{
	const struct spec *wanted = &change->wanted;
	const struct overlay_parameter *parameter;
	const struct setting *setting;
	const char *example = "";
	struct refusal why;

	if (validate(wanted, &why))
		return;

	for_each_setting(setting, wanted) {
		parameter = catalog_parameter(catalog_find(wanted->overlay), setting->name);
		if (!strstr(why.text, setting->name) || (parameter && parameter_is_pin(parameter)))
			continue;
		if (change->old && spec_agrees(wanted, &change->old->spec, setting->name))
			errx(EXIT_FAILURE, "%s\nThe line already has %s. %s", why.text,
			     setting_text(setting), "Change it too, or first use 'tm16xx unset'.");
		example = parameter_example(parameter);
	}
	exit_with_refusal(why.text, example, wanted->overlay);
}

static void validate_pins(const struct change *change)
{
	const struct pin *pin;
	int gpio;

	for_each_pin(pin, &change->description)
		if (pin->gpio > LAST_GPIO)
			errx(EXIT_FAILURE, "%s=%u is out of range. It must be 0 to %d.", pin->name,
			     pin->gpio, setup_options.any_gpio ? LAST_GPIO : LAST_HEADER_GPIO);

	pin = pin_off_header(&change->wanted, change->old);
	if (!pin || setup_options.any_gpio)
		return;

	warnx("%s=%u is not on the header, which has GPIO 0 to %d. The Pi may need it itself.",
	      pin->name, pin->gpio, LAST_HEADER_GPIO);
	gpio = gpio_on_header_pin(pin->gpio);
	if (gpio >= 0)
		fprintf(stderr, "Pin %u of the header is GPIO %d. For that pin, use %s=%d.\n",
			pin->gpio, gpio, pin->name, gpio);
	fprintf(stderr, "If you do mean GPIO %u, add %s to the command.\n", pin->gpio,
		setup_options.make ? "ANY_GPIO=1" : "--any-gpio");
	exit(EXIT_FAILURE);
}

/* Users who have typed the header's numbers then see their mistake. */
static void print_pins(FILE *out, const struct description *description)
{
	const struct pin *pin;
	int number;

	for_each_pin(pin, description) {
		for (const char *letter = pin->name; *letter; letter++)
			fputc(toupper(*letter), out);
		number = header_pin(&(struct pin) { .gpio = pin->gpio, .on_pi = true });
		fprintf(out, number ? ": GPIO %u, header pin %d\n" : ": GPIO %u\n", pin->gpio, number);
	}
	fflush(out);
}

/* Validates the wanted line, then tries it and writes it. Returns the exit status. */
int change_run(struct change *change)
{
	struct description *description = &change->description;

	validate_settings(change);
	description_of_spec(description, catalog_find(change->wanted.overlay), &change->wanted);
	validate_pins(change);
	change_plan(change);

	/* The installer makes a dry run before the real one, and should not print them twice. */
	if (!(setup_options.dry_run && setup_options.make) &&
	    (!change->old || memcmp(description->pins, change->old->description.pins, sizeof(description->pins))))
		print_pins(setup_options.dry_run ? stderr : stdout, description);
	return change_apply(change);
}
