// SPDX-License-Identifier: GPL-2.0-only
/* What the driver says of each display module, and what the user should check. */

#include <fcntl.h>
#include <fnmatch.h>
#include <unistd.h>

#include "base/file.h"
#include "base/program.h"
#include "doctor/doctor.h"

/* A key poll takes 50 ms at most at the usual speeds, and far longer at speed=1000. */
#define WAIT_STEP_US	150000
#define WAIT_STEPS	12

struct module {
	const struct display *display;
	/* Its place among the device's modules, from 0 */
	int index;
	/* What a line of output about it starts with */
	char prefix[32];
	/* Its words in the device's files. They are empty if there is no such file. */
	char status[16];
	char errors[24];
	char rise_ns[16];
	/* 0 if its keys were opened, ENODEV if it has none, or the error of opening them */
	int keys_error;
};

static bool has_status(const struct module *module, const char *word)
{
	return !strcmp(module->status, word);
}

/* Returns a file descriptor, or a negative errno. */
static int open_keys(const char *device, size_t index)
{
	glob_t events;
	int fd = list_files(device, "input", &events) ? -ENOENT : -ENODEV;

	globfree(&events);
	if (index < list_files(device, "input/input*/event*", &events)) {
		fd = open_in("/dev/input", base_name(events.gl_pathv[index]), O_RDONLY);
		fd = fd < 0 ? -errno : fd;
	}
	globfree(&events);
	return fd;
}

/* Some chips answer only when their keys are read, and that happens only while they are open. */
static void read_module(struct module *module)
{
	const char *device = module->display->device;
	int fd = open_keys(device, module->index), steps = fd < 0 ? 0 : WAIT_STEPS;

	module->keys_error = fd < 0 ? -fd : 0;
	do {
		usleep(steps ? WAIT_STEP_US : 0);
		read_word(device, "status", module->index, module->status, sizeof(module->status));
	} while (--steps > 0 && has_status(module, "unknown"));
	if (fd >= 0)
		close(fd);

	read_word(device, "errors", module->index, module->errors, sizeof(module->errors));
	read_word(device, "data_rise_ns", module->index, module->rise_ns, sizeof(module->rise_ns));
}

/* Each has the name that modules print beside the pin. */
static void list_wires(const struct description *description, int module)
{
	for_each_pin(pin, description) {
		if (pin->module >= 0 && pin->module != module)
			continue;
		printf("      %-12sGPIO %s",
		       *pin->name == 'c' ? "CLK" : *pin->name == 's' ? "STB" : "DIO or DIN",
		       pin->label);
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
	const struct pin *pins = setup->description.pins;
	int count = setup->description.num_pins;
	struct spec swapped = setup->spec;

	/* With several modules, a new line would swap the wires of the others too. */
	if (count < 2 || pins[count - 1].module >= 0) {
		puts("    Check that CLK and DIO are not swapped.");
	} else if (setup->outdated) {
		puts("    Its overlay line has changed, and is not in effect yet: see below.");
	} else if (setup->settable) {
		puts("    If CLK and DIO are swapped, this fixes it:");
		spec_set_number(&swapped, "clk", pins[1].gpio);
		spec_set_number(&swapped, "data", pins[0].gpio);
		display_setup_advise(setup, stdout, "      ", &swapped);
	} else {
		puts("    If CLK and DIO are swapped, exchange clk-gpios and data-gpios.");
	}
}

/* The list is from Titan Micro's datasheets. Another maker's chip may have other limits. */
static void explain_voltage(const char *compatible)
{
	if (!fnmatch("titanmec,tm16@(18|20b|28|30|37|38|40|40b|42)", compatible, FNM_EXTMATCH))
		puts("    This chip is specified only for 5 V. Try 3.3 V first.\n"
		     "    If the display stays dark, use 5 V with a level shifter on every signal.");
}

static void explain_wires(const struct module *module, const struct display_setup *setup)
{
	bool unknown = has_status(module, "unknown");

	printf("    %s VCC, GND and each wire%c\n", unknown ? "If it stays dark, check" : "Check",
	       setup->description.num_pins ? ':' : '.');
	list_wires(&setup->description, module->index);
	if (unknown || has_status(module, "no-answer")) {
		explain_swap(setup);
		explain_voltage(setup->description.compatible);
	}
}

static void explain_unknown(const struct module *module)
{
	if (module->keys_error == ENODEV)
		puts(*module->rise_ns ?
		     "The chip answers only through its keys, which are turned off." :
		     "This chip cannot answer, so only you can see whether it works.");
	else if (module->keys_error)
		printf("The chip was not asked, because its keys cannot be opened: %s.\n",
		       strerror(module->keys_error));
	else
		puts("The driver has not asked the chip yet.");

	if (module->keys_error == EACCES)
		puts("    To ask it, run:\n      sudo tm16xx doctor");
	fputs("    Run this, and watch the display:\n      tm16xx test --display ", stdout);
	print_quoted(stdout, module->display->label);
	putchar('\n');
}

static const char *fault_text(const struct module *module)
{
	static const char * const faults[][2] = {
		{ "no-answer", "The chip does not answer." },
		{ "clk-stuck", "CLK is stuck: it is shorted, or something else drives it." },
		{ "data-stuck", "DATA is stuck: it is shorted, or has no pull-up or no power." },
		{ "stb-stuck", "STB is stuck: it is shorted, or something else drives it." },
		{ "gpio-error", "The GPIO controller returns errors. Check an expander's wires." },
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(faults); i++)
		if (has_status(module, faults[i][0]))
			return faults[i][1];
	return module->status;
}

static bool check_module(const struct module *module, const struct display_setup *setup)
{
	bool ok = strcmp(module->rise_ns, "never");

	if (!ok)
		printf("%sDATA does not rise: it has no pull-up, or is held low.\n",
		       module->prefix);
	else if (*module->rise_ns)
		printf("%sDATA rises in %.1f us.\n", module->prefix, atof(module->rise_ns) / 1000);

	fputs(module->prefix, stdout);
	if (!*module->status) {
		puts("The running driver is too old to say whether the chip answers.\n"
		     "    Reboot if you have installed a newer one, or run 'tm16xx test'.");
	} else if (has_status(module, "unknown")) {
		explain_unknown(module);
	} else if (has_status(module, "ok")) {
		puts("The chip answers.");
		if (atoll(module->errors))
			printf("    Failed transfers: %s. If they grow, look for a loose wire.\n",
			       module->errors);
	} else {
		puts(fault_text(module));
		ok = false;
	}

	if (ok ? has_status(module, "unknown") : !has_status(module, "gpio-error"))
		explain_wires(module, setup);
	return ok;
}

/* Asks each module of a display whether it is there. Returns false if one has a fault. */
bool check_modules(const struct display *display, const struct display_setup *setup)
{
	bool ok = true;
	int i;

	for (i = display->first; i < display->first + display->modules; i++) {
		struct module module = { .display = display, .index = i };

		sprintf(module.prefix, display->modules > 1 ? "  Module %d: " : "  ", i + 1);
		read_module(&module);
		ok &= check_module(&module, setup);
	}
	return ok;
}
