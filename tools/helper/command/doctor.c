// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx doctor: lists the displays, and says what stops any of them from working. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "command/command.h"
#include "doctor/doctor.h"
#include "overlay/partition.h"

struct visit {
	/* The value of -d, or NULL for all displays */
	const char *choice;
	struct config_txt config;
	/* The devices that were chosen */
	int count;
	struct patient *patients;
};

static bool names_clk(const char *choice, const char *pin_label)
{
	return !strncmp(choice, "clk=", 4) && !strcmp(choice + 4, pin_label);
}

static bool has_display_called(const char *device, const char *label)
{
	struct display display;
	int i;

	for (i = 0; display_at(device, i, &display); i++)
		if (!strcmp(display.label, label))
			return true;
	return false;
}

/* A display that runs goes by its name in /sys/class/leds, and any other by its label=. */
static bool device_is_chosen(const char *choice, const char *device, const struct node *node)
{
	struct display display;

	if (!choice || (node->num_pins && names_clk(choice, node->pins[0].label)))
		return true;
	if (display_at(device, 0, &display))
		return has_display_called(device, choice);
	return !strcmp(choice, *node->label ? node->label : "display");
}

static bool line_is_chosen(const struct visit *visit, const struct entry *entry)
{
	char clk[16];
	int i;

	for (i = 0; i < visit->count; i++)
		if (visit->patients[i].origin.entry == entry)
			return true;

	sprintf(clk, "%u", entry->meant.pins[0].gpio);
	return !visit->choice || (!visit->count && (names_clk(visit->choice, clk) ||
						    !strcmp(visit->choice, entry->meant.label)));
}

static void find_patients(struct visit *visit, const glob_t *devices)
{
	struct patient patient;
	size_t i;

	for (i = 0; i < devices->gl_pathc; i++) {
		patient.device = devices->gl_pathv[i];
		if (!node_read(patient.device, &patient.node) ||
		    !device_is_chosen(visit->choice, patient.device, &patient.node))
			continue;

		origin_find(&patient.origin, &visit->config, &patient.node);
		if (was_removed(&patient))
			continue;

		visit->patients = reallocarray(visit->patients, visit->count + 1, sizeof(patient));
		if (!visit->patients)
			errx(EXIT_FAILURE, "out of memory");
		visit->patients[visit->count++] = patient;
	}
}

static bool check_patients(const struct visit *visit)
{
	bool by_label = visit->choice && strncmp(visit->choice, "clk=", 4);
	bool sound = visit->count;
	int i;

	for (i = 0; i < visit->count; i++)
		sound &= check_device(&visit->patients[i], by_label ? visit->choice : NULL);

	if (!visit->count && visit->choice)
		printf("The running system has no display '%s'. To see them all, run:\n"
		       "    tm16xx doctor\n", visit->choice);
	else if (!visit->count)
		explain_no_display(&visit->config);
	return sound;
}

static bool check_entries(const struct visit *visit)
{
	const struct entry *entry;
	bool sound = true, has_display;
	int i;

	for_each_entry(entry, &visit->config) {
		has_display = false;
		for (i = 0; i < visit->count; i++)
			has_display |= entry_describes(entry, &visit->patients[i].node);
		if (line_is_chosen(visit, entry))
			sound &= check_entry(&visit->config, entry, has_display);
	}
	return sound;
}

static int run_doctor(const struct request *request)
{
	struct visit visit = { .choice = request->display };
	char folder[PATH_MAX];
	struct refusal why;
	bool readable, sound;
	glob_t devices;

	/* The other commands take a display's folder too. */
	if (visit.choice && strchr(visit.choice, '/') && realpath(visit.choice, folder))
		visit.choice = base_name(folder);

	readable = !boot_config() || config_txt_read(&visit.config, boot_config(), &why);
	list_files("/sys/bus/platform/devices", "*", &devices);
	find_patients(&visit, &devices);

	sound = check_patients(&visit);
	sound &= check_entries(&visit);
	if (!readable)
		puts(why.text);
	explain_wrong_file(&visit.config);
	explain_driver();
	print_bug_report(&visit.config);

	free(visit.patients);
	globfree(&devices);
	config_txt_free(&visit.config);
	return sound && readable ? EXIT_SUCCESS : EXIT_FAILURE;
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
