// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: guest-tests [--only TEXT] [--except TEXT] [--few] FILE...
 * Runs the tests of FILE.c with cmocka. FILE may start with its folders.
 * With --few, a test for each chip runs on one chip of each bus but the TM1650's,
 * which has a file of its own, and a long test of the debug kernel makes fewer rounds.
 */

#include <signal.h>
#include <sys/prctl.h>

#include "test.h"

#define MAX_TESTS	2048

struct test {
	const char *file;
	char *name;
	void (*fn)(const struct sheet *chip);
	const struct sheet *chip;
};

static struct test tests[MAX_TESTS];
static int num_tests;

bool few;

bool any_chip(const struct sheet *chip)
{
	return true;
}

bool with_keys(const struct sheet *chip)
{
	return chip->key_bytes;
}

bool with_key_bytes(const struct sheet *chip)
{
	return chip->key_bytes && chip->bus == BUS_STROBE;
}

bool with_bursts(const struct sheet *chip)
{
	return !chip->pairs;
}

bool of_each_bus(const struct sheet *chip)
{
	return !strcmp(chip->name, "tm1640") || !strcmp(chip->name, "tm1642") ||
	       !strcmp(chip->name, "tm1637") || !strcmp(chip->name, "tm1650");
}

static bool among_the_few(const struct sheet *chip)
{
	return of_each_bus(chip) && with_bursts(chip);
}

static void add(const char *file, const char *name, void (*fn)(const struct sheet *chip),
		const struct sheet *chip)
{
	struct test *test = &tests[num_tests];
	const char *base = basename(file);

	if (++num_tests == MAX_TESTS ||
	    asprintf(&test->name, "%.*s: %s%s%s", (int)strlen(base) - 2, base, name,
		     chip ? " on " : "", chip ? chip->name : "") < 0)
		abort();
	test->file = file;
	test->fn = fn;
	test->chip = chip;
}

void test_add(const char *file, const char *name, void (*fn)(const struct sheet *chip),
	      bool (*which)(const struct sheet *chip))
{
	int i;

	if (!which)
		add(file, name, fn, NULL);
	for (i = 0; which && i < SHEETS; i++)
		if (which(&sheets[i]))
			add(file, name, fn, &sheets[i]);
}

static void run_one(void **state)
{
	const struct test *test = *state;

	log_mark();
	test->fn(test->chip);

	end_processes();
	reset_boards(true);
}

/* This also runs after a failure, so that one does not spoil the next test. */
static int clean_up(void **state)
{
	end_processes();
	stop_listening();
	release_lines();
	reset_boards(false);
	if (access(DRIVER_DIR, F_OK))
		load_driver();
	free_texts();
	return 0;
}

int main(int argc, char **argv)
{
	static struct CMUnitTest chosen[MAX_TESTS];
	const char *only = "", *except = NULL;
	int count = 0, i;

	setvbuf(stdout, NULL, _IOLBF, 0);
	signal(SIGPIPE, SIG_IGN);
	/* With slack, a test would tend to wake just when the driver does. */
	prctl(PR_SET_TIMERSLACK, 1);

	if (argc > 2 && !strcmp(argv[1], "--only")) {
		only = argv[2];
		argv += 2;
	}

	if (argv[1] && argv[2] && !strcmp(argv[1], "--except")) {
		except = argv[2];
		argv += 2;
	}
	few = argv[1] && !strcmp(argv[1], "--few");
	argv += few;

	while (*++argv) {
		const char *file = text("/%s.c", *argv);
		bool found = false;

		for (i = 0; i < num_tests; i++) {
			if (!strstr(tests[i].file, file))
				continue;
			found = true;
			if (few && tests[i].chip && !among_the_few(tests[i].chip))
				continue;
			if (except && strstr(tests[i].name, except))
				continue;
			if (strstr(tests[i].name, only))
				chosen[count++] = (struct CMUnitTest) {
					tests[i].name, run_one, NULL, clean_up, &tests[i]
				};
		}
		if (!found) {
			printf("%s.c has no tests\n", *argv);
			return 1;
		}
	}

	return _cmocka_run_group_tests("guest", chosen, count, NULL, NULL) != 0;
}
