// SPDX-License-Identifier: GPL-2.0-only
/*
 * The overlays on this machine: those that came with this program, and those on the boot
 * partition. The former come first, because an install validates its line before it has
 * replaced an older release's files.
 */

#include <libgen.h>
#include <unistd.h>

#include "base/file.h"
#include "overlay/catalog.h"
#include "overlay/partition.h"

#define MAX_FILE_SIZE	(256 * 1024)
#define MAX_FOLDER	(PATH_MAX - NAME_MAX)
#define SUFFIX		".dtbo"

/* Returns the folder of the overlays that came with this program. It may not exist. */
const char *catalog_folder(void)
{
	static char folder[PATH_MAX];
	char program[MAX_FOLDER - NAME_MAX] = "", *parent;

	if (*folder || readlink("/proc/self/exe", program, sizeof(program) - 1) < 0)
		return folder;

	/* It is either build/tm16xx in the source, or bin/tm16xx under a prefix. */
	parent = dirname(program);
	snprintf(folder, sizeof(folder), "%s/overlays", parent);
	if (access(folder, F_OK))
		snprintf(folder, sizeof(folder), "%s/share/tm16xx-gpio/overlays", dirname(parent));
	return folder;
}

/* Fills in what follows from the overlay's blob. Returns whether the blob is valid. */
bool overlay_file_parse(struct overlay_file *overlay)
{
	static const struct spec no_settings;

	if (!parameters_read(overlay))
		return false;
	overlay->is_ours = description_of_spec(overlay, &no_settings).chip[0];
	return true;
}

/* Returns NULL if the file cannot be read as an overlay. No overlay is read twice. */
static const struct overlay_file *load(const char *path, const char *name)
{
	static const struct overlay_file *loaded;
	static struct overlay_file new;
	const struct overlay_file *old;

	for (old = loaded; old; old = old->next)
		if (!strcmp(old->path, path))
			return old;

	new.blob = read_whole(path, MAX_FILE_SIZE, &new.size);
	if (!new.blob || !overlay_file_parse(&new)) {
		free((void *)new.blob);
		return NULL;
	}
	copy_string(new.name, name);
	strcpy(new.path, path);
	new.next = loaded;
	loaded = memcpy(must_have(malloc(sizeof(new))), &new, sizeof(new));
	return loaded;
}

/* Returns the overlay that the firmware will load, whichever driver it is for; or NULL. */
const struct overlay_file *catalog_find_on_boot(const char *name)
{
	char path[PATH_MAX];

	return boot_overlay_path(name, path) ? load(path, name) : NULL;
}

static const struct overlay_file *find_ours(const char *name)
{
	const struct overlay_file *overlay;
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%.*s/%s" SUFFIX, MAX_FOLDER, catalog_folder(), name);
	overlay = load(path, name) ?: catalog_find_on_boot(name);
	return overlay && overlay->is_ours ? overlay : NULL;
}

/* Returns an overlay of this driver, or NULL. The boot partition ignores case: TM1640 is tm1640. */
const struct overlay_file *catalog_find(const char *name)
{
	char lower[WORD_SIZE];
	int i;

	if (!*name || strchr(name, '/') || strlen(name) >= WORD_SIZE)
		return NULL;
	for (i = 0; i == 0 || name[i - 1]; i++)
		lower[i] = tolower(name[i]);
	return find_ours(lower) ?: find_ours(name);
}

static int by_text(const void *a, const void *b)
{
	return strcmp(*(char * const *)a, *(char * const *)b);
}

/* Returns the names of the overlays that came with this program, and then NULL. */
const char * const *catalog_names(void)
{
	static const char **names;
	static glob_t files;
	size_t count, i;

	if (names)
		return names;

	count = list_files(catalog_folder(), "*" SUFFIX, &files);
	names = must_have(calloc(count + 1, sizeof(*names)));
	for (i = 0; i < count; i++) {
		*strrchr(files.gl_pathv[i], '.') = '\0';
		names[i] = base_name(files.gl_pathv[i]);
	}
	qsort(names, count, sizeof(*names), by_text);
	return names;
}

/* Whether any of the overlays that came with this program has that parameter. */
bool catalog_has_parameter(const char *name)
{
	const char * const *overlay;

	for (overlay = catalog_names(); *overlay; overlay++)
		if (catalog_parameter(catalog_find(*overlay), name))
			return true;
	return false;
}

/* Returns the display that an overlay line describes. It is empty if there is no such overlay. */
struct description catalog_describe(const struct spec *spec)
{
	return description_of_spec(catalog_find(spec->overlay), spec);
}

/* Whether the firmware will find an overlay of this driver under that name. */
bool overlay_file_boots(const char *name, struct refusal *why)
{
	const struct overlay_file *overlay = catalog_find(name);
	char path[PATH_MAX];

	name = overlay ? overlay->name : name;
	if (!boot_overlay_path(name, path))
		return refuse(why, "%s does not exist.", path);
	overlay = load(path, name);
	return (overlay && overlay->is_ours) ||
	       refuse(why, "%s belongs to another driver, or cannot be read as an overlay.", path);
}
