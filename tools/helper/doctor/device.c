// SPDX-License-Identifier: GPL-2.0-only
/* One device of the running system: its displays, or why it has none. */

#include <pwd.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/program.h"
#include "config/config_txt.h"
#include "doctor/doctor.h"

#define GROUP_MAY_WRITE	0020

static void print_chip(const struct description *description)
{
	const char *name = strchr(description->compatible, ',') + 1;

	fputs(name, stdout);
	if (!description->lacks_fallback && strcmp(name, description->chip))
		printf(" (driven as a %s)", description->chip);
}

static bool has_module(const struct display *display, int module)
{
	return module >= display->first && module < display->first + display->modules;
}

static void print_summary(const struct display *display, const struct description *description)
{
	const char *lead = ", keys on";
	glob_t events;
	int count, i;

	printf("%s: ", display->dir);
	if (display->modules > 1)
		printf("%d x ", display->modules);
	print_chip(description);
	printf(", width %d", read_number(display->dir, "num_chars"));

	for_each_pin(pin, description)
		if (pin->module < 0 || has_module(display, pin->module))
			printf(", %s %s", pin->name, pin->label);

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

	/* A trigger turns it off and on by itself. */
	if (read_number(display->dir, "brightness") || display_has_trigger(display))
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

static bool check_display(const struct display *display, const struct display_setup *setup)
{
	bool ok;
	int hz;

	print_summary(display, &setup->description);
	explain_darkness(display);
	explain_access(display);

	ok = check_modules(display, setup);
	hz = read_number(display->device, "clock_hz");
	if (hz)
		printf("  The clock is %.4g kHz.\n", hz / 1000.0);
	if (setup->settable && !setup->entry)
		printf("  No line of %s describes it, so it may not be back after a reboot.\n",
		       setup->config->path);
	return ok;
}

/* Returns whether the driver has refused the device. */
static bool explain_probe(const char *name)
{
	char error[LOG_RECORD_SIZE];

	if (!probe_read_error(name, error)) {
		puts("  The cause is in the kernel's log. To read it, run:\n"
		     "    sudo tm16xx doctor");
	} else if (*error) {
		printf("  The probe failed: %s\n", error);
	} else {
		puts("  The log has no probe error. It waits for its GPIOs, or was unbound:");
		printf("    echo %s | sudo tee " DRIVER_DIR "/bind\n", name);
	}
	return *error;
}

/* A line that could not be tried when it was written is first tried by the next boot. */
static void explain_undo(const struct display_setup *setup)
{
	struct spec before;

	if (!setup->entry || !setup->entry->in_block || setup->outdated)
		return;

	if (block_lines_before(setup->config, setup->entry, &before, 1)) {
		puts("  To put back the line before, run:");
		display_setup_advise(setup, stdout, "    ", &before);
	} else {
		puts("  To take its line out, run:");
		advise_remove(stdout, "    ", setup->config, setup->entry);
	}
}

static void explain_unbound(const struct display_setup *setup)
{
	const struct description *description = &setup->description;
	bool refused = false;

	printf("%s: a ", description->node);
	print_chip(description);
	puts(" is described, but has no display.");

	if (description->lacks_fallback)
		printf("  It needs its fallback: compatible = \"%s\", \"titanmec,%s\";\n",
		       description->compatible, description->chip);
	else if (!access(DRIVER_DIR, F_OK))
		refused = explain_probe(description->node);

	check_for_owners(setup);
	if (refused)
		explain_undo(setup);
}

/* Checks the device's displays, or only the one with @label. It is a fault if there is none. */
bool check_device(const struct display_setup *setup, const char *label)
{
	struct display display;
	bool ok = true;
	int count;

	for (count = 0; display_at(setup->device, count, &display); count++)
		if (!label || !strcmp(label, display.label))
			ok &= check_display(&display, setup);

	if (!count)
		explain_unbound(setup);
	return count && check_for_owners(setup) && ok;
}

/**
 * was_removed() - recognise what 'tm16xx remove' leaves in the running tree until the next boot
 * @setup: a device
 *
 * Return: whether it has no line and no display, although the driver never refused it.
 */
bool was_removed(const struct display_setup *setup)
{
	char error[LOG_RECORD_SIZE];

	if (!setup->settable || (setup->entry && !setup->outdated) || access(DRIVER_DIR, F_OK) ||
	    probe_is_bound(setup->description.node))
		return false;

	probe_read_error(setup->description.node, error);
	return !*error;
}
