// SPDX-License-Identifier: GPL-2.0-only
/* tm16xx doctor: lists the displays, and says what stops any of them from working. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "base/file.h"
#include "boot/overlay.h"
#include "command/command.h"
#include "doctor/report.h"
#include "doctor/status.h"
#include "system/display.h"
#include "system/holder.h"

#define GROUP_MAY_WRITE	0020

/* A container's own files say nothing of what is installed. */
static void explain_container(void)
{
	puts("/sys is read-only, as in a container: see Documentation/containers.md.");
	puts("  On the host, 'tm16xx doctor' can check more.");
}

static void explain_module(void)
{
	struct utsname system;
	char path[PATH_MAX];

	uname(&system);
	snprintf(path, sizeof(path), "/lib/modules/%s/modules.dep", system.release);

	puts("The module tm16xx-gpio is not loaded.");
	if (file_has(path, "/tm16xx-gpio.ko"))
		puts("  An overlay loads it. To do so by hand: sudo modprobe tm16xx-gpio");
	else
		printf("  It is not installed for kernel %s: run 'sudo make install' again.\n",
		       system.release);
}

static void explain_no_display(const struct config *config)
{
	puts("No overlay is active: the device tree has no display.");
	if (!config->folder)
		puts("  Describe it in an overlay for this board: see Documentation/armbian.md.");
	else if (!config->num_overlays)
		printf("  Add a line such as dtoverlay=tm1640 to %s/config.txt, and reboot.\n",
		       config->folder);
}

/* Prints the last error of the driver about a device, or of the pin controller before it. */
static void explain_log(const char *device)
{
	char record[2048], ours[NAME_MAX + 32], claim[NAME_MAX + 32], last[sizeof(record)] = "";
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK), length;
	const char *text;

	if (fd < 0) {
		puts("  The cause is in the kernel's log: run 'sudo tm16xx doctor'.");
		return;
	}

	snprintf(ours, sizeof(ours), ";tm16xx-gpio %s: error ", base_name(device));
	snprintf(claim, sizeof(claim), "; cannot claim for %s\n", base_name(device));
	while ((length = read(fd, record, sizeof(record) - 1)) > 0 || errno == EPIPE) {
		record[length < 0 ? 0 : length] = '\0';
		text = strstr(record, ours);
		if (text)
			snprintf(last, sizeof(last), "%s", text + strlen(ours));
		else if (strstr(record, claim))
			snprintf(last, sizeof(last), "%s", strstr(record, "pin ") ?: record);
	}
	close(fd);

	if (*last)
		printf("  The probe failed: %.*s\n", (int)strcspn(last, "\n"), last);
	else
		puts("  The log has no probe error. It was unbound, or waits for its GPIOs.");
}

/* Returns whether the pins are free of others. A bound device has them as GPIOs itself. */
static bool check_pins(const char *device, const struct node *node)
{
	const struct pin *pin;
	struct holder holder;
	bool sound = true;

	for (pin = node->pins; pin < node->pins + node->num_pins; pin++) {
		if (!holder_find(pin, device, &holder))
			continue;
		printf("  GPIO %s is held by %s. Free it, or choose another %s %s%s.\n",
		       pin->label, holder.name, pin->on_pi ? "with" : "for", pin->name,
		       pin->on_pi ? "=" : "");
		sound = false;
	}
	return sound;
}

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

static void explain_access(const struct display *display)
{
	char path[PATH_MAX + 16];
	struct stat file;

	snprintf(path, sizeof(path), "%s/message", display->dir);
	if (is_read_only(path))
		printf("  It is read-only here. Bind it into the container: -v %s:/display\n",
		       display->dir);
	else if (!access(path, W_OK) || stat(path, &file))
		return;
	else if (file.st_mode & GROUP_MAY_WRITE)
		puts("  You may not write to it: join the group gpio, then log in again.");
	else
		puts("  Only root may write to it: the udev rule of 'make install' has not run.");
}

static bool check_display(const struct display *display, const struct overlay *overlay)
{
	bool sound;
	int hz;

	print_summary(display);
	if (!read_number(display->dir, "brightness"))
		puts("  It is dark, because its brightness is 0.");
	explain_access(display);

	sound = status_check(display, overlay);
	hz = read_number(display->device, "clock_hz");
	if (hz)
		printf("  The clock is %.4g kHz.\n", hz / 1000.0);
	return sound;
}

static bool check_device(const char *device, const struct node *node,
			 const struct overlay *overlay)
{
	struct display display;
	bool sound = true;
	int count;

	for (count = 0; display_at(device, count, &display); count++)
		sound &= check_display(&display, overlay);

	if (!count) {
		printf("%s: a ", base_name(device));
		print_chip(node);
		puts(" is described, but has no display.");
		if (node->lacks_fallback)
			printf("  A clone needs its fallback: compatible = \"%s\", \"%s%s\";\n",
			       node->compatible, "titanmec,", node->chip);
		else if (!access(DRIVER_DIR, F_OK))
			explain_log(device);
	}
	return check_pins(device, node) && count && sound;
}

/* Marks the lines that describe a node, and returns the last of them or NULL. */
static const struct overlay *find_overlay(struct config *config, const struct node *node)
{
	struct overlay *overlay, *found = NULL;

	for (overlay = config->overlays; overlay < config->overlays + config->num_overlays;
	     overlay++) {
		if (overlay_describes(overlay, node)) {
			overlay->in_effect = true;
			found = overlay;
		}
	}
	return found;
}

/* Returns whether there is a display, and all of them work. */
static bool check_devices(struct config *config)
{
	bool described = false, sound = true;
	struct node node;
	glob_t devices;
	size_t count = list_files("/sys/bus/platform/devices", "*", &devices), i;

	for (i = 0; i < count; i++) {
		if (node_read(devices.gl_pathv[i], &node)) {
			described = true;
			sound &= check_device(devices.gl_pathv[i], &node,
					      find_overlay(config, &node));
		}
	}
	globfree(&devices);

	if (!described)
		explain_no_display(config);
	return described && sound;
}

static bool check_config(const struct config *config)
{
	bool sound = true;
	int i;

	for (i = 0; i < config->num_overlays; i++)
		sound &= overlay_check(&config->overlays[i], config->folder);
	if (config->incomplete)
		printf("Only %d of our overlays were read, and %d parameters of each.\n",
		       MAX_OVERLAYS, MAX_PARAMETERS);
	if (config->in_wrong_file)
		printf("/boot/config.txt names a display, but the firmware reads %s/config.txt.\n",
		       config->folder);
	return sound;
}

static int run_doctor(const struct request *request)
{
	static struct config config;
	bool sound;
	int i;

	config_read(&config);
	for (i = 0; i < config.num_overlays; i++)
		overlay_judge(&config.overlays[i], config.folder);

	sound = check_devices(&config);
	sound &= check_config(&config);

	if (is_read_only("/sys"))
		explain_container();
	else if (access(DRIVER_DIR, F_OK))
		explain_module();

	report_print(&config);
	return sound ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct command doctor_command = {
	.name = "doctor",
	.summary = "list the displays, and say what is wrong",
	.help = "Usage: tm16xx doctor\n"
		"Lists the displays, and says what stops any of them from working.\n"
		"\n"
		"Example: sudo tm16xx doctor\n",
	.run = run_doctor,
};
