// SPDX-License-Identifier: GPL-2.0-only
/* Runs other programs, without a shell. */

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/program.h"

#define PLAIN	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=:,./@%"

static void exec_program(const char * const *argv, FILE *output)
{
	char path[PATH_MAX];

	if (output) {
		dup2(fileno(output), STDOUT_FILENO);
		dup2(fileno(output), STDERR_FILENO);
	}
	execvp(argv[0], (char * const *)argv);

	/* After a plain su, root has no sbin on its PATH. */
	snprintf(path, sizeof(path), "/sbin/%s", argv[0]);
	execv(path, (char * const *)argv);
	_exit(EXIT_FAILURE);
}

/* Returns whether it ran and succeeded. All that it prints goes to @output, unless that is NULL. */
bool run_program(const char * const *argv, FILE *output)
{
	int status = -1;
	pid_t child;

	fflush(NULL);
	child = fork();
	if (!child)
		exec_program(argv, output);
	while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
		;
	return !status;
}

/* Prints a word so that a shell reads it back as it is. */
void print_quoted(FILE *out, const char *word)
{
	if (*word && !word[strspn(word, PLAIN)]) {
		fputs(word, out);
		return;
	}

	fputc('\'', out);
	for (; *word; word++)
		fprintf(out, *word == '\'' ? "'\\%c'" : "%c", *word);
	fputc('\'', out);
}
