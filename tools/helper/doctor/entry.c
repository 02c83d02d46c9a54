// SPDX-License-Identifier: GPL-2.0-only
/* One line of config.txt: what the firmware misreads in it, and whether it is in effect. */

#include "base/file.h"
#include "config/misread.h"
#include "doctor/doctor.h"
#include "overlay/partition.h"

#define OLD_CONFIG	"/boot/config.txt"

static void quote(const struct place *place)
{
	printf("%s, line %d: %.*s\n", place->file, place->number, SPAN(place->line));
}

/* The entry's first line has been quoted. A dtparam line below it is quoted when its turn comes. */
static void list_misreadings(const struct entry *entry, const struct misreading *list, int count)
{
	const char *quoted = entry->place.line.text;
	int i;

	for (i = 0; i < count; i++) {
		if (list[i].place.line.text != quoted)
			quote(&list[i].place);
		quoted = list[i].place.line.text;
		printf("  %s\n", list[i].why.text);
	}
}

static void explain_fix(const struct config_txt *config, const struct entry *entry)
{
	char path[PATH_MAX];
	struct spec meant;
	struct refusal why;
	bool sure = entry_parse(entry, NULL, &meant, &why);
	const struct overlay_file *overlay = catalog_find(meant.overlay);

	if (!overlay) {
		puts("  To see the overlays' names, run:\n    tm16xx overlays");
		return;
	}
	if (!boot_overlay_path(overlay->name, path)) {
		printf("  To put it back, run:\n    sudo cp %s %s\n", overlay->path, path);
		return;
	}

	for (char *line = sure ? NULL : strtok(why.text, "\n"); line; line = strtok(NULL, "\n"))
		printf("  %s\n", line);
	if (!sure || !validate(&meant, NULL))
		printf("  To see its parameters, run:\n    tm16xx overlays %s\n", overlay->name);
	if (validate(&meant, NULL)) {
		puts(sure ? "  If you meant this, use it:" : "  To keep only the other settings:");
		advise_change(stdout, "    ", config, entry, &meant);
	} else {
		puts("  To take the line out, and start again:");
		advise_remove(stdout, "    ", config, entry);
	}
}

/* Returns whether the line needs nothing but a reboot. */
static bool explain_obstacle(const struct entry *entry)
{
	const struct pin *pin = pin_off_header(&entry->spec, NULL);

	if (entry->applies == NEVER)
		printf("  This line is not in effect. It is under %s, which this Pi skips.\n",
		       entry->section);
	else if (tree_lacks_gpio_symbol())
		puts("  This line is not in effect.\n  " NO_GPIO_SYMBOL);
	else if (pin)
		printf("  This line is not in effect. %s=%u is not on the header,\n"
		       "  and the Pi may need it itself. Use GPIO numbers, not header pins.\n",
		       pin->name, pin->gpio);
	else
		return true;
	return false;
}

static void explain_reboot(const struct entry *entry, bool has_display)
{
	printf("  This line is not in effect yet%s.\n",
	       has_display ? ", or another overlay adds to its display" : "");
	if (entry->applies == MAYBE && *entry->section)
		printf("  It is under %s: check that this fits this Pi.\n", entry->section);
	puts("  Once it says what you mean, run:\n    sudo reboot");
}

/**
 * check_entry() - say what is wrong with a line, if anything is
 * @config: its file
 * @entry: the line
 * @has_display: the running system has its chip on its pins
 *
 * Return: false if another overlay will take one of its pins, or if a display runs without
 * something that its line says. A line that has no display may be meant for another Pi,
 * or for the next boot.
 */
bool check_entry(const struct config_txt *config, const struct entry *entry, bool has_display)
{
	struct misreading list[MAX_MISREADINGS];
	int count = entry_misreadings(entry, list);
	bool waits = entry->overlay && !(has_display && running_has(&entry->spec));
	struct refusal why;
	bool refused = waits && !validate(&entry->spec, &why), pins_free = true;

	if (count || waits)
		quote(&entry->place);
	if (refused)
		printf("  This line is not in effect, and the driver would refuse it.\n  %s\n",
		       why.text);
	else if (waits)
		waits = explain_obstacle(entry);

	list_misreadings(entry, list, count);
	if (count || refused)
		explain_fix(config, entry);
	for_each_pin(pin, &entry->description)
		if (entry->applies != NEVER && !check_other_overlays(stdout, "", config, pin))
			pins_free = false;

	if (!pins_free)
		printf("  The display '%s' uses it too. Move one of the two to another pin.\n",
		       entry->description.label);
	else if (waits && !refused)
		explain_reboot(entry, has_display);
	return pins_free && (!count || !has_display);
}

/**
 * explain_wrong_file() - look for a display in a config.txt that the firmware does not read
 * @config: the one that it does read
 *
 * From Bookworm on, /boot/config.txt is only a note that points to the real one.
 */
void explain_wrong_file(const struct config_txt *config)
{
	struct config_txt note;
	char path[PATH_MAX];
	struct refusal why;
	struct spec meant;

	if (!*config->path || is_same_file(boot_path(path, "config.txt"), OLD_CONFIG))
		return;

	config_txt_read(&note, OLD_CONFIG, &why);
	for_each_entry(entry, &note) {
		quote(&entry->place);
		printf("  This is the wrong file: the firmware reads %s.\n", config->path);
		if (entry_parse(entry, NULL, &meant, NULL))
			advise_add(stdout, "    ", &meant);
	}
	config_txt_free(&note);
}
