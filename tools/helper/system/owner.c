// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who has a pin in the running system, and how to free it. The device tree is read by the
 * rule of the driver's board/holder.c, so that both refuse the same pins.
 */

#include <fcntl.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/file.h"
#include "overlay/family.h"
#include "system/display.h"
#include "system/owner.h"

#define PINCTRL_DIR	"/sys/kernel/debug/pinctrl"
#define OVERRIDES_DIR	TREE_DIR "/__overrides__"
#define MAX_GROUPS	64
#define CONSOLE_TX	14
#define CONSOLE_RX	15

static bool set_owner(struct owner *owner, int kind, const char *name)
{
	*owner = (struct owner) { .kind = kind };
	snprintf(owner->name, sizeof(owner->name), "%s", name);
	return true;
}

static bool has_property(const char *node, const char *name)
{
	char none[1];

	return read_file(node, name, none, sizeof(none)) >= 0;
}

/* Returns the place of a string in a property that lists several, or -1. */
static int find_string(const char *node, const char *name, const char *wanted)
{
	char list[1024], *at = list;
	int length = read_file(node, name, list, sizeof(list)), index;

	for (index = 0; at < list + length; index++, at += strlen(at) + 1)
		if (!strcmp(at, wanted))
			return index;
	return -1;
}

/* The name of a node's device, such as 3f804000.i2c, or else of the node. */
static void name_device(const char *node, char name[NAME_MAX + 1])
{
	glob_t links;
	size_t i;

	snprintf(name, NAME_MAX + 1, "%s", base_name(node));
	glob("/sys/bus/{amba,platform}/devices/*/of_node", GLOB_BRACE, NULL, &links);
	for (i = 0; i < links.gl_pathc; i++) {
		if (is_same_file(links.gl_pathv[i], node)) {
			*strrchr(links.gl_pathv[i], '/') = '\0';
			snprintf(name, NAME_MAX + 1, "%s", base_name(links.gl_pathv[i]));
			break;
		}
	}
	globfree(&links);
}

static bool uses_pin(const char *device, const struct pin *pin)
{
	const struct pin *own;
	struct node node;

	node_read(device, &node);
	for (own = node.pins; own < node.pins + node.num_pins; own++)
		if (!strcmp(own->controller, pin->controller) && !strcmp(own->label, pin->label))
			return true;
	return false;
}

static bool find_running_display(const struct pin *pin, struct owner *owner)
{
	glob_t devices;
	size_t count = list_files(DRIVER_DIR, "*", &devices);
	bool found = false;

	while (count-- && !found)
		if (uses_pin(devices.gl_pathv[count], pin))
			found = set_owner(owner, OWNER_DISPLAY,
					   base_name(devices.gl_pathv[count]));
	globfree(&devices);
	return found;
}

/* A Pi 5 and an Allwinner list a group's pins by name. One that only sets a pull holds none. */
static bool group_lists(const char *group, const struct pin *pin)
{
	char name[sizeof("gpio") + sizeof(pin->label)];

	sprintf(name, "%s%s", *pin->label == 'P' ? "" : "gpio", pin->label);
	return (has_property(group, "brcm,function") || has_property(group, "function")) &&
	       (has_cell(group, "brcm,pins", pin->gpio) || find_string(group, "pins", name) >= 0);
}

/* The phandles of the groups that have a pin */
struct groups {
	int count;
	unsigned int phandles[MAX_GROUPS];
};

/* Returns whether the node has the pin, itself or in a node below it. */
static bool collect_groups(const char *node, const struct pin *pin, struct groups *groups)
{
	glob_t children;
	size_t count = list_files(node, "*/", &children);
	bool found = group_lists(node, pin);

	while (count--)
		found |= collect_groups(children.gl_pathv[count], pin, groups);
	globfree(&children);

	if (found && groups->count < MAX_GROUPS)
		groups->count += read_cells(node, "phandle", &groups->phandles[groups->count], 1);
	return found;
}

static bool is_enabled(const char *node)
{
	return !has_property(node, "status") || !find_string(node, "status", "okay") ||
	       !find_string(node, "status", "ok");
}

static bool is_display(const char *node)
{
	char list[256], *at;
	int length = read_file(node, "compatible", list, sizeof(list));

	for (at = list; at < list + length; at += strlen(at) + 1)
		if (family_find(at))
			return true;
	return false;
}

static bool default_state_has(const char *node, const struct groups *groups)
{
	int state = find_string(node, "pinctrl-names", "default"), i;
	char property[32];

	sprintf(property, "pinctrl-%d", state);
	for (i = 0; state >= 0 && i < groups->count; i++)
		if (has_cell(node, property, groups->phandles[i]))
			return true;
	return false;
}

/*
 * Such a parameter is the node's phandle and the word "status". Where several are, the longest
 * name is the one that config.txt has: i2c_arm, beside i2c and i2c1.
 */
static void find_off_switch(const char *node, struct owner *owner)
{
	unsigned int phandle, target;
	const char *name;
	char value[32];
	glob_t files;
	size_t count;

	if (!read_cells(node, "phandle", &phandle, 1))
		return;

	for (count = list_files(OVERRIDES_DIR, "*", &files); count--;) {
		name = base_name(files.gl_pathv[count]);
		if (read_cells(OVERRIDES_DIR, name, &target, 1) && target == phandle &&
		    read_file(OVERRIDES_DIR, name, value, sizeof(value)) > (int)sizeof(target) &&
		    !strcmp(value + sizeof(target), "status") &&
		    strlen(name) > strlen(owner->parameter))
			snprintf(owner->parameter, sizeof(owner->parameter), "%.*s",
				 (int)sizeof(owner->parameter) - 1, name);
	}
	globfree(&files);
}

/*
 * An enabled node holds the groups of its default state, even before it has a driver. A display
 * holds them only while it runs, and the controller's own state only sets pins up for others.
 */
static bool search_tree(const char *node, const struct pin *pin, const struct groups *groups,
			struct owner *owner)
{
	bool found = false;
	glob_t children;
	size_t count;

	if (!is_enabled(node))
		return false;

	if (default_state_has(node, groups) && !is_display(node) &&
	    !is_same_file(node, pin->node)) {
		*owner = (struct owner) { .kind = OWNER_DEVICE };
		name_device(node, owner->name);
		find_off_switch(node, owner);
		owner->is_console = (pin->gpio == CONSOLE_TX || pin->gpio == CONSOLE_RX) &&
				     !strncmp(base_name(node), "serial", strlen("serial"));
		return true;
	}

	for (count = list_files(node, "*/", &children); count-- && !found;) {
		*strrchr(children.gl_pathv[count], '/') = '\0';
		found = search_tree(children.gl_pathv[count], pin, groups, owner);
	}
	globfree(&children);
	return found;
}

static bool find_in_tree(const struct pin *pin, struct owner *owner)
{
	struct groups groups = { };

	return collect_groups(pin->node, pin, &groups) &&
	       search_tree(TREE_DIR, pin, &groups, owner);
}

/*
 * A driver may select another state than its default, which only debugfs shows. A line is
 * "pin 2 (gpio2): NAME (GPIO UNCLAIMED) function alt0 group gpio2", or has "device NAME".
 * A hog is the controller's own state.
 */
static bool find_in_debugfs(const struct pin *pin, struct owner *owner)
{
	char controller[NAME_MAX + 1], pattern[2 * NAME_MAX], line[512], name[NAME_MAX + 1];
	bool found = false;
	unsigned int gpio;
	glob_t tables;
	FILE *table;

	name_device(pin->node, controller);
	snprintf(pattern, sizeof(pattern), "%s*/pinmux-pins", controller);
	table = list_files(PINCTRL_DIR, pattern, &tables) ? fopen(tables.gl_pathv[0], "r") : NULL;
	globfree(&tables);
	if (!table)
		return false;

	while (!found && fgets(line, sizeof(line), table))
		found = (sscanf(line, "pin %u %*s device %255s", &gpio, name) == 2 ||
			 sscanf(line, "pin %u %*s %255s", &gpio, name) == 2) &&
			gpio == pin->gpio && strstr(line, " function ") && !strstr(line, "(HOG)");
	fclose(table);

	return found && set_owner(owner, OWNER_DEVICE, name);
}

/* gpiolib gives a program no name for a pin that is only an interrupt. */
static bool is_interrupt(const struct pin *pin)
{
	char chip[sizeof("pinctrl-")];
	bool found = false;
	glob_t irqs;
	size_t count = list_files("/sys/kernel/irq", "*", &irqs);

	while (pin->on_pi && count-- && !found)
		found = read_file(irqs.gl_pathv[count], "chip_name", chip, sizeof(chip)) > 0 &&
			!strcmp(chip, "pinctrl-") &&
			read_number(irqs.gl_pathv[count], "hwirq") == (int)pin->gpio;
	globfree(&irqs);
	return found;
}

static bool find_consumer(const struct pin *pin, struct owner *owner)
{
	struct gpio_v2_line_info info = { .offset = pin->gpio };
	int fd = open_in("/dev", pin->controller, O_RDONLY);
	bool used;

	if (fd < 0)
		return false;
	used = !ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info) && info.flags & GPIO_V2_LINE_FLAG_USED;
	close(fd);
	if (!used)
		return false;

	/* These are gpiolib's own labels, and no consumer's. */
	if (!strcmp(info.consumer, "interrupt") || (!*info.consumer && is_interrupt(pin)))
		return set_owner(owner, OWNER_DEVICE, "an interrupt");
	if (!*info.consumer)
		return set_owner(owner, OWNER_DEVICE, "SPI, I2C or the like");
	if (!strcmp(info.consumer, "shared"))
		return set_owner(owner, OWNER_DEVICE, "several nodes of the device tree");
	return set_owner(owner, OWNER_CONSUMER, info.consumer);
}

/**
 * owner_find() - find who has a pin
 * @pin: the pin
 * @asker: the folder of a display's platform device, which is then no answer; or NULL
 * @owner: the result
 *
 * Anybody can see displays and enabled buses. Programs need the group gpio, and debugfs needs
 * root. A bus comes before a display, since it may take the pin from under one.
 *
 * Return: whether there is a owner.
 */
bool owner_find(const struct pin *pin, const char *asker, struct owner *owner)
{
	if (find_in_tree(pin, owner))
		return true;
	if (find_running_display(pin, owner))
		return !asker || strcmp(owner->name, base_name(asker));
	return (pin->on_pi && find_in_debugfs(pin, owner)) || find_consumer(pin, owner);
}

/* [all] ends whichever section the file ends in. */
static void print_off_command(FILE *out, const struct owner *owner, const char *config_path)
{
	fputs("printf '\\n[all]\\n", out);
	if (owner->is_console)
		fputs("enable_uart=0\\n", out);
	if (*owner->parameter)
		fprintf(out, "dtparam=%s=off\\n", owner->parameter);
	fprintf(out, "' | sudo tee -a %s\n", config_path);
}

/**
 * owner_explain() - say how to free a pin
 * @out: where to print
 * @indent: what each line starts with
 * @owner: who has the pin
 * @config_path: the Pi's config.txt, or NULL on another board
 */
void owner_explain(FILE *out, const char *indent, const struct owner *owner,
		    const char *config_path)
{
	fputs(indent, out);
	if (owner->kind == OWNER_CONSUMER) {
		fputs("To free it, stop that program, or turn that device off.\n", out);
	} else if (owner->kind == OWNER_DISPLAY) {
		fputs("That is another display, and two cannot share a pin.\n", out);
	} else if (!config_path) {
		fputs("To free it, turn that device off in the device tree.\n", out);
	} else if (*owner->parameter || owner->is_console) {
		fprintf(out, "To turn it off, run this and reboot:\n%s  ", indent);
		print_off_command(out, owner, config_path);
	} else {
		fprintf(out, "To free it, delete the line of %s that turns it on, and reboot.\n",
			config_path);
	}
}
