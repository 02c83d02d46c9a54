// SPDX-License-Identifier: GPL-2.0-only
/* Small files, such as those of sysfs. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "base/error.h"
#include "base/file.h"

#define MAX_SEARCH_SIZE	(16 << 20)

int open_in(const char *dir, const char *name, int flags)
{
	char path[2 * PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", dir, name);
	return open(path, flags);
}

/* Returns the length, or -1 and an empty string. */
int read_file(const char *dir, const char *name, char *buf, size_t size)
{
	int fd = open_in(dir, name, O_RDONLY), length = -1;

	if (fd >= 0) {
		length = read(fd, buf, size - 1);
		close(fd);
	}
	buf[length < 0 ? 0 : length] = '\0';
	return length;
}

/**
 * read_whole() - read a plain file into memory
 * @path: the file
 * @limit: the largest size that it may have
 * @size: gets its size
 *
 * Return: its bytes and a NUL, for the caller to free; or NULL, with errno set.
 * That is EFBIG for a larger file, and EISDIR for a folder, a pipe or a device.
 */
char *read_whole(const char *path, size_t limit, size_t *size)
{
	struct stat status;
	char *bytes;
	FILE *file;
	int fd;

	if (stat(path, &status))
		return NULL;
	if (!S_ISREG(status.st_mode) || status.st_size > (off_t)limit) {
		errno = S_ISREG(status.st_mode) ? EFBIG : EISDIR;
		return NULL;
	}

	/* With fopen(), a lack of memory would look like a missing file. */
	fd = open(path, O_RDONLY);
	if (fd < 0)
		return NULL;
	file = must_have(fdopen(fd, "r"));
	bytes = must_have(calloc(status.st_size + 1, 1));
	*size = fread(bytes, 1, status.st_size, file);
	if (ferror(file)) {
		free(bytes);
		bytes = NULL;
	}
	fclose(file);
	return bytes;
}

int read_number(const char *dir, const char *name)
{
	char text[16];

	read_file(dir, name, text, sizeof(text));
	return atoi(text);
}

/* Gets one of a file's words, counted from 0, or an empty string. */
void read_word(const char *dir, const char *name, int index, char *word, size_t size)
{
	char text[256], *rest = text, *found;

	read_file(dir, name, text, sizeof(text));
	do {
		found = strsep(&rest, "\n ");
	} while (index--);
	snprintf(word, size, "%s", found ?: "");
}

/* Whether a text file contains the text. */
bool file_has(const char *path, const char *text)
{
	size_t size;
	char *contents = read_whole(path, MAX_SEARCH_SIZE, &size);
	bool found = contents && strstr(contents, text);

	free(contents);
	return found;
}

bool is_same_file(const char *a, const char *b)
{
	struct stat first, second;

	return !stat(a, &first) && !stat(b, &second) && first.st_dev == second.st_dev &&
	       first.st_ino == second.st_ino;
}

bool is_read_only(const char *path)
{
	struct statvfs mount;

	return !statvfs(path, &mount) && mount.f_flag & ST_RDONLY;
}

static int by_number(const void *a, const void *b)
{
	return strverscmp(*(char * const *)a, *(char * const *)b);
}

/* Counts the matches, and lists them with 9 before 10. The caller frees the list. */
size_t list_files(const char *dir, const char *pattern, glob_t *found)
{
	char path[3 * PATH_MAX], *end = path;

	/* The folder's name is not a pattern, even if it is a label such as a[1]. */
	for (; *dir && end < path + 2 * PATH_MAX; dir++)
		end += sprintf(end, strchr("*?[\\", *dir) ? "\\%c" : "%c", *dir);
	snprintf(end, path + sizeof(path) - end, "/%s", pattern);
	errno = 0;
	if (glob(path, GLOB_NOSORT, NULL, found) && errno == ENOMEM)
		errx(EXIT_FAILURE, "out of memory");
	if (found->gl_pathc)
		qsort(found->gl_pathv, found->gl_pathc, sizeof(*found->gl_pathv), by_number);
	return found->gl_pathc;
}

const char *base_name(const char *path)
{
	return strrchr(path, '/') + 1;
}
