// SPDX-License-Identifier: GPL-2.0-only
/* Where a Raspberry Pi's firmware finds its files. */

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "overlay/partition.h"

#define OLD_FOLDER	"/boot"
#define NEW_FOLDER	"/boot/firmware"
#define CONFIG		"/config.txt"

/* From Bookworm on, /boot/config.txt is only a note that points to the real one. */
static const char *find_folder(void)
{
	if (!access(NEW_FOLDER CONFIG, F_OK))
		return NEW_FOLDER;
	if (!access(OLD_FOLDER CONFIG, F_OK) &&
	    !file_has(OLD_FOLDER CONFIG, "moved to " NEW_FOLDER))
		return OLD_FOLDER;
	return NULL;
}

/* Returns the boot partition's folder, or NULL if there is no config.txt. */
const char *boot_folder(void)
{
	static const char *folder;
	static bool known;

	if (!known)
		folder = find_folder();
	known = true;
	return folder;
}

/* Returns the path of config.txt, or NULL. */
const char *boot_config(void)
{
	if (!boot_folder())
		return NULL;
	return strcmp(boot_folder(), NEW_FOLDER) ? OLD_FOLDER CONFIG : NEW_FOLDER CONFIG;
}

/**
 * boot_overlay_path() - find an overlay on the boot partition
 * @name: as in a dtoverlay line
 * @path: gets the file, or where it should be
 *
 * Ubuntu renames the folder that it booted from to current/, so os_prefix may be stale.
 * overlay_prefix need not end with a slash, and is then the start of the file's name.
 *
 * Return: whether the file is there.
 */
bool boot_overlay_path(const char *name, char path[PATH_MAX])
{
	static char os_prefix[NAME_MAX], overlay_prefix[NAME_MAX];
	const char * const prefixes[] = { "current/", os_prefix, "", NULL };
	int i;

	if (!*overlay_prefix) {
		read_file(TREE_DIR, "chosen/os_prefix", os_prefix, NAME_MAX);
		if (read_file(TREE_DIR, "chosen/overlay_prefix", overlay_prefix, NAME_MAX) <= 1)
			strcpy(overlay_prefix, "overlays/");
	}

	for (i = 0; prefixes[i]; i++) {
		snprintf(path, PATH_MAX, "%s/%s%s%s.dtbo", boot_folder() ?: NEW_FOLDER, prefixes[i],
			 overlay_prefix, name);
		if (!access(path, F_OK))
			return true;
	}
	return false;
}
