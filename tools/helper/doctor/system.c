// SPDX-License-Identifier: GPL-2.0-only
/* What concerns no one display: the module, a container, and the facts for a bug report. */

#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "base/file.h"
#include "doctor/doctor.h"

/**
 * explain_no_display() - say what to do about a running tree that has no display
 * @config: the Pi's config.txt, whose lines check_entry() explains
 */
void explain_no_display(const struct config_txt *config)
{
	puts("No overlay is active: the device tree has no display.");
	if (!*config->path)
		puts("  Describe it in an overlay for this board: see Documentation/armbian.md.");
	else if (!config->count && tree_lacks_gpio_symbol())
		puts("  " NO_GPIO_SYMBOL);
	else if (!config->count)
		puts("  Look your module up in the list, and add it. For example:\n"
		     "    tm16xx overlays\n"
		     "    sudo tm16xx add tm1640");
}

/**
 * explain_driver() - say why the module is not loaded, if it is not
 *
 * A container's own files say nothing of what is installed.
 */
void explain_driver(void)
{
	struct utsname system;
	char path[PATH_MAX];

	if (is_read_only("/sys")) {
		puts("/sys is read-only, as in a container: see Documentation/containers.md.");
		puts("  On the host, 'tm16xx doctor' can check more.");
		return;
	}
	if (!access(DRIVER_DIR, F_OK))
		return;

	uname(&system);
	snprintf(path, sizeof(path), "/lib/modules/%s/modules.dep", system.release);

	puts("The module tm16xx-gpio is not loaded.");
	if (file_has(path, "/tm16xx-gpio.ko"))
		puts("  An overlay loads it. To do so by hand:\n    sudo modprobe tm16xx-gpio");
	else
		printf("  It is not installed for kernel %s. With that kernel's headers, run:\n"
		       "    sudo dkms install tm16xx-gpio/" VERSION "\n", system.release);
}

static void print_module(void)
{
	char version[64];

	read_word("/sys/module/tm16xx_gpio", "version", 0, version, sizeof(version));
	if (!*version)
		puts("  module   not loaded");
	else if (strcmp(version, VERSION))
		printf("  module   %s, not the helper's: reboot after an upgrade\n", version);
	else
		printf("  module   %s\n", version);
}

static void print_overlays(const struct config_txt *config)
{
	char text[4096], *line, *rest = text;
	const struct entry *entry;
	int count = config->count;

	for_each_entry(entry, config)
		printf("  overlay  dtoverlay=%s\n", spec_text(&entry->spec));

	read_file("/boot", "armbianEnv.txt", text, sizeof(text));
	while ((line = strsep(&rest, "\n"))) {
		if (strstr(line, "user_overlays=") == line) {
			printf("  overlay  %s\n", line);
			count++;
		}
	}
	if (!count)
		puts("  overlay  no line found");
}

/**
 * print_bug_report() - list the versions, the board and the overlays
 * @config: the Pi's config.txt
 */
void print_bug_report(const struct config_txt *config)
{
	struct utsname system;
	char model[128];

	uname(&system);
	read_file(TREE_DIR, "model", model, sizeof(model));

	puts("\nFor a bug report:");
	puts("  helper   " VERSION);
	print_module();
	printf("  kernel   %s %s\n", system.release, system.machine);
	printf("  board    %s\n", *model ? model : "unknown");
	print_overlays(config);
}
