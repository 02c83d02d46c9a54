/* SPDX-License-Identifier: GPL-2.0-only */
/* A Raspberry Pi's config.txt, read as its firmware reads it, and the edits of our block in it. */

#ifndef CONFIG_TXT_H
#define CONFIG_TXT_H

#include "config/filter.h"
#include "config/statement.h"
#include "config/word.h"
#include "overlay/catalog.h"

#define BLOCK_BEGIN	"# tm16xx-gpio begin: 'make uninstall' removes this block"
#define BLOCK_END	"# tm16xx-gpio end"
#define BACKUP_SUFFIX	".tm16xx-backup"

/* The size of the file together with those that it includes, and their number */
#define MAX_CONFIG_SIZE	(4 << 20)
#define MAX_FILES	63
#define MAX_ENTRIES	256
/* Any further ones are left out. */
#define MAX_OTHER_LINES	256

/* A dtoverlay line for this driver, with the dtparam lines that add to it */
struct entry {
	struct place place;
	enum applies applies;
	/* The last [filter] above it, or empty under [all] */
	char section[WORD_SIZE];
	/* It is in our block, or was moved out of it, so the commands may change it. */
	bool in_block;
	/* In that case, the end of its last line that is ours */
	const char *end;
	struct span name;
	int num_words;
	struct word words[MAX_SETTINGS];

	/* Its overlay, or NULL if no file of that name can be read as one */
	const struct overlay_file *overlay;
	/* The settings that the firmware takes, and the display that they describe */
	struct spec spec;
	struct description description;

	/* The next edit removes it. */
	bool to_remove;
};

/* A dtoverlay line for another driver, which this Pi may read */
struct other_line {
	struct place place;
	enum applies applies;
	/* NULL if it cannot be read from the boot partition */
	const struct overlay_file *overlay;
	/* Its settings, with those of the dtparam lines below it */
	struct spec spec;
};

/* Our block, and what an edit must know about the lines around it */
struct block {
	/* The three parts of its file. With no block, the whole file is above it. */
	struct span above, inside, below;
	/* A filter is in force at its start. */
	bool under_filter;
	/* The overlay that a dtparam line in its place would apply to, or empty */
	char overlay_above[WORD_SIZE];
	/* The entry that a dtparam line below it applies to, and the names on such lines */
	int open_entry;
	struct spec followers;
	/* DietPi has moved its overlay lines to the end of the file. */
	bool has_moved_lines;
};

struct config_txt {
	/* The file that has our block, or will get it */
	char path[PATH_MAX];
	struct span text;
	int count;
	struct entry *entries;
	struct block block;
	int num_others;
	struct other_line *others;

	/* The other files that were read. The entries point into them. */
	int num_files;
	struct {
		char *path;
		char *text;
	} files[MAX_FILES];
};

#define for_each_entry(it, config) \
	for (__auto_type it = (config)->entries; \
	     it && it < (config)->entries + (config)->count; it++)

#define for_each_other_line(it, config) \
	for (__auto_type it = (config)->others; \
	     it && it < (config)->others + (config)->num_others; it++)

#define for_each_word(it, entry) \
	for (__auto_type it = (entry)->words; \
	     it < (entry)->words + (entry)->num_words; it++)

/* config_txt.c */
bool is_volumio(void);
const char *boot_config(void);
bool config_txt_read(struct config_txt *config, const char *path, struct refusal *why);
bool config_txt_parse(struct config_txt *config, const char *path, struct span text,
		      struct refusal *why);
void config_txt_free(struct config_txt *config);
bool is_marker(const struct statement *statement, const char *marker, struct span *after);

/* block.c */
bool block_prepare(struct config_txt *config, struct refusal *why);
char *block_edit(const struct config_txt *config, const struct spec *specs, int count);
char *block_remove(struct config_txt *config);
char *block_copy(const struct config_txt *to, const struct config_txt *from);
int block_lines_before(const struct config_txt *config, const struct entry *entry,
		       struct spec *before, int most);

#endif
