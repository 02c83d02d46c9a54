// SPDX-License-Identifier: GPL-2.0-only
/*
 * The overlays of this driver that the machine has: those that came with this program, and
 * any on the boot partition. Ours come first, since an install checks its line before it has
 * replaced an older release's files.
 */

#include <libgen.h>
#include <search.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "overlay/catalog.h"
#include "overlay/description.h"
#include "overlay/partition.h"

#define MAX_FILE_SIZE	(256 * 1024)
#define MAX_FOLDER	(PATH_MAX - NAME_MAX)
/* So many names that are not ours are remembered too. */
#define MAX_MISSES	4096
#define SUFFIX		".dtbo"

/* What was found for a name, so that no file is read twice */
struct known {
	char name[WORD_SIZE];
	struct overlay_file *overlay;
};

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

/* Reads the parameters of the overlay's blob. Returns whether it describes a display of ours. */
bool overlay_file_is_ours(struct overlay_file *overlay)
{
	static const struct spec no_settings;
	struct description description;

	if (!parameters_read(overlay))
		return false;
	description_of_spec(&description, overlay, &no_settings);
	return *description.chip;
}

/* Returns whether the file is an overlay of this driver. The caller then frees its blob. */
static bool overlay_file_read(struct overlay_file *overlay, const char *path)
{
	char *blob = read_whole(path, MAX_FILE_SIZE, &overlay->size);

	overlay->blob = blob;
	if (blob && overlay_file_is_ours(overlay)) {
		snprintf(overlay->path, sizeof(overlay->path), "%s", path);
		return true;
	}
	free(blob);
	return false;
}

static struct overlay_file *load(const char *name)
{
	static struct overlay_file overlay;
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%.*s/%s" SUFFIX, MAX_FOLDER, catalog_folder(), name);
	if (!overlay_file_read(&overlay, path) &&
	    !(boot_overlay_path(name, path) && overlay_file_read(&overlay, path)))
		return NULL;

	strcpy(overlay.name, name);
	return memcpy(must_have(malloc(sizeof(overlay))), &overlay, sizeof(overlay));
}

static int by_name(const void *a, const void *b)
{
	return strcmp(((const struct known *)a)->name, ((const struct known *)b)->name);
}

static struct overlay_file *load_once(const char *name)
{
	static size_t misses;
	static void *cache;
	struct known key, **found, *known;

	strcpy(key.name, name);
	found = tfind(&key, &cache, by_name);
	if (found)
		return (*found)->overlay;

	key.overlay = load(name);
	if (key.overlay || misses++ < MAX_MISSES) {
		known = must_have(malloc(sizeof(key)));
		*known = key;
		must_have(tsearch(known, &cache, by_name));
	}
	return key.overlay;
}

/* Returns the overlay, or NULL. The boot partition ignores case, so TM1640 is tm1640. */
const struct overlay_file *catalog_find(const char *name)
{
	char lower[WORD_SIZE];
	int i;

	if (!*name || strchr(name, '/') || strlen(name) >= WORD_SIZE)
		return NULL;
	for (i = 0; i == 0 || name[i - 1]; i++)
		lower[i] = tolower(name[i]);
	return load_once(lower) ?: strcmp(lower, name) ? load_once(name) : NULL;
}

static int by_text(const void *a, const void *b)
{
	return strcmp(*(char * const *)a, *(char * const *)b);
}

/* Returns the names of the overlays that came with this program, and then NULL. */
const char * const *catalog_names(void)
{
	static char **names;
	const char *file;
	glob_t files;
	size_t count, i;

	if (names)
		return (const char * const *)names;

	count = list_files(catalog_folder(), "*" SUFFIX, &files);
	names = must_have(calloc(count + 1, sizeof(*names)));
	for (i = 0; i < count; i++) {
		file = base_name(files.gl_pathv[i]);
		names[i] = must_have(strndup(file, strlen(file) - strlen(SUFFIX)));
	}
	globfree(&files);
	qsort(names, count, sizeof(*names), by_text);
	return (const char * const *)names;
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

/* Whether the firmware will find an overlay of this driver under that name. */
bool overlay_file_boots(const char *name, struct refusal *why)
{
	const struct overlay_file *own = catalog_find(name);
	struct overlay_file found;
	char path[PATH_MAX];

	if (!boot_overlay_path(own ? own->name : name, path))
		return refuse(why, "%s does not exist.", path);
	if (!overlay_file_read(&found, path))
		return refuse(why, "%s belongs to another driver, or cannot be read as an overlay.",
			      path);
	free((void *)found.blob);
	return true;
}

/* Reads the parameters of any driver's overlay on the boot partition. Returns whether it could. */
static bool read_any(struct overlay_file *overlay, const char *name)
{
	char path[PATH_MAX], *blob;
	bool whole;

	boot_overlay_path(name, path);
	blob = read_whole(path, MAX_FILE_SIZE, &overlay->size);
	overlay->blob = blob;
	whole = blob && parameters_read(overlay);
	free(blob);
	return whole;
}

/* Whether the name is that of another driver's overlay. */
bool overlay_file_is_foreign(const char *name)
{
	struct overlay_file overlay;

	return !catalog_find(name) && read_any(&overlay, name);
}

/* Whether any driver's overlay has one of these parameters. One that cannot be read may have. */
bool overlay_file_may_take(const char *name, const struct spec *settings)
{
	struct overlay_file overlay;
	const struct setting *setting;
	bool known = read_any(&overlay, name), takes = false;

	for_each_setting(setting, settings)
		takes |= !known || catalog_parameter(&overlay, setting->name);
	return takes;
}
