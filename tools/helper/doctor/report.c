// SPDX-License-Identifier: GPL-2.0-only
/* What a bug report needs. */

#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>

#include "base/file.h"
#include "boot/overlay.h"
#include "doctor/report.h"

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

static void print_overlays(const struct config *config)
{
	char text[4096], *line, *rest = text;
	int count;

	for (count = 0; count < config->num_overlays; count++) {
		fputs("  overlay  ", stdout);
		overlay_print(&config->overlays[count]);
	}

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

void report_print(const struct config *config)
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
