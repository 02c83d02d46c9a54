// SPDX-License-Identifier: GPL-2.0-only
/* Makes a change on the running system where that is safe, and writes its line. */

#include <err.h>
#include <unistd.h>

#include "base/program.h"
#include "config/block.h"
#include "setup/change.h"
#include "setup/options.h"
#include "system/loaded.h"
#include "system/running.h"

/* One line has ten pins at most, so it replaces no more than that. */
#define MAX_REPLACED	10

/* The overlays at the top of the stack that make way for a line, the newest first */
struct replaced {
	int count;
	struct spec specs[MAX_REPLACED];
};

/*
 * Whether a running display is that of a line which goes, or of one which stays. If its line
 * has changed since the boot, only its label may tell.
 */
static bool is_listed(const struct config_txt *config, const struct description *display,
		      bool going)
{
	bool any_by_pin = false, by_pin = false, by_label = false, shares;
	const struct entry *entry;

	for_each_entry(entry, config) {
		if (!entry_counts(entry))
			continue;
		shares = description_shared_pin(&entry->description, display);
		any_by_pin |= shares;
		by_pin |= entry->goes == going && shares;
		by_label |= entry->goes == going &&
			    !strcmp(entry->description.label, display->label);
	}
	return any_by_pin ? by_pin : by_label;
}

static bool goes(const struct config_txt *config, const struct description *display)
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
	const struct description *display, *stray = NULL;

	for_each_running(display, running) {
		if (is_listed(config, display, true))
			return NULL;
		if (!is_listed(config, display, false) && running_is_bound(display->node))
			stray = display;
	}
	return stray;
}

/* Returns the display of an overlay on the stack, or NULL if it is not one of @running. */
static const struct description *find_loaded(int depth, const struct running *running,
					     struct spec *spec)
{
	const struct description *display;
	struct description description;

	if (!loaded_from_top(depth, spec) || !(setup_options.all || running_has(spec)))
		return NULL;

	description_of_spec(&description, catalog_find(spec->overlay), spec);
	for_each_running(display, running)
		if (!strcmp(display->node, description.node))
			return display;
	return NULL;
}

/* Unloads those that are the newest overlays. Any other goes dark, and frees its pins. */
void stop_going_displays(const struct config_txt *config)
{
	static struct running running;
	const struct description *display;
	struct spec spec;

	running_read(&running);
	display = setup_options.all ? NULL : find_stray(config, &running);
	if (display)
		printf("%s still runs, and has no line. Reboot to stop it.\n", display->node);

	while ((display = find_loaded(0, &running, &spec)) && goes(config, display) && loaded_pop())
		running_read(&running);

	for_each_running(display, &running)
		if (goes(config, display) && running_is_bound(display->node) &&
		    !running_bind(display, false))
			warn("%s runs until the next boot", display->node);
}

static bool is_in_the_way(const struct change *change, const struct description *display)
{
	return description_shared_pin(display, &change->description) ||
	       (goes(change->config, display) && running_is_bound(display->node));
}

static int count_in_the_way(const struct change *change, const struct running *running)
{
	const struct description *display;
	int count = 0;

	for_each_running(display, running)
		count += is_in_the_way(change, display);
	return count;
}

/* Returns whether all that is in the line's way can be unloaded, and no other overlay with it. */
static bool find_replaced(const struct change *change, const struct running *running,
			  struct replaced *replaced)
{
	int count = count_in_the_way(change, running);
	const struct description *display;

	for (replaced->count = 0; replaced->count < min(count, MAX_REPLACED); replaced->count++) {
		display = find_loaded(replaced->count, running, &replaced->specs[replaced->count]);
		if (!display || !is_in_the_way(change, display) ||
		    (is_listed(change->config, display, false) && !change->written))
			return false;
	}
	return replaced->count == count;
}

static void put_back(const struct replaced *replaced, int count)
{
	while (count--)
		loaded_push(&replaced->specs[count]);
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
	if (!running_load_module())
		errx(EXIT_FAILURE, "The module does not load. The cause is above, or in:\n%s",
		     "  sudo dmesg");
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
	const char *remedy = "Mend what is named above, or run this again with other parameters.";
	static struct spec before[MAX_REPLACED];
	int count, i;

	if (change->old || !change->written || !change->written->in_block)
		errx(EXIT_FAILURE, "The display has not started, so %s is unchanged.\n%s",
		     change->config->path, remedy);

	count = block_lines_before(change->config, change->written, before, MAX_REPLACED);
	change->written->goes = true;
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
	if (running_is_bound(change->description.node) || running_bind(&change->description, true))
		return save(change) ? end_working() : EXIT_FAILURE;

	call_doctor();
	return end_failed(change);
}

static int try_line(struct change *change, const struct replaced *replaced)
{
	int unloaded = 0;
	bool loaded, works;

	load_module();
	while (unloaded < replaced->count && loaded_pop())
		unloaded++;
	loaded = unloaded == replaced->count && loaded_push(&change->wanted);
	works = loaded && running_is_bound(change->description.node);
	if (works && save(change))
		return end_working();

	if (loaded && !works)
		call_doctor();
	if (loaded)
		loaded_pop();
	put_back(replaced, unloaded);
	return works ? EXIT_FAILURE : end_failed(change);
}

/* Where the line can be tried at once, it is written only if it works. Returns the exit status. */
int change_apply(struct change *change)
{
	static struct replaced replaced;
	static struct running running;

	if (setup_options.dry_run) {
		spec_print_lines(stdout, &change->wanted, "", "\n");
		return EXIT_SUCCESS;
	}

	if (running_module_is_older())
		return end_with_reboot(change, "start the display with the new module");

	running_read(&running);
	if (running_has(&change->wanted) && count_in_the_way(change, &running) <= 1)
		return restart(change);
	if (!find_replaced(change, &running, &replaced) ||
	    (change->old && find_stray(change->config, &running)))
		return end_with_reboot(change, "replace the overlay that is loaded now");
	if (!loaded_can_change())
		return end_with_reboot(change, "start the display");
	return try_line(change, &replaced);
}
