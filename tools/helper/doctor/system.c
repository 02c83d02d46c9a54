// SPDX-License-Identifier: GPL-2.0-only
/* Checks that are not about one display, and the facts for a bug report. */

#include <sys/utsname.h>
#include <unistd.h>

#include "base/file.h"
#include "doctor/doctor.h"

/* For a running tree that has no display. check_entry() explains any overlay lines. */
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

/* Says why the kernel module is not loaded. A container's files do not show what is installed. */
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

/* Lists the versions, the board and the overlays. */
void print_bug_report(const struct config_txt *config)
{
	char text[4096], *line, *rest = text;
	int count = config->count;
	struct utsname system;

	uname(&system);
	puts("\nFor a bug report:\n  helper   " VERSION);
	printf("  module   %s%s\n", running_module_version() ?: "not loaded",
	       running_module_is_older() ? ", not the helper's: reboot after an upgrade" : "");
	printf("  kernel   %s %s\n", system.release, system.machine);
	printf("  board    %s\n", *pi_model() ? pi_model() : "unknown");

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
