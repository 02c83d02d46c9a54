// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx doctor: lists the displays, and says what stops any of them from working. */

#include "base/file.h"
#include "command/command.h"
#include "doctor/doctor.h"

struct check {
	/* The value of -d, or NULL for all displays */
	const char *choice;
	struct config_txt config;
	/* The number of devices that were chosen */
	int count;
	/* For each overlay line: whether such a device has its pins */
	enum { NO_PINS, SOME_PINS, SAME_PINS } lines[MAX_ENTRIES];
};

/* Returns false if the device is a chosen display, and has a fault. */
static bool check_if_chosen(struct check *check, const char *device)
{
	const struct entry *first = check->config.entries;
	struct display_setup setup;
	enum match match;

	if (!display_setup_read(&setup, &check->config, device) || was_removed(&setup))
		return true;

	/* Two displays may have one label, but those that run have a folder each. */
	match = check->choice ? display_match(&setup.description, check->choice) : MATCH_PIN;
	if (!match || (match == MATCH_LABEL && probe_is_bound(setup.description.node)))
		return true;

	check->count++;
	for_each_entry(entry, &check->config) {
		if (entry_describes(entry, &setup.description))
			check->lines[entry - first] = SAME_PINS;
		else if (entry == setup.entry && !check->lines[entry - first])
			check->lines[entry - first] = SOME_PINS;
	}
	return check_device(&setup, match == MATCH_FOLDER ? check->choice : NULL);
}

static bool check_devices(struct check *check)
{
	glob_t devices;
	size_t count = list_files(DEVICES_DIR, "*", &devices), i;
	bool ok = true;

	for (i = 0; i < count; i++)
		ok &= check_if_chosen(check, devices.gl_pathv[i]);
	globfree(&devices);

	if (!check->count && check->choice)
		printf("The running system has no display '%s'. To see them all, run:\n"
		       "    tm16xx doctor\n", check->choice);
	else if (!check->count)
		explain_no_display(&check->config);
	return ok && check->count;
}

static int run_doctor(const struct request *request)
{
	struct check check = { .choice = request->display };
	struct config_txt *config = &check.config;
	char folder[PATH_MAX];
	struct refusal why;
	bool readable, ok;
	int i;

	if (check.choice && strchr(check.choice, '/') && realpath(check.choice, folder))
		check.choice = base_name(folder);

	readable = !boot_config() || config_txt_read(config, boot_config(), &why);
	ok = check_devices(&check);
	for (i = 0; i < config->count; i++)
		if (check.lines[i] || !check.choice ||
		    (!check.count && entry_match(&config->entries[i], check.choice)))
			ok &= check_entry(config, &config->entries[i], check.lines[i] == SAME_PINS);

	if (!readable)
		puts(why.text);
	explain_wrong_file(config);
	explain_driver();
	print_bug_report(config);

	config_txt_free(config);
	return ok && readable ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct command doctor_command = {
	.name = "doctor",
	.summary = "list the displays, and say what is wrong",
	.help = "Usage: tm16xx doctor [-d LABEL | -d clk=N]\n"
		"Lists the displays, and says what stops any of them from working.\n"
		"\n"
		"  -d, --display NAME   look at that display alone\n"
		"\n"
		"Example: sudo tm16xx doctor\n",
	.run = run_doctor,
};
