// SPDX-License-Identifier: GPL-2.0-only
/* What the driver says of each module, and what to check. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/program.h"
#include "doctor/doctor.h"

/* A key poll takes 50 ms at most at the usual speeds, and far longer at speed=1000. */
#define ASK_STEP_US	150000
#define ASK_STEPS	12

struct module {
	const struct display *display;
	/* Its place among the node's modules, from 0 */
	int index;
	/* Its words in the device's files. They are empty where there is no such file. */
	char status[16];
	char errors[24];
	char rise_ns[16];
	/* 0 if its keys were opened, ENODEV if it has none, or the error of opening them */
	int keys_error;
};

static const struct fault {
	const char *status;
	const char *text;
} faults[] = {
	{ "no-answer", "The chip does not answer." },
	{ "clk-stuck", "CLK is stuck: a short, or something else drives it." },
	{ "data-stuck", "DATA is stuck: a short, no pull-up, or a module with no power." },
	{ "stb-stuck", "STB is stuck: a short, or something else drives it." },
	{ "gpio-error", "The GPIO controller returns errors. Check an expander's own wires." },
	{ }
};

static bool has_status(const struct module *module, const char *word)
{
	return !strcmp(module->status, word);
}

/* Returns a file descriptor, or a negative errno. */
static int open_keys(const struct module *module)
{
	glob_t inputs, events;
	int fd = -ENODEV;

	if (module->index < (int)list_files(module->display->device, "input/input*", &inputs)) {
		fd = -ENOENT;
		if (list_files(inputs.gl_pathv[module->index], "event*", &events)) {
			fd = open_in("/dev/input", base_name(events.gl_pathv[0]), O_RDONLY);
			fd = fd < 0 ? -errno : fd;
		}
		globfree(&events);
	}
	globfree(&inputs);
	return fd;
}

static void read_status(struct module *module)
{
	read_word(module->display->device, "status", module->index, module->status,
		  sizeof(module->status));
}

/* The driver reads a chip's keys only while they are open, and learns so whether it is there. */
static void ask_module(struct module *module)
{
	const char *device = module->display->device;
	int fd = open_keys(module), step;

	module->keys_error = fd < 0 ? -fd : 0;
	read_status(module);
	for (step = 0; fd >= 0 && *module->status && step < ASK_STEPS; step++) {
		usleep(ASK_STEP_US);
		read_status(module);
		if (!has_status(module, "unknown"))
			break;
	}
	if (fd >= 0)
		close(fd);

	read_word(device, "errors", module->index, module->errors, sizeof(module->errors));
	read_word(device, "data_rise_ns", module->index, module->rise_ns, sizeof(module->rise_ns));
}

/* Starts a line about the module. */
static void start_line(const struct module *module)
{
	fputs("  ", stdout);
	if (module->display->modules > 1)
		printf("Module %d: ", module->index + 1);
}

static void say(const struct module *module, const char *text)
{
	start_line(module);
	puts(text);
}

/* What modules print beside the pin. */
static const char *signal_name(const struct pin *pin)
{
	return *pin->name == 'c' ? "CLK" : *pin->name == 's' ? "STB" : "DIO or DIN";
}

static void list_wires(const struct module *module, const struct description *description)
{
	const struct pin *pin;

	for_each_pin(pin, description) {
		if (pin->module >= 0 && pin->module != module->index)
			continue;
		printf("      %-12sGPIO %s", signal_name(pin), pin->label);
		if (header_pin(pin))
			printf(", header pin %d\n", header_pin(pin));
		else if (pin->on_pi)
			puts(", which is not on the header");
		else
			printf(" of %s\n", device_name("gpio", pin->controller));
	}
}

static void explain_swap(const struct display_setup *setup)
{
	const struct description *description = &setup->description;
	struct spec swapped = setup->spec;

	/* A line would swap the wires of the other modules too. */
	if (description->num_pins < 2 || description->pins[description->num_pins - 1].module >= 0) {
		puts("    Check that CLK and DIO are not swapped.");
	} else if (setup->outdated) {
		puts("    Its line has changed, and is not in effect yet: see below.");
	} else if (setup->settable) {
		puts("    If CLK and DIO are swapped, this mends it:");
		spec_set_number(&swapped, "clk", description->pins[1].gpio);
		spec_set_number(&swapped, "data", description->pins[0].gpio);
		display_setup_advise(setup, stdout, "      ", &swapped);
	} else {
		puts("    If CLK and DIO are swapped, exchange clk-gpios and data-gpios.");
	}
}

static void explain_wires(const struct module *module, const struct display_setup *setup)
{
	printf("    %s VCC, GND and each wire%c\n",
	       has_status(module, "unknown") ? "If it stays dark, check" : "Check",
	       setup->description.num_pins ? ':' : '.');
	list_wires(module, &setup->description);
	if (has_status(module, "unknown") || has_status(module, "no-answer"))
		explain_swap(setup);
}

static void explain_unknown(const struct module *module)
{
	if (module->keys_error == ENODEV && !*module->rise_ns) {
		say(module, "This chip cannot answer, so only you can see whether it works.");
	} else if (module->keys_error == ENODEV) {
		say(module, "The chip answers only through its keys, which are turned off.");
	} else if (module->keys_error) {
		start_line(module);
		printf("The chip was not asked, because its keys cannot be opened: %s.\n",
		       strerror(module->keys_error));
		if (module->keys_error == EACCES)
			puts("    To ask it, run:\n      sudo tm16xx doctor");
	} else {
		say(module, "The driver has not asked the chip yet.");
	}
	fputs("    Run this, and watch the display:\n      tm16xx test --display ", stdout);
	print_quoted(stdout, module->display->label);
	putchar('\n');
}

/* Returns whether DATA rises, as far as the driver can tell. */
static bool check_rise(const struct module *module)
{
	if (!strcmp(module->rise_ns, "never")) {
		say(module, "DATA does not rise: it has no pull-up, or is held low.");
		return false;
	}
	if (*module->rise_ns) {
		start_line(module);
		printf("DATA rises in %.1f us.\n", atof(module->rise_ns) / 1000);
	}
	return true;
}

/* Returns whether the status is a good one. */
static bool check_status(const struct module *module)
{
	const struct fault *fault;

	if (!*module->status) {
		say(module, "The running driver is too old to say whether the chip answers.");
		puts("    Reboot if you have installed a newer one, or run 'tm16xx test'.");
		return true;
	}
	if (has_status(module, "unknown")) {
		explain_unknown(module);
		return true;
	}
	if (has_status(module, "ok")) {
		say(module, "The chip answers.");
		if (atoll(module->errors))
			printf("    Failed transfers: %s. If they grow, look for a loose wire.\n",
			       module->errors);
		return true;
	}

	for (fault = faults; fault->status && !has_status(module, fault->status); fault++)
		;
	say(module, fault->text ?: module->status);
	return false;
}

/**
 * check_modules() - ask each module of a display whether it is there
 * @display: the display
 * @setup: its line
 *
 * Return: whether the driver knows of no fault.
 */
bool check_modules(const struct display *display, const struct display_setup *setup)
{
	bool all_sound = true;
	int i;

	for (i = 0; i < display->modules; i++) {
		struct module module = { .display = display, .index = display->first + i };
		bool sound;

		ask_module(&module);
		sound = check_rise(&module);
		sound &= check_status(&module);
		if (sound ? has_status(&module, "unknown") : !has_status(&module, "gpio-error"))
			explain_wires(&module, setup);
		all_sound &= sound;
	}
	return all_sound;
}
