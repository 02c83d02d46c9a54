// SPDX-License-Identifier: GPL-2.0-only
/* One device of the running system: its displays, or why it has none. */

#include <errno.h>
#include <fcntl.h>
#include <pwd.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/program.h"
#include "config/block.h"
#include "doctor/doctor.h"
#include "setup/advice.h"

#define RECORD_SIZE	2048
#define GROUP_MAY_WRITE	0020

static void print_chip(const struct node *node)
{
	const char *name = strchr(node->compatible, ',') + 1;

	fputs(name, stdout);
	if (!node->lacks_fallback && strcmp(name, node->chip))
		printf(" (driven as a %s)", node->chip);
}

static bool has_module(const struct display *display, int module)
{
	return module >= display->first && module < display->first + display->modules;
}

static void print_summary(const struct display *display)
{
	const struct node *node = &display->node;
	const char *lead = ", keys on";
	glob_t events;
	int count, i;

	printf("%s: ", display->dir);
	if (display->modules > 1)
		printf("%d x ", display->modules);
	print_chip(node);
	printf(", width %d", read_number(display->dir, "num_chars"));

	for (i = 0; i < node->num_pins; i++)
		if (node->pins[i].module < 0 || has_module(display, node->pins[i].module))
			printf(", %s %s", node->pins[i].name, node->pins[i].label);

	count = list_files(display->device, "input/input*/event*", &events);
	for (i = 0; i < count; i++) {
		if (has_module(display, i)) {
			printf("%s /dev/input/%s", lead, base_name(events.gl_pathv[i]));
			lead = "";
		}
	}
	globfree(&events);
	putchar('\n');
}

static void explain_darkness(const struct display *display)
{
	char path[PATH_MAX + 16];

	if (read_number(display->dir, "brightness"))
		return;

	snprintf(path, sizeof(path), "%s/brightness", display->dir);
	puts("  It is dark, because its brightness is 0. To light it, run:");
	printf("    echo %d | sudo tee ", (read_number(display->dir, "max_brightness") + 1) / 2);
	print_quoted(stdout, path);
	putchar('\n');
}

static void explain_access(const struct display *display)
{
	const struct passwd *user = getpwuid(getuid());
	char path[PATH_MAX + 16];
	struct stat file;

	snprintf(path, sizeof(path), "%s/message", display->dir);
	if (is_read_only(path))
		printf("  It is read-only here. Bind it into the container: -v %s:/display\n",
		       display->dir);
	else if (!access(path, W_OK) || stat(path, &file))
		return;
	else if (file.st_mode & GROUP_MAY_WRITE)
		printf("  You may not write to it: join the group gpio, then log in again.\n"
		       "    sudo adduser %s gpio\n", user ? user->pw_name : "\"$USER\"");
	else
		puts("  Only root may write to it: the udev rule of 'make install' has not run.\n"
		     "    sudo udevadm trigger --subsystem-match=leds");
}

static bool check_display(const struct display *display, const struct origin *origin)
{
	bool sound;
	int hz;

	print_summary(display);
	explain_darkness(display);
	explain_access(display);

	sound = check_modules(display, origin);
	hz = read_number(display->device, "clock_hz");
	if (hz)
		printf("  The clock is %.4g kHz.\n", hz / 1000.0);
	if (origin->settable && !origin->entry)
		printf("  No line of %s describes it, so it may not be back after a reboot.\n",
		       origin->config->path);
	return sound;
}

/*
 * Finds the driver's last error about a device, or the pin controller's before it. The result
 * is empty if there is none. Returns whether the log may be read.
 */
static bool read_probe_error(const char *device, char last[RECORD_SIZE])
{
	char record[RECORD_SIZE], ours[NAME_MAX + 32], claim[NAME_MAX + 32];
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK), length;
	const char *text;

	*last = '\0';
	if (fd < 0)
		return false;

	snprintf(ours, sizeof(ours), ";tm16xx-gpio %s: error ", base_name(device));
	snprintf(claim, sizeof(claim), "; cannot claim for %s\n", base_name(device));
	while ((length = read(fd, record, sizeof(record) - 1)) > 0 || errno == EPIPE) {
		record[length < 0 ? 0 : length] = '\0';
		text = strstr(record, ours);
		if (text)
			strcpy(last, text + strlen(ours));
		else if (strstr(record, claim))
			strcpy(last, strstr(record, "pin ") ?: record);
	}
	close(fd);

	last[strcspn(last, "\n")] = '\0';
	return true;
}

/* Returns whether the driver has refused the device. */
static bool explain_probe(const char *device)
{
	char error[RECORD_SIZE];

	if (!read_probe_error(device, error)) {
		puts("  The cause is in the kernel's log. To read it, run:");
		puts("    sudo tm16xx doctor");
	} else if (*error) {
		printf("  The probe failed: %s\n", error);
	} else {
		puts("  The log has no probe error. It waits for its GPIOs, or was unbound:");
		printf("    echo %s | sudo tee " DRIVER_DIR "/bind\n", base_name(device));
	}
	return *error;
}

/* A line that could not be tried when it was written is first tried by the next boot. */
static void explain_way_back(const struct origin *origin)
{
	struct spec before;

	if (!origin->entry || !origin->entry->in_block || origin->outdated)
		return;

	if (block_line_before(origin->config, origin->entry, &before)) {
		puts("  To put back the line before, run:");
		origin_advise(origin, stdout, "    ", &before);
	} else {
		puts("  To take its line out, run:");
		advise_remove(stdout, "    ", origin->config, origin->entry);
	}
}

static void explain_unbound(const struct patient *patient)
{
	const struct node *node = &patient->node;
	bool refused = false;

	printf("%s: a ", base_name(patient->device));
	print_chip(node);
	puts(" is described, but has no display.");

	if (node->lacks_fallback)
		printf("  A clone needs its fallback: compatible = \"%s\", \"titanmec,%s\";\n",
		       node->compatible, node->chip);
	else if (!access(DRIVER_DIR, F_OK))
		refused = explain_probe(patient->device);

	check_for_owners(patient);
	if (refused)
		explain_way_back(&patient->origin);
}

/**
 * check_device() - report on a device's displays
 * @patient: the device
 * @label: the only one of them to look at, or NULL
 *
 * Return: whether it has displays, and the driver knows of no fault in them.
 */
bool check_device(const struct patient *patient, const char *label)
{
	struct display display;
	bool sound = true;
	int count;

	for (count = 0; display_at(patient->device, count, &display); count++)
		if (!label || !strcmp(label, display.label))
			sound &= check_display(&display, &patient->origin);

	if (!count)
		explain_unbound(patient);
	return count && check_for_owners(patient) && sound;
}

/**
 * was_removed() - recognise what 'tm16xx remove' leaves in the running tree until the next boot
 * @patient: a device
 *
 * Return: whether it has no line and no display, although the driver never refused it.
 */
bool was_removed(const struct patient *patient)
{
	char error[RECORD_SIZE];
	struct display display;

	if (!patient->origin.settable || patient->origin.entry || access(DRIVER_DIR, F_OK) ||
	    display_at(patient->device, 0, &display))
		return false;

	read_probe_error(patient->device, error);
	return !*error;
}
