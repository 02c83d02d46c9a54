// SPDX-License-Identifier: GPL-2.0-only
/* Where a Raspberry Pi's firmware finds its files. */

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "overlay/partition.h"

#define OLD_FOLDER	"/boot"
#define NEW_FOLDER	"/boot/firmware"

/*
 * Returns the boot partition's folder, or NULL if there is no config.txt. From Bookworm on,
 * /boot/config.txt is only a note that points to the real file.
 */
const char *boot_folder(void)
{
	static const char *folder;

	if (!folder && !access(NEW_FOLDER "/config.txt", F_OK))
		folder = NEW_FOLDER;
	if (!folder && !access(OLD_FOLDER "/config.txt", F_OK) &&
	    !file_has(OLD_FOLDER "/config.txt", "moved to " NEW_FOLDER))
		folder = OLD_FOLDER;
	return folder;
}

/* Fills in the path of a file on the boot partition, and returns it. */
char *boot_path(char path[PATH_MAX], const char *name)
{
	snprintf(path, PATH_MAX, "%s/%s", boot_folder() ?: NEW_FOLDER, name);
	return path;
}

/**
 * boot_overlay_prefix() - find where the firmware looks for overlays
 *
 * The firmware uses os_prefix for overlays only if it finds their README there.
 * overlay_prefix need not end with a slash, and is then the start of each file's name.
 * Ubuntu renames the folder that it booted from to current/, so its os_prefix may be out of date.
 *
 * Return: the part of an overlay's path that comes before its name.
 */
const char *boot_overlay_prefix(void)
{
	static char prefix[PATH_MAX];
	char os_prefix[NAME_MAX], overlay_prefix[NAME_MAX], name[3 * NAME_MAX];

	if (*prefix)
		return prefix;

	read_file(TREE_DIR, "chosen/os_prefix", os_prefix, NAME_MAX);
	if (read_file(TREE_DIR, "chosen/overlay_prefix", overlay_prefix, NAME_MAX) <= 1)
		strcpy(overlay_prefix, "overlays/");

	sprintf(name, "%s%sREADME", os_prefix, overlay_prefix);
	if (!access(boot_path(prefix, "current/state"), F_OK))
		strcpy(os_prefix, "current/");
	else if (access(boot_path(prefix, name), F_OK))
		*os_prefix = '\0';
	return strcat(boot_path(prefix, os_prefix), overlay_prefix);
}

/* Fills in the path at which the firmware looks for an overlay. Returns whether it exists. */
bool boot_overlay_path(const char *name, char path[PATH_MAX])
{
	snprintf(path, PATH_MAX, "%.*s%s.dtbo", 3 * NAME_MAX, boot_overlay_prefix(), name);
	return !access(path, F_OK);
}
