// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the firmware makes of a dtoverlay line. It skips what it does not understand,
 * and says so only in a log of its own.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "boot/dtbo.h"
#include "boot/overlay.h"

#define BASE_OVERRIDES	TREE_DIR "/__overrides__"
#define TEXT_WIDTH	79

static const struct parameter *end_of(const struct overlay *overlay)
{
	return overlay->parameters + overlay->num_parameters;
}

/* Ubuntu renames the folder that it booted from to current/, so os_prefix may be stale. */
static bool find_dtbo(const struct overlay *overlay, const char *boot, char path[PATH_MAX])
{
	char os_prefix[NAME_MAX], folder[NAME_MAX];
	const char * const prefixes[] = { "current/", os_prefix, "", NULL };
	int i;

	read_file(TREE_DIR, "chosen/os_prefix", os_prefix, sizeof(os_prefix));
	if (read_file(TREE_DIR, "chosen/overlay_prefix", folder, sizeof(folder)) <= 1)
		strcpy(folder, "overlays/");

	for (i = 0; prefixes[i]; i++) {
		snprintf(path, PATH_MAX, "%s/%s%s%s.dtbo", boot, prefixes[i], folder,
			 overlay->name);
		if (!access(path, F_OK))
			return true;
	}
	return false;
}

static int name_length(const struct parameter *parameter)
{
	return strcspn(parameter->text, "=");
}

static bool is_named(const struct parameter *parameter, const char *name)
{
	return name_length(parameter) == (int)strlen(name) &&
	       !strncmp(parameter->text, name, strlen(name));
}

/* Modules print DIO or DIN beside the data pin, and the overlays take those names too. */
static bool sets_pin(const struct parameter *parameter, const char *pin)
{
	return is_named(parameter, pin) ||
	       (!strcmp(pin, "data") && (is_named(parameter, "dio") || is_named(parameter, "din")));
}

static const char *value_of(const struct parameter *parameter)
{
	const char *equals = strchr(parameter->text, '=');

	return equals ? equals + 1 : "true";
}

/* The firmware takes these words for numbers too. */
static bool is_number(const char *value)
{
	static const char * const words[] = {
		"n", "no", "off", "false", "y", "yes", "on", "true", "down", "up", NULL
	};
	char *end;
	int i;

	for (i = 0; words[i]; i++)
		if (!strcmp(value, words[i]))
			return true;
	strtoull(value, &end, 0);
	return !*end;
}

static int judge(const struct parameter *parameter, const struct dtbo *dtbo)
{
	const struct override *override;
	char path[PATH_MAX];

	for (override = dtbo->overrides; override < dtbo->overrides + dtbo->num_overrides;
	     override++)
		if (is_named(parameter, override->name))
			return override->takes_number && !is_number(value_of(parameter)) ?
			       NOT_A_NUMBER : TAKEN;

	/* The firmware next tries the Pi's own parameters, such as audio=on. */
	snprintf(path, sizeof(path), BASE_OVERRIDES "/%.*s", name_length(parameter),
		 parameter->text);
	if (name_length(parameter) && !access(path, F_OK))
		return parameter->on_later_line ? NOT_OURS : TAKEN;

	/* Debian's trees have none, so there any dtparam line may be meant for the Pi. */
	return parameter->on_later_line && access(BASE_OVERRIDES, F_OK) ? NOT_OURS : NO_SUCH_NAME;
}

/* Gives each parameter its verdict, by the overlay that is on the boot partition. */
void overlay_judge(struct overlay *overlay, const char *boot)
{
	struct parameter *parameter;
	char path[PATH_MAX];
	struct dtbo dtbo;

	if (find_dtbo(overlay, boot, path) && dtbo_read(path, &dtbo))
		for (parameter = overlay->parameters; parameter < end_of(overlay); parameter++)
			parameter->verdict = judge(parameter, &dtbo);
}

/* Whether the line gives that chip on those pins. An overlay's name starts with its chip's. */
bool overlay_describes(const struct overlay *overlay, const struct node *node)
{
	size_t length = strcspn(overlay->name, "-");
	const struct parameter *parameter;
	int i;

	if (length != strlen(node->member->chip) ||
	    strncasecmp(overlay->name, node->member->chip, length))
		return false;

	for (i = 0; i < node->num_pins; i++) {
		const struct pin *pin = &node->pins[i];
		long gpio = pin->module > 0 ? -1 : DEFAULT_GPIO + i;

		for (parameter = overlay->parameters; parameter < end_of(overlay); parameter++)
			if (parameter->verdict == TAKEN && sets_pin(parameter, pin->name))
				gpio = strtol(value_of(parameter), NULL, 0);
		if (gpio != (long)pin->gpio)
			return false;
	}
	return true;
}

void overlay_print(const struct overlay *overlay)
{
	const struct parameter *parameter;

	printf("dtoverlay=%s", overlay->name);
	for (parameter = overlay->parameters; parameter < end_of(overlay); parameter++)
		if (parameter->verdict != NOT_OURS)
			printf(",%s", parameter->text);
	putchar('\n');
}

/* Prints the lines that exchange a node's CLK and DATA. Its overlay may be NULL. */
void overlay_print_swapped(const struct overlay *overlay, const struct node *node)
{
	static const struct overlay no_parameters;
	const struct parameter *parameter;
	int column, i;

	fputs("      ", stdout);
	column = printf("dtoverlay=%s,clk=%u,data=%u", overlay ? overlay->name : node->member->chip,
			node->pins[1].gpio, node->pins[0].gpio);
	for (i = 2; !overlay && i < node->num_pins; i++)
		printf(",%s=%u", node->pins[i].name, node->pins[i].gpio);

	overlay = overlay ?: &no_parameters;
	for (parameter = overlay->parameters; parameter < end_of(overlay); parameter++) {
		if (parameter->verdict != TAKEN || sets_pin(parameter, "clk") ||
		    sets_pin(parameter, "data"))
			continue;
		if (column + 1 + strlen(parameter->text) > LINE_LIMIT) {
			fputs("\n      ", stdout);
			column = printf("dtparam=%s", parameter->text);
		} else {
			column += printf(",%s", parameter->text);
		}
	}
	putchar('\n');
}

static int count_verdicts(const struct overlay *overlay, unsigned int verdict)
{
	const struct parameter *parameter;
	int count = 0;

	for (parameter = overlay->parameters; parameter < end_of(overlay); parameter++)
		count += parameter->verdict == verdict;
	return count;
}

static void list_overrides(const struct dtbo *dtbo)
{
	int column = printf("  Its parameters are:"), i;

	for (i = 0; i < dtbo->num_overrides; i++) {
		if (column + 1 + strlen(dtbo->overrides[i].name) > TEXT_WIDTH)
			column = printf("\n   ") - 1;
		column += printf(" %s", dtbo->overrides[i].name);
	}
	putchar('\n');
}

static void explain_parameters(const struct overlay *overlay, const struct dtbo *dtbo)
{
	const struct parameter *parameter;

	for (parameter = overlay->parameters; parameter < end_of(overlay); parameter++) {
		if (parameter->verdict == NO_SUCH_NAME)
			printf("  The firmware ignores %s: the overlay has no such parameter.\n",
			       parameter->text);
		if (parameter->verdict == NOT_A_NUMBER)
			printf("  The firmware ignores %s: %.*s takes a plain number.\n",
			       parameter->text, name_length(parameter), parameter->text);
	}
	if (count_verdicts(overlay, NO_SUCH_NAME))
		list_overrides(dtbo);
	if (overlay->too_long)
		printf("  The firmware reads only %d characters of a line. %s\n", LINE_LIMIT,
		       "Move the rest to a dtparam= line.");
}

static void explain_no_effect(const struct overlay *overlay)
{
	puts("  This line is not in effect. If it is new or has changed, reboot.");
	if (*overlay->section)
		printf("  It stands under %s: check that this fits this Pi.\n", overlay->section);
}

/*
 * Says what is wrong with a line, and returns false if that affects a display. A line
 * that is not in effect may be meant for another Pi, or for the next boot.
 */
bool overlay_check(const struct overlay *overlay, const char *boot)
{
	bool sound = !overlay->too_long && !count_verdicts(overlay, NO_SUCH_NAME) &&
		     !count_verdicts(overlay, NOT_A_NUMBER);
	char path[PATH_MAX];
	struct dtbo dtbo;
	bool found = find_dtbo(overlay, boot, path), readable = found && dtbo_read(path, &dtbo);

	if (sound && readable && overlay->in_effect)
		return true;

	printf("%s, line %d: ", overlay->file, overlay->line_number);
	overlay_print(overlay);
	if (!readable) {
		printf("  %s %s.\n  Check the name, or run 'sudo make install' again.\n", path,
		       found ? "cannot be read as an overlay" : "does not exist");
		return true;
	}

	explain_parameters(overlay, &dtbo);
	if (!overlay->in_effect)
		explain_no_effect(overlay);
	return sound || !overlay->in_effect;
}
