// SPDX-License-Identifier: GPL-2.0-only
/* A Pi's boot partition and its user's shell, for the tests of the helper's advice. */

#include "boot.h"

/* A new boot partition, with our overlays. */
void write_config(const char *config)
{
	run(NULL, "rm -rf /boot; mkdir -p /boot/firmware; cp -r /overlays /boot/firmware");
	put_file(CONFIG, config);
}

/* The lines, as the helper leaves them in config.txt. */
const char *in_block(const char *lines)
{
	return text("# tm16xx-gpio begin: 'make uninstall' removes this block\n[all]\n%s\n%s",
		    lines, "# tm16xx-gpio end\n");
}

/* For the guest that booted with dtoverlay=tm1637-clock. Its display starts anew. */
struct display *boot_with(const char *config)
{
	struct display *d = plug("tm1637");

	write_config(config);
	if (is_bound(d))
		unbind(d);
	assert_int_equal(bind_again(d), 0);
	settle(d);
	return d;
}

/* Runs the first line of the output that starts so, after its indent. The guest is root. */
const char *paste(const char *output, const char *start)
{
	const char *line;

	for (line = output; line; line = strchr(line, '\n')) {
		line += strspn(line, "\n ");
		if (!strncmp(line, start, strlen(start)))
			return run(NULL, text("sudo() { \"$@\"; }; %.*s", (int)strcspn(line, "\n"),
					      line));
	}
	fail_msg("no line starts with '%s' in: %s", start, output);
	return NULL;
}

/* A command that has mounts of its own. */
const char *with_mounts(const char *mounts, const char *command)
{
	return text("unshare -m sh -ec '%s; %s'", mounts, command);
}
