// SPDX-License-Identifier: GPL-2.0-only
/*
 * The overlays that Raspberry Pi's dtoverlay has loaded since the boot. They are a stack: to
 * take one out, it unloads every later one and loads those again, which would restart other
 * displays, and the buses that raspi-config has turned on. So only the newest is ever unloaded.
 */

#include <sys/mman.h>

#include "base/error.h"
#include "base/file.h"
#include "base/program.h"
#include "overlay/catalog.h"
#include "system/running.h"

#define KERNEL_LIST	"/sys/kernel/config/device-tree/overlays"

/* A blank separates the parameters in the list, but a text may hold one too. */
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

/* A line of the list is such as "0:  tm1640  clk=5 data=6". Returns whether this is one. */
static bool read_line(const char *line, struct spec *spec)
{
	struct span rest = span_of(line);

	if (!span_take_while(&rest, DIGITS).length || !span_take(&rest, ":"))
		return false;

	rest = span_take_until(&rest, "\n");
	span_take_while(&rest, " ");
	*spec = (struct spec) { };
	span_copy(spec->overlay, WORD_SIZE, span_take_until(&rest, " "));
	read_settings(catalog_find(spec->overlay), rest, spec);
	return true;
}

/**
 * loaded_find() - read the line of a loaded overlay
 * @node: the node of the overlay's display, or NULL for the newest overlay
 * @spec: gets the line, or an empty one. It is wrong where a text holds what looks like a
 *	parameter, so a caller that depends on it checks it with running_has().
 *
 * Without -d, dtoverlay stops if it finds no overlays under the os_prefix of this boot, which
 * Ubuntu renames. It keeps its list in /tmp. Once that is cleared, its numbers are wrong.
 *
 * Return: whether overlays can be loaded and unloaded now.
 */
bool loaded_find(const char *node, struct spec *spec)
{
	FILE *output = must_have(fdopen(memfd_create("list", MFD_CLOEXEC), "w+"));
	bool listed = run_program(COMMAND("dtoverlay", "-d", catalog_folder(), "-l"), output);
	size_t length = 0, count = 0;
	char *line = NULL;
	struct spec found;
	glob_t folders;

	*spec = (struct spec) { };
	rewind(output);
	while (getline(&line, &length, output) > 0) {
		if (!read_line(line, &found))
			continue;
		count++;
		if (!node || !strcmp(catalog_describe(&found).node, node))
			*spec = found;
	}
	free(line);
	fclose(output);

	listed &= list_files(KERNEL_LIST, "[0-9]*_*", &folders) <= count;
	globfree(&folders);
	return listed;
}

/* Loads an overlay of the catalog. Returns whether the kernel took it, whatever the driver did. */
bool loaded_push(const struct spec *spec)
{
	char folder[PATH_MAX], name[NAME_MAX + 1], words[MAX_SETTINGS][2 * WORD_SIZE];
	const char *argv[4 + MAX_SETTINGS + 1] = { "dtoverlay", "-d", folder, name };
	int i;

	strcpy(folder, catalog_find(spec->overlay)->path);
	copy_string(name, base_name(folder));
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
