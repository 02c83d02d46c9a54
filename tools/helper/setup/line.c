// SPDX-License-Identifier: GPL-2.0-only
/* Reads the wanted line and checks it by itself. A refusal offers only lines that would pass. */

#include <err.h>

#include "config/misread.h"
#include "setup/change.h"
#include "setup/options.h"

/* No Pi's GPIO controller has more. */
#define LAST_GPIO	53
#define LAST_HEADER_PIN	40

struct offers {
	const struct change *change;
	int count;
	struct spec specs[MAX_CHOICES];
};

void change_start(struct change *change, const struct request *request)
{
	change->request = request;
	boot_files_open(&change->files);
	change->config = &change->files.files->config;
}

static bool check_gpio_range(const struct spec *spec, struct refusal *why)
{
	const struct pin *pin;
	struct description description;

	description_of_spec(&description, catalog_find(spec->overlay), spec);
	for_each_pin(pin, &description)
		if (pin->gpio > LAST_GPIO)
			return refuse(why, "%s=%u is out of range. Give it 0 to %d.",
				      pin->name, pin->gpio,
				      setup_options.any_gpio ? LAST_GPIO : LAST_HEADER_GPIO);
	return true;
}

static bool is_allowed(const struct change *change, const struct spec *spec)
{
	return setup_options.any_gpio || !pin_off_header(spec, change->old);
}

/* Whether it has nothing but what the old line has, and that line has no mistake. */
static bool only_drops(const struct change *change, const struct spec *spec)
{
	const struct entry *old = change->old;
	struct spec meant;

	return old && old->in_block && entry_meant_but(old, NULL, &meant, NULL) &&
	       !strcmp(old->spec.overlay, spec->overlay) && spec_includes(&old->spec, spec);
}

static void offer(struct offers *offers, const struct spec *spec)
{
	const struct change *change = offers->change;

	if (offers->count < MAX_CHOICES && validate(spec, NULL) && check_gpio_range(spec, NULL) &&
	    is_allowed(change, spec) && !(offers->count && spec_equal(offers->specs, spec)) &&
	    !(only_drops(change, spec) && spec_equal(&change->old->spec, spec)))
		offers->specs[offers->count++] = *spec;
}

/* A number may be out of range, or a new setting at odds with one that the line had. */
static void offer_mended(struct offers *offers, const struct spec *spec)
{
	const struct entry *old = offers->change->old;
	const struct overlay_parameter *parameter;
	const struct setting *setting;
	struct spec trial = *spec;
	struct refusal why;

	if (judge_mend(&trial))
		offer(offers, &trial);
	if (!old || validate(spec, &why))
		return;

	for_each_setting(setting, spec) {
		parameter = catalog_parameter(catalog_find(spec->overlay), setting->name);
		if (!parameter || parameter_is_pin(parameter) || !strstr(why.text, setting->name) ||
		    !spec_agrees(spec, &old->spec, setting->name))
			continue;
		trial = *spec;
		spec_unset(&trial, setting->name);
		offer(offers, &trial);
	}
}

static void advise(const struct change *change, const struct spec *spec)
{
	const struct setting *setting;
	struct spec dropped;

	if (only_drops(change, spec)) {
		dropped = change->old->spec;
		for_each_setting(setting, spec)
			spec_unset(&dropped, setting->name);
		advise_unset(stderr, "  ", change->config, change->old, &dropped);
	} else if (change->old) {
		advise_change(stderr, "  ", change->config, change->old, spec);
	} else {
		advise_add(stderr, "  ", spec);
	}
}

static void end_with_offers(const struct offers *offers, const char *cause)
{
	const struct overlay_file *overlay = catalog_find(offers->change->wanted.overlay);
	int i;

	warnx("%s", cause);
	if (offers->count > 1)
		fputs("Run the one that you meant:\n", stderr);
	else if (offers->count)
		fputs("If you meant this, run:\n", stderr);
	else if (setup_options.make)
		fprintf(stderr, "To see what there is, run:\n  %s\n", overlay ?
			"cat dt-bindings/overlays/parameters.txt" : "ls dt-bindings/overlays");
	else
		fprintf(stderr, "To see what there is, run:\n  tm16xx overlays%s%s\n",
			overlay ? " " : "", overlay ? overlay->name : "");

	for (i = 0; i < offers->count; i++)
		advise(offers->change, &offers->specs[i]);
	exit(EXIT_FAILURE);
}

static void refuse_typed(const struct change *change, change_reader *read, const char *cause)
{
	struct offers offers = { .change = change };
	struct spec readings[MAX_CHOICES];
	struct typing typing;
	int count = 0, i;

	for (i = 0; i < MAX_CHOICES; i++) {
		typing = (struct typing) { .choice = i };
		read(change, &typing, &readings[count]);
		if (!typing.hopeless)
			offer(&offers, &readings[count++]);
	}
	for (i = 0; i < count && !offers.count; i++)
		offer_mended(&offers, &readings[i]);
	end_with_offers(&offers, cause);
}

/* Takes each pin that was typed for a pin of the header. Returns whether all of them are. */
static bool read_as_header_pins(const struct change *change, struct spec *spec)
{
	const struct pin *pin;

	for_each_pin(pin, &change->description) {
		if (!spec_find(spec, pin->name) ||
		    (change->old && spec_agrees(spec, &change->old->spec, pin->name)))
			continue;
		if (gpio_on_header_pin(pin->gpio) < 0)
			return false;
		spec_set_number(spec, pin->name, gpio_on_header_pin(pin->gpio));
	}
	return true;
}

static void refuse_off_header(const struct change *change)
{
	struct pin pin = *pin_off_header(&change->wanted, change->old);
	struct spec spec = change->wanted;

	warnx("%s=%u is not on the header, which has GPIO 0 to %d. The Pi may need it itself.",
	      pin.name, pin.gpio, LAST_HEADER_GPIO);
	if (gpio_on_header_pin(pin.gpio) >= 0)
		fprintf(stderr, "Pin %u of the header is GPIO %d.\n", pin.gpio,
			gpio_on_header_pin(pin.gpio));
	else if (pin.gpio <= LAST_HEADER_PIN)
		fprintf(stderr, "Pin %u of the header is ground.\n", pin.gpio);
	else
		fputs("Only a Compute Module brings out more.\n", stderr);

	if (read_as_header_pins(change, &spec) && validate(&spec, NULL) &&
	    !only_drops(change, &spec)) {
		fputs("If your numbers are pins of the header, run:\n", stderr);
		advise(change, &spec);
	}
	fprintf(stderr, "If you do mean GPIO %u, run:\n", pin.gpio);
	advise(change, &change->wanted);
	exit(EXIT_FAILURE);
}

/* Fills in the wanted line and its description. */
void change_read(struct change *change, change_reader *read)
{
	struct offers offers = { .change = change };
	struct typing typing = { };
	struct refusal why;

	read(change, &typing, &change->wanted);
	if (typing.refused)
		refuse_typed(change, read, typing.why.text);

	if (!validate(&change->wanted, &why) || !check_gpio_range(&change->wanted, &why)) {
		offer_mended(&offers, &change->wanted);
		end_with_offers(&offers, why.text);
	}

	description_of_spec(&change->description, catalog_find(change->wanted.overlay),
			    &change->wanted);
	if (!is_allowed(change, &change->wanted))
		refuse_off_header(change);
}
