// SPDX-License-Identifier: GPL-2.0-only
/* The steps that add, set and unset share, from opening config.txt to applying the new line. */

#include "setup/change.h"
#include "setup/options.h"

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
	const struct pin *off = pin_off_header(&change->wanted, change->old);
	int gpio;

	for_each_pin(pin, &change->description)
		if (pin->gpio > LAST_GPIO)
			errx(EXIT_FAILURE, "%s=%u is out of range. It must be 0 to %d.", pin->name,
			     pin->gpio, setup_options.any_gpio ? LAST_GPIO : LAST_HEADER_GPIO);

	if (!off || setup_options.any_gpio)
		return;

	warnx("%s=%u is not on the header, which has GPIO 0 to %d. The Pi may need it itself.",
	      off->name, off->gpio, LAST_HEADER_GPIO);
	gpio = gpio_on_header_pin(off->gpio);
	if (gpio >= 0)
		fprintf(stderr, "Pin %u of the header is GPIO %d. For that pin, use %s=%d.\n",
			off->gpio, gpio, off->name, gpio);
	fprintf(stderr, "If you do mean GPIO %u, add %s to the command.\n", off->gpio,
		setup_options.make ? "ANY_GPIO=1" : "--any-gpio");
	exit(EXIT_FAILURE);
}

/* Prints the pins if they are new. Users who typed the header's numbers then see their mistake. */
static void print_pins(const struct change *change)
{
	const struct description *display = &change->description;
	FILE *out = setup_options.dry_run ? stderr : stdout;
	bool are_new = !change->old;

	for (int i = 0; i < display->num_pins && !are_new; i++)
		are_new = display->pins[i].gpio != change->old->description.pins[i].gpio;

	/* The installer makes a dry run before the real one. */
	if (!are_new || (setup_options.dry_run && setup_options.make))
		return;

	for_each_pin(pin, display) {
		for (const char *letter = pin->name; *letter; letter++)
			fputc(toupper(*letter), out);
		fprintf(out, header_pin(pin) ? ": GPIO %u, header pin %d\n" : ": GPIO %u\n",
			pin->gpio, header_pin(pin));
	}
	fflush(out);
}

/* Validates the wanted line, then tries it and writes it. Returns the exit status. */
int change_run(struct change *change)
{
	validate_settings(change);
	change->description = catalog_describe(&change->wanted);
	validate_pins(change);
	change_plan(change);
	print_pins(change);
	return change_apply(change);
}
