// SPDX-License-Identifier: GPL-2.0-only
/*
 * The overlays that Raspberry Pi's dtoverlay has loaded since the boot. They are a stack: to
 * take one out, it unloads every later one and loads those again, which would restart other
 * displays, and the buses that raspi-config has turned on. So only the newest is ever unloaded.
 */

#include <sys/mman.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/program.h"
#include "base/span.h"
#include "overlay/catalog.h"
#include "system/loaded.h"

#define KERNEL_LIST	"/sys/kernel/config/device-tree/overlays"

/*
 * Returns the number of overlays, or -1 if none can be loaded, and copies the line of the one
 * at @index. Left to itself, dtoverlay stops if it finds no overlays under the os_prefix of this
 * boot, which Ubuntu renames. Even the list fails on a kernel that takes no overlays.
 */
static int list(int index, char *wanted, size_t size)
{
	FILE *output = must_have(fdopen(memfd_create("list", MFD_CLOEXEC), "w+"));
	bool listed = run_program(COMMAND("dtoverlay", "-d", catalog_folder(), "-l"), output);
	size_t length = 0;
	char *line = NULL;
	struct span rest;
	int count = 0;

	rewind(output);
	while (listed && getline(&line, &length, output) > 0) {
		rest = span_of(line);
		if (span_take_while(&rest, DIGITS).length && span_take(&rest, ":") &&
		    count++ == index)
			span_copy(wanted, size, span_take_until(&rest, "\n"));
	}
	free(line);
	fclose(output);
	return listed ? count : -1;
}

/* dtoverlay keeps its list in /tmp. Once that is cleared, its numbers are not the kernel's. */
static int count_loaded(void)
{
	int listed = list(-1, NULL, 0);
	glob_t folders;
	int count = list_files(KERNEL_LIST, "[0-9]*_*", &folders);

	globfree(&folders);
	return count > listed ? -1 : listed;
}

/* Whether overlays can be loaded and unloaded now. */
bool loaded_can_change(void)
{
	return count_loaded() >= 0;
}

/* A blank parts the parameters in the list, but a text may hold one too. */
static void read_settings(const struct overlay_file *overlay, struct span rest, struct spec *spec)
{
	const char *value = NULL;
	struct span word, after;
	char name[WORD_SIZE];

	while (span_take_while(&rest, " ").length) {
		word = span_take_until(&rest, " ");
		after = word;
		span_copy(name, sizeof(name), span_take_until(&after, "="));
		if (span_take(&after, "=") && catalog_parameter(overlay, name) &&
		    spec_append(spec, name, ""))
			value = after.text;
		if (value)
			span_copy(spec->settings[spec->count - 1].value, WORD_SIZE,
				  span_between(value, span_end(word)));
	}
}

/**
 * loaded_from_top() - read an overlay of the stack
 * @depth: 0 for the newest
 * @spec: gets its line. That is wrong where a text holds what looks like a parameter, so a
 *	caller that depends on it checks it with running_has().
 *
 * Return: whether there is one, and it is for this driver.
 */
bool loaded_from_top(int depth, struct spec *spec)
{
	int index = count_loaded() - 1 - depth;
	char line[sizeof(*spec)] = "";
	struct span rest;

	if (index < 0 || list(index, line, sizeof(line)) < 0)
		return false;

	*spec = (struct spec) { };
	rest = span_of(line);
	span_take_while(&rest, " ");
	span_copy(spec->overlay, WORD_SIZE, span_take_until(&rest, " "));
	read_settings(catalog_find(spec->overlay), rest, spec);
	return catalog_find(spec->overlay);
}

/* Loads an overlay of the catalog. Returns whether the kernel took it, whatever the driver did. */
bool loaded_push(const struct spec *spec)
{
	char folder[PATH_MAX], name[NAME_MAX + 1], words[MAX_SETTINGS][2 * WORD_SIZE];
	const char *argv[4 + MAX_SETTINGS + 1] = { "dtoverlay", "-d", folder, name };
	int i;

	strcpy(folder, catalog_find(spec->overlay)->path);
	snprintf(name, sizeof(name), "%s", base_name(folder));
	*strrchr(name, '.') = '\0';
	*strrchr(folder, '/') = '\0';

	for (i = 0; i < spec->count; i++)
		argv[4 + i] = strcpy(words[i], setting_text(&spec->settings[i]));
	return run_program(argv, NULL);
}

/* Unloads the newest. */
bool loaded_pop(void)
{
	return run_program(COMMAND("dtoverlay", "-d", catalog_folder(), "-r"), NULL);
}
