/* SPDX-License-Identifier: GPL-2.0-only */
/* Locks, reads and writes the files that have our block. */

#ifndef FILES_H
#define FILES_H

#include "config/config_txt.h"

#define MAX_BOOT_FILES	2

struct boot_file {
	struct config_txt config;
	/* Its text as it was found, and as it will be written */
	char *old_text;
	const char *new_text;
	/* The new text, parsed. It is empty until the file is edited. */
	struct config_txt result;
};

/* The first is the one that boot_config() names. */
struct boot_files {
	int count;
	struct boot_file files[MAX_BOOT_FILES];
};

#define for_each_boot_file(it, all) \
	for (__auto_type it = (all)->files; it < (all)->files + (all)->count; it++)

void boot_files_open(struct boot_files *all);
void boot_files_edit(struct boot_files *all, const struct spec *specs, int count);
bool boot_files_save(const struct boot_files *all, bool with_backup);
void boot_files_move_block(void);
void boot_files_drop_backups(const struct boot_files *all);

#endif
