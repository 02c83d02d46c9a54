/* SPDX-License-Identifier: GPL-2.0-only */
/* Small files, such as those of sysfs. */

#ifndef FILE_H
#define FILE_H

#include <glob.h>
#include <stdbool.h>
#include <stddef.h>

#define TREE_DIR	"/sys/firmware/devicetree/base"

int open_in(const char *dir, const char *name, int flags);
int read_file(const char *dir, const char *name, char *buf, size_t size);
char *read_whole(const char *path, size_t limit, size_t *size);
int read_number(const char *dir, const char *name);
void read_word(const char *dir, const char *name, int index, char *word, size_t size);
bool file_has(const char *path, const char *text);
bool is_same_file(const char *a, const char *b);
bool is_read_only(const char *path);
size_t list_files(const char *dir, const char *pattern, glob_t *found);
const char *base_name(const char *path);

#endif
