// SPDX-License-Identifier: GPL-2.0-only
/* The files that hold our block, from the lock to the write. */

#include <fcntl.h>
#include <libgen.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "config/block.h"
#include "overlay/partition.h"
#include "setup/advice.h"
#include "setup/files.h"
#include "setup/options.h"

/* Debian's own Pi images write config.txt anew for each kernel, and add this file. */
#define DEBIAN_CONFIG	"/etc/default/raspi-firmware-custom"
#define NEW_SUFFIX	".tm16xx-new"
#define SUFFIX_ROOM	32

/* A file's new text, written out beside it */
struct draft {
	char target[PATH_MAX + SUFFIX_ROOM];
	char path[PATH_MAX + 2 * SUFFIX_ROOM];
};

/* The lock is on the folder, because the file is replaced. It ends with the program. */
static void take_lock(void)
{
	int fd = open(boot_folder(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (fd >= 0 && !flock(fd, LOCK_EX | LOCK_NB))
		return;
	if (fd >= 0 && errno == EWOULDBLOCK)
		warnx("Waiting for another command that changes %s", boot_config());
	if (fd < 0 || flock(fd, LOCK_EX))
		err(EXIT_FAILURE, "cannot lock %s", boot_folder());
}

static void check_access(void)
{
	if (!boot_folder())
		errx(EXIT_FAILURE, "There is no config.txt in /boot/firmware or /boot.\n%s",
		     "Mount the boot partition. On another board than a Pi, see Documentation/armbian.md.");
	if ((!setup_options.dry_run || setup_options.make) && is_read_only(boot_folder()))
		errx(EXIT_FAILURE, "%s is read-only. Run:\n  sudo mount -o remount,rw %s",
		     boot_folder(), boot_folder());
	if (!setup_options.dry_run && access(boot_folder(), W_OK)) {
		warnx("This needs root. Run:");
		advise_again(stderr, "  ", NULL, NULL);
		exit(EXIT_FAILURE);
	}
}

static void open_file(struct boot_file *file, const char *path)
{
	struct refusal why;

	if (!config_txt_read(&file->config, path, &why))
		errx(EXIT_FAILURE, "%s", why.text);
	file->old_text = must_have(strdup(file->config.text.text));
	if (!block_prepare(&file->config, &why))
		errx(EXIT_FAILURE, "%s", why.text);
	file->new_text = must_have(strdup(file->config.text.text));
}

/* Waits for other commands, and reads the files. It ends the program if they cannot be edited. */
void boot_files_open(struct boot_files *all)
{
	check_access();
	if (!setup_options.dry_run)
		take_lock();

	all->count = 1;
	open_file(all->files, boot_config());
	if (strstr(all->files->old_text, base_name(DEBIAN_CONFIG)))
		open_file(&all->files[all->count++], DEBIAN_CONFIG);
}

/* Debian's file may have other lines than config.txt, so its entries go by their pins. */
static void mark_as_in(struct config_txt *copy, const struct config_txt *config,
		       const struct spec *specs, int count)
{
	const struct entry *going;
	struct description description;
	struct entry *entry;
	int i;

	for_each_entry(entry, copy) {
		entry->goes = setup_options.all;
		for_each_entry(going, config)
			entry->goes |= going->goes &&
				       (spec_equal(&going->spec, &entry->spec) ||
					description_shared_pin(&going->meant, &entry->meant));
		for (i = 0; i < count; i++) {
			description_of_spec(&description, catalog_find(specs[i].overlay),
					    &specs[i]);
			entry->goes |= !!description_shared_pin(&description, &entry->meant);
		}
	}
}

/* Works out the new texts, with these lines in the place of config.txt's entries that go. */
void boot_files_edit(struct boot_files *all, const struct spec *specs, int count)
{
	struct boot_file *file;

	for_each_boot_file(file, all) {
		if (file != all->files)
			mark_as_in(&file->config, &all->files->config, specs, count);
		free(file->new_text);
		file->new_text = block_edit(&file->config, specs, count);
	}
}

/* A link stays a link. FAT has neither owners nor modes, so those may fail. */
static bool write_draft(struct draft *draft, const char *path, const char *suffix, const char *text)
{
	char name[sizeof(draft->target)];
	struct stat old;
	FILE *out;
	bool whole;

	snprintf(name, sizeof(name), "%s%s", path, suffix);
	if (!realpath(name, draft->target))
		strcpy(draft->target, name);
	snprintf(draft->path, sizeof(draft->path), "%s" NEW_SUFFIX, draft->target);

	out = fopen(draft->path, "we");
	if (!out)
		return false;
	if (!stat(path, &old)) {
		fchmod(fileno(out), old.st_mode);
		(void)!fchown(fileno(out), old.st_uid, old.st_gid);
	}
	whole = fputs(text, out) >= 0 && !fflush(out) && !fsync(fileno(out));
	return !fclose(out) && whole;
}

static bool commit(const struct draft *draft)
{
	char folder[sizeof(draft->target)];
	int fd;

	if (rename(draft->path, draft->target))
		return false;
	fd = open(dirname(strcpy(folder, draft->target)), O_RDONLY);
	fsync(fd);
	close(fd);
	return true;
}

/**
 * boot_files_save() - write each file whose text has changed
 * @all: the files
 * @with_backup: keep its old text beside it
 *
 * Every new file is on the disk before one is renamed. So a full partition changes nothing,
 * and a kill or a power cut leaves the old file or the new one, whole.
 *
 * Return: whether they were written. If not, it has said why.
 */
bool boot_files_save(const struct boot_files *all, bool with_backup)
{
	static struct draft drafts[2 * MAX_BOOT_FILES];
	const struct boot_file *file;
	bool whole = true;
	int count = 0, i;

	for_each_boot_file(file, all) {
		if (!strcmp(file->old_text, file->new_text))
			continue;
		if (whole && with_backup)
			whole = write_draft(&drafts[count++], file->config.path, BACKUP_SUFFIX,
					    file->old_text);
		if (whole)
			whole = write_draft(&drafts[count++], file->config.path, "",
					    file->new_text);
	}
	for (i = 0; i < count && whole; i++)
		whole = commit(&drafts[i]);
	if (whole)
		return true;

	warnx("%s cannot be replaced, and is unchanged: %s.\n%s\n  df -h %s", boot_config(),
	      strerror(errno), "Check that its partition is writable and has room:", boot_folder());
	while (count--)
		unlink(drafts[count].path);
	return false;
}

/* One that cannot be read may hold anything. */
static bool backup_adds_nothing(const char *path, const char *text)
{
	struct config_txt backup;
	struct entry *entry;
	bool nothing = false;
	char *rest;

	if (config_txt_read(&backup, path, NULL) && block_prepare(&backup, NULL)) {
		for_each_entry(entry, &backup)
			entry->goes = true;
		rest = block_edit(&backup, NULL, 0);
		nothing = !strncmp(text, rest, strlen(rest));
		free(rest);
	}
	config_txt_free(&backup);
	return nothing;
}

static const char *with_suffix(const struct boot_file *file, const char *suffix)
{
	static char path[PATH_MAX + SUFFIX_ROOM];

	strcpy(stpcpy(path, file->config.path), suffix);
	return path;
}

/* Deletes each backup, unless it has lines that its file lacks, and what a killed command left. */
void boot_files_drop_backups(const struct boot_files *all)
{
	const struct boot_file *file;
	const char *backup;

	for_each_boot_file(file, all) {
		unlink(with_suffix(file, NEW_SUFFIX));
		unlink(with_suffix(file, BACKUP_SUFFIX NEW_SUFFIX));

		backup = with_suffix(file, BACKUP_SUFFIX);
		if (backup_adds_nothing(backup, file->new_text))
			unlink(backup);
		else
			printf("Keeping %s, because the file has changed since.\n", backup);
	}
}
