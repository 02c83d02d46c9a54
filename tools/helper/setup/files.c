// SPDX-License-Identifier: GPL-2.0-only
/* Locks, reads and writes the files that have our block. */

#include <fcntl.h>
#include <libgen.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/file.h"
#include "config/config_txt.h"
#include "config/misread.h"
#include "overlay/partition.h"
#include "setup/files.h"
#include "setup/options.h"

/* Debian's own Pi images generate config.txt again for each kernel, and append this file. */
#define DEBIAN_CONFIG	"/etc/default/raspi-firmware-custom"
#define NEW_SUFFIX	".tm16xx-new"
#define SUFFIX_ROOM	32

/* A file's new text, in a temporary file beside it */
struct draft {
	char target[PATH_MAX + SUFFIX_ROOM];
	char path[PATH_MAX + 2 * SUFFIX_ROOM];
};

/* The lock is on the folder, because the file is replaced. It ends with the program. */
static void take_lock(void)
{
	int fd = open(boot_folder(), O_RDONLY | O_CLOEXEC);

	if (flock(fd, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK)
		warnx("Waiting for another command that changes %s", boot_config());
	if (flock(fd, LOCK_EX))
		err(EXIT_FAILURE, "Cannot lock %s", boot_folder());
}

/* Ends the program if the boot partition cannot be changed. A dry run only has to read it. */
static void get_access(void)
{
	if (!boot_folder())
		errx(EXIT_FAILURE, "There is no config.txt in /boot/firmware or /boot.\n%s",
		     "Mount the boot partition. If this is not a Pi, see Documentation/armbian.md.");
	if (setup_options.dry_run)
		return;
	if (is_read_only(boot_folder()))
		errx(EXIT_FAILURE, "%s is read-only. Run:\n  sudo mount -o remount,rw %s",
		     boot_folder(), boot_folder());
	if (access(boot_folder(), W_OK))
		errx(EXIT_FAILURE, "This needs root. Run the command again with sudo before it.");
	take_lock();
}

static void open_file(struct boot_file *file, const char *path)
{
	struct refusal why;

	if (!config_txt_read(&file->config, path, &why))
		errx(EXIT_FAILURE, "%s", why.text);
	file->old_text = must_have(strdup(file->config.text.text));
	if (!block_prepare(&file->config, &why))
		errx(EXIT_FAILURE, "%s", why.text);
	file->new_text = file->config.text.text;
}

/* Ends the program if the next command could not read that text. It frees the text. */
static void set_new_text(struct boot_file *file, char *text)
{
	struct refusal why;

	config_txt_free(&file->result);
	if (!config_txt_parse(&file->result, file->config.path, span_of(text), &why))
		errx(EXIT_FAILURE, "With this change, %s", why.text);
	file->new_text = file->result.text.text;
	free(text);
}

/* Waits for other commands, and reads the files. It ends the program if they cannot be edited. */
void boot_files_open(struct boot_files *all)
{
	get_access();
	all->count = 1;
	open_file(all->files, boot_config());
	if (strstr(all->files->old_text, base_name(DEBIAN_CONFIG)))
		open_file(&all->files[all->count++], DEBIAN_CONFIG);
}

/*
 * Whether an entry in Debian's file must be removed too. That file may have other lines than
 * config.txt, so an entry with no equal there is matched by its pins.
 */
static bool is_replaced(const struct entry *copy, const struct config_txt *config,
			const struct spec *specs, int count)
{
	struct description own = entry_fixed_description(copy), other;
	bool replaced = setup_options.all;

	for_each_entry(entry, config) {
		if (entry->in_block && spec_equal(&entry->spec, &copy->spec))
			return entry->to_remove;
		other = entry_fixed_description(entry);
		replaced |= entry->to_remove && description_shared_pin(&other, &own);
	}
	for (; count-- && !replaced; specs++) {
		other = catalog_describe(specs);
		replaced = description_shared_pin(&other, &own);
	}
	return replaced;
}

/* Computes the new texts, with these lines in place of the entries that are marked for removal. */
void boot_files_edit(struct boot_files *all, const struct spec *specs, int count)
{
	const struct config_txt *config = &all->files->config;

	for_each_boot_file(file, all) {
		if (file != all->files)
			for_each_entry(entry, &file->config)
				entry->to_remove = is_replaced(entry, config, specs, count);
		set_new_text(file, block_edit(&file->config, specs, count));
	}
}

/* The result lasts until the next call. */
static const char *with_suffix(const struct boot_file *file, const char *suffix)
{
	static char path[PATH_MAX + SUFFIX_ROOM];

	strcpy(stpcpy(path, file->config.path), suffix);
	return path;
}

/* A symbolic link stays a link. FAT has no owners or modes, so setting those may fail. */
static bool write_draft(struct draft *draft, const struct boot_file *file, const char *suffix,
			const char *text)
{
	struct stat old;
	bool written;
	FILE *out;

	if (!realpath(with_suffix(file, suffix), draft->target)) {
		strcpy(draft->target, with_suffix(file, suffix));
		if (errno != ENOENT)
			return false;
	}
	sprintf(draft->path, "%s" NEW_SUFFIX, draft->target);

	out = fopen(draft->path, "w");
	if (!out)
		return false;
	if (!stat(file->config.path, &old)) {
		fchmod(fileno(out), old.st_mode);
		(void)!fchown(fileno(out), old.st_uid, old.st_gid);
	}
	written = fputs(text, out) >= 0 && !fflush(out) && !fsync(fileno(out));
	return !fclose(out) && written;
}

/* Some file systems cannot sync a folder, and return EINVAL. */
static bool rename_draft(struct draft draft)
{
	int folder;

	if (rename(draft.path, draft.target))
		return false;
	folder = open(dirname(draft.target), O_RDONLY);
	return (!fsync(folder) || errno == EINVAL) && !close(folder);
}

/**
 * boot_files_save() - write each file whose text has changed
 * @all: the files
 * @with_backup: keep each old text beside its file
 *
 * Every new file is on the disk before one is renamed. So a full partition changes nothing,
 * and a kill or a power cut leaves the old file or the complete new one.
 *
 * Return: whether they were written. If not, it has said why.
 */
bool boot_files_save(const struct boot_files *all, bool with_backup)
{
	static struct draft drafts[2 * MAX_BOOT_FILES];
	struct draft *draft, *end = drafts;
	bool ok = true;

	for_each_boot_file(file, all) {
		/* A line that we took for one that DietPi moved may be the user's. */
		bool had_moved_lines = strcmp(file->old_text, file->config.text.text);

		if (!strcmp(file->old_text, file->new_text))
			continue;
		if (with_backup || had_moved_lines)
			ok = ok && write_draft(end++, file, BACKUP_SUFFIX, file->old_text);
		ok = ok && write_draft(end++, file, "", file->new_text);
	}
	if (!ok)
		warnx("Cannot write %s: %m. No file has changed.\n%s", end[-1].target,
		      "Check that its file system is writable and has free space.");

	for (draft = drafts; draft < end; draft++) {
		if (ok && !rename_draft(*draft)) {
			warnx("Cannot replace %s: %m.\n%s", draft->target,
			      "The change may be incomplete. Check the disk, and run this again.");
			ok = false;
		}
		unlink(draft->path);
	}
	return ok;
}

/* On Volumio, moves a block that an older release wrote to config.txt to where updates keep it. */
void boot_files_move_block(void)
{
	static struct boot_files all = { .count = 2 };
	/* The copy is written first, so that a power cut cannot lose the block. */
	struct boot_file *to = all.files, *from = to + 1;
	char path[PATH_MAX], *text;

	if (!is_volumio() || !file_has(boot_path(path, "config.txt"), BLOCK_BEGIN))
		return;

	open_file(from, path);
	open_file(to, boot_path(path, "userconfig.txt"));
	text = block_copy(&to->config, &from->config);
	if (text) {
		set_new_text(to, text);
		set_new_text(from, block_remove(&from->config));
	}
	if (text && boot_files_save(&all, false))
		printf("Moved the tm16xx-gpio block to %s, which Volumio's updates keep.\n", path);
	else
		warnx("Volumio's next update will erase the tm16xx-gpio block in config.txt.\n"
		      "Move it to %s, with any dtparam lines below it.", path);
}

/* Whether @text has all that the backup has outside its block. */
static bool backup_is_redundant(const char *path, const char *text)
{
	struct config_txt backup;
	bool redundant = false;
	char *rest;

	if (config_txt_read(&backup, path, NULL) && !backup.block.has_moved_lines &&
	    block_prepare(&backup, NULL)) {
		rest = block_remove(&backup);
		redundant = !strncmp(text, rest, strlen(rest));
		free(rest);
	}
	config_txt_free(&backup);
	return redundant;
}

/* Deletes each backup that is not needed, and the temporary files of a killed command. */
void boot_files_drop_backups(const struct boot_files *all)
{
	const char *backup;

	for_each_boot_file(file, all) {
		unlink(with_suffix(file, NEW_SUFFIX));
		unlink(with_suffix(file, BACKUP_SUFFIX NEW_SUFFIX));

		backup = with_suffix(file, BACKUP_SUFFIX);
		if (backup_is_redundant(backup, file->new_text))
			unlink(backup);
		else
			printf("Keeping %s, because it may have lines that you need.\n", backup);
	}
}
