// SPDX-License-Identifier: GPL-2.0-only
/* Makes a change on the running system where that is safe, and writes its line. */

#include <unistd.h>

#include "base/program.h"
#include "config/config_txt.h"
#include "setup/change.h"
#include "setup/options.h"
#include "system/running.h"

/* One line has ten pins at most, so it has replaced no more lines than that. */
#define MAX_REPLACED	10
#define REPLACE		"replace the overlay that is loaded now"

/*
 * Whether a running display belongs to a line that is removed, or to one that stays. If its line
 * has changed since the boot, only its label may tell.
 */
static bool is_listed(const struct config_txt *config, const struct description *display,
		      bool to_remove)
{
	bool any_by_pin = false, by_pin = false, by_label = false, shares;

	for_each_entry(entry, config) {
		if (!entry_counts(entry))
			continue;
		shares = description_shared_pin(&entry->description, display);
		any_by_pin |= shares;
		by_pin |= entry->to_remove == to_remove && shares;
		by_label |= entry->to_remove == to_remove &&
			    !strcmp(entry->description.label, display->label);
	}
	return any_by_pin ? by_pin : by_label;
}

static bool must_stop(const struct config_txt *config, const struct description *display)
{
	return (setup_options.all || is_listed(config, display, true)) &&
	       !is_listed(config, display, false);
}

/*
 * A line whose pins and label have both changed since the boot has lost its display, which
 * still runs. Returns one that may be that, or NULL.
 */
static const struct description *find_stray(const struct config_txt *config,
					    const struct running *running)
{
	const struct description *stray = NULL;

	for_each_running(display, running) {
		if (is_listed(config, display, true))
			return NULL;
		if (!is_listed(config, display, false) && probe_is_bound(display->node))
			stray = display;
	}
	return stray;
}

/* Returns the one of @running that a loaded overlay has made, or NULL. */
static const struct description *find_display(const struct running *running,
					      const struct spec *loaded)
{
	if (!setup_options.all && !running_has(loaded))
		return NULL;

	for_each_running(display, running)
		if (!strcmp(display->node, catalog_describe(loaded).node))
			return display;
	return NULL;
}

/* Unloads those that are the newest overlays, and unbinds the others. */
void stop_removed_displays(const struct config_txt *config)
{
	static struct running running;
	const struct description *stray, *top;
	struct spec newest;

	running_read(&running);
	stray = setup_options.all ? NULL : find_stray(config, &running);
	if (stray)
		printf("%s still runs, and has no line. Reboot to stop it.\n", stray->node);

	while (running.count && loaded_find(NULL, &newest)) {
		top = find_display(&running, &newest);
		if (!top || !must_stop(config, top) || !loaded_pop())
			break;
		running_read(&running);
	}

	for_each_running(display, &running) {
		if (!must_stop(config, display) || !probe_is_bound(display->node))
			continue;
		if (probe_stop(display->node))
			printf("%s is stopped, but its overlay stays loaded until the next boot.\n",
			       display->node);
		else
			warn("%s runs until the next boot", display->node);
	}
}

static bool is_in_the_way(const struct change *change, const struct description *display)
{
	return description_shared_pin(display, &change->description) ||
	       (must_stop(change->config, display) && probe_is_bound(display->node));
}

/* The udev rule must have run before the doctor looks at who may write. */
static void call_doctor(void)
{
	if (!access("/run/udev/control", F_OK))
		run_program(COMMAND("udevadm", "settle"), NULL);
	run_program(COMMAND("/proc/self/exe", "doctor"), NULL);
}

static void load_module(void)
{
	if (!run_program(COMMAND("modprobe", "tm16xx-gpio"), NULL))
		errx(EXIT_FAILURE, "The kernel module does not load. %s",
		     "The cause is above, or in:\n  sudo dmesg");
}

static bool save(const struct change *change)
{
	const struct boot_file *file = change->files.files;

	if (!boot_files_save(&change->files, true))
		return false;
	if (strcmp(file->old_text, file->new_text))
		printf("Wrote this to %s. The old file is %s" BACKUP_SUFFIX ".\n",
		       file->config.path, file->config.path);
	else
		printf("%s has this already:\n", file->config.path);
	spec_print_lines(stdout, &change->wanted, "  ", "\n");
	boot_files_move_block();
	return true;
}

static int end_working(void)
{
	call_doctor();
	puts("The display is set up. To see whether it works, run: tm16xx test");
	return EXIT_SUCCESS;
}

static int end_with_reboot(const struct change *change, const char *purpose)
{
	if (!save(change))
		return EXIT_FAILURE;
	printf("Reboot to %s. Then run: tm16xx test\n", purpose);
	puts("If it stays dark, 'sudo tm16xx doctor' says why.");
	return EXIT_SUCCESS;
}

/* A line that is added again, and has failed, gives way to those that it replaced. */
static int end_failed(struct change *change)
{
	const char *remedy = "Fix what is named above, or run this again with other parameters.";
	static struct spec before[MAX_REPLACED];
	int count, i;

	if (change->old || !change->written || !change->written->in_block)
		errx(EXIT_FAILURE, "The display has not started, so %s is unchanged.\n%s",
		     change->config->path, remedy);

	count = block_lines_before(change->config, change->written, before, MAX_REPLACED);
	change->written->to_remove = true;
	boot_files_edit(&change->files, before, count);
	if (!boot_files_save(&change->files, true))
		return EXIT_FAILURE;

	for (i = 0; i < count; i++)
		printf("The line before it is back, from the next boot: %s\n",
		       spec_text(&before[i]));
	errx(EXIT_FAILURE, "The display has not started, so its line is out of %s.\n%s",
	     change->config->path, remedy);
}

/* The tree has its node already: from the boot, or from before a remove. */
static int restart(struct change *change)
{
	load_module();
	if (probe_start(change->description.node))
		return save(change) ? end_working() : EXIT_FAILURE;

	call_doctor();
	return end_failed(change);
}

/* An old dtoverlay can damage a line so that the kernel gives up before it calls the driver. */
static bool driver_has_refused(const char *node)
{
	char error[LOG_RECORD_SIZE];

	return !probe_read_error(node, error) || *error;
}

/* Loads the line in place of the newest overlay, @old, which has made @display; or of nothing. */
static int try_line(struct change *change, const struct description *display,
		    const struct spec *old)
{
	bool works = false, refused = false;

	load_module();
	if (display && !loaded_pop())
		return end_with_reboot(change, REPLACE);

	if (loaded_push(&change->wanted)) {
		works = probe_start(change->description.node);
		if (works && save(change))
			return end_working();
		refused = !works && driver_has_refused(change->description.node);
		if (refused)
			call_doctor();
		loaded_pop();
	}

	if (display && loaded_push(old))
		probe_start(display->node);
	if (works)
		return EXIT_FAILURE;
	if (refused)
		return end_failed(change);
	puts("dtoverlay cannot apply this line to the running system.");
	return end_with_reboot(change, "start the display");
}

/*
 * The running system is changed only if at most one overlay must be unloaded, and that is the
 * newest. The line is then written only if it works. Returns the exit status.
 */
int change_apply(struct change *change)
{
	const struct description *in_the_way = NULL;
	static struct running running;
	struct spec newest;
	int count = 0;

	if (setup_options.dry_run) {
		spec_print_lines(stdout, &change->wanted, "", "\n");
		return EXIT_SUCCESS;
	}

	if (running_module_is_older())
		return end_with_reboot(change, "start the display with the new kernel module");

	running_read(&running);
	for_each_running(display, &running) {
		if (is_in_the_way(change, display)) {
			in_the_way = display;
			count++;
		}
	}
	if (running_has(&change->wanted) && count <= 1)
		return restart(change);
	if (!loaded_find(NULL, &newest))
		return end_with_reboot(change, count ? REPLACE : "start the display");
	if (count > 1 || (change->old && find_stray(change->config, &running)) ||
	    (count && in_the_way != find_display(&running, &newest)) ||
	    (count && is_listed(change->config, in_the_way, false) && !change->written))
		return end_with_reboot(change, REPLACE);
	return try_line(change, in_the_way, &newest);
}
