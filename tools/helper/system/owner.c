// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who has a pin in the running system, and how to free it. Pin groups are read by the same rule
 * as in the driver, so that both refuse the same pins.
 */

#include <fcntl.h>
#include <fnmatch.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/file.h"
#include "system/display.h"
#include "system/owner.h"

#define PINCTRL_DIR	"/sys/kernel/debug/pinctrl"
#define BUSES		"{amba,platform}"
#define CONSOLE_TX	14
#define CONSOLE_RX	15

static bool set_owner(struct owner *owner, int kind, const char *name)
{
	*owner = (struct owner) { .kind = kind };
	copy_string(owner->name, name);
	return true;
}

static bool find_running_display(const struct pin *pin, struct owner *owner)
{
	struct description display;
	glob_t devices;
	size_t count = list_files(DRIVER_DIR, "*", &devices);
	bool found = false;

	while (count--) {
		description_of_device(&display, devices.gl_pathv[count]);
		for_each_pin(own, &display)
			if (pin_equal(own, pin))
				found = set_owner(owner, OWNER_DISPLAY, display.node);
	}
	globfree(&devices);
	return found;
}

static bool lists_cell(const struct fwnode_handle *node, const char *name, u32 value)
{
	int count = fwnode_property_count_u32(node, name);

	while (count-- > 0)
		if (property_cell(fwnode_find_property(node, name), count) == value)
			return true;
	return false;
}

/* A Pi 5 and an Allwinner list a group's pins by name. One that only sets a pull holds none. */
static bool group_lists(const struct fwnode_handle *group, const struct pin *pin)
{
	char name[sizeof("gpio") + sizeof(pin->label)];

	sprintf(name, "%s%s", *pin->label == 'P' ? "" : "gpio", pin->label);
	return (fwnode_property_present(group, "brcm,function") ||
		fwnode_property_present(group, "function")) &&
	       (lists_cell(group, "brcm,pins", pin->gpio) ||
		fwnode_property_match_string(group, "pins", name) >= 0);
}

/* Whether the node's default state has a group with the pin, or a node above such a group. */
static bool default_state_has(const struct tree *tree, const struct fwnode_handle *node,
			      const struct pin *pin)
{
	const struct fwnode_handle *top = tree->is_overlay ? tree->root : pin->controller;
	int index = fwnode_property_match_string(node, "pinctrl-names", "default");
	const struct fwnode_handle *group, *above;
	char state[32];

	if (index < 0)
		return false;

	sprintf(state, "pinctrl-%d", index);
	for_each_node(group, top)
		for (above = group_lists(group, pin) ? group : NULL; above; above = above->parent)
			if (fwnode_property_present(above, "phandle") &&
			    lists_cell(node, state, node_cell(above, "phandle")))
				return true;
	return false;
}

/* Whether the node names the pin as a GPIO. The kernel also takes the older ending "gpio". */
static bool names_gpio(const struct tree *tree, const struct fwnode_handle *node,
		       const struct pin *pin)
{
	const struct property *list;
	struct pin named;
	int at;

	for (list = node->properties; list; list = list->next) {
		if (fnmatch("?(*-)gpio?(s)", list->name, FNM_EXTMATCH))
			continue;
		for (at = 0; pin_read(&named, tree, list, &at);)
			if (pin_equal(&named, pin))
				return true;
	}
	return false;
}

typedef bool pin_test(const struct tree *tree, const struct fwnode_handle *node,
		      const struct pin *pin);

/*
 * An enabled node counts even before it has a driver. But a display has its pins only while it
 * runs, and the controller's own state only sets pins up for others.
 */
static const struct fwnode_handle *find_node(const struct tree *tree, const struct pin *pin,
					     pin_test *has_pin)
{
	const struct fwnode_handle *node;

	for_each_node(node, tree->root)
		if (node != pin->controller && node_is_enabled(node) && !display_node_type(node) &&
		    has_pin(tree, node, pin))
			break;
	return node;
}

/*
 * Such a parameter is the node's phandle and the word "status". If there are several, config.txt
 * uses the longest name: i2c_arm, beside i2c and i2c1.
 */
static const char *find_off_switch(const struct fwnode_handle *node)
{
	const struct fwnode_handle *overrides = tree_find_path(running_tree(), "__overrides__");
	const struct property *parameter = overrides ? overrides->properties : NULL;
	const char *best = NULL;

	for (; parameter; parameter = parameter->next)
		if (parameter->length > 4 &&
		    !strcmp((const char *)parameter->value + 4, "status") &&
		    property_cell(parameter, 0) == node_cell(node, "phandle") &&
		    (!best || strlen(parameter->name) > strlen(best)))
			best = parameter->name;
	return best;
}

static bool find_in_tree(const struct pin *pin, pin_test *has_pin, struct owner *owner)
{
	const struct fwnode_handle *node = find_node(running_tree(), pin, has_pin);

	if (!node)
		return false;
	set_owner(owner, OWNER_DEVICE, device_name(BUSES, node));
	owner->parameter = find_off_switch(node);
	owner->is_console = (pin->gpio == CONSOLE_TX || pin->gpio == CONSOLE_RX) &&
			    !strncmp(node->name, "serial", strlen("serial"));
	return true;
}

/*
 * A driver may select another state than its default, which only debugfs shows. A line is
 * "pin 2 (gpio2): NAME (GPIO UNCLAIMED) function alt0 group gpio2", or has "device NAME".
 * A hog is the controller's own state.
 */
static bool find_in_debugfs(const struct pin *pin, struct owner *owner)
{
	char pattern[2 * NAME_MAX], line[512], name[NAME_MAX + 1];
	bool found = false;
	unsigned int gpio;
	glob_t tables;
	FILE *table;

	snprintf(pattern, sizeof(pattern), "%s*/pinmux-pins", device_name(BUSES, pin->controller));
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

static bool find_consumer(const struct pin *pin, struct owner *owner)
{
	struct gpio_v2_line_info info = { .offset = pin->gpio };
	int fd = open_in("/dev", device_name("gpio", pin->controller), O_RDONLY);
	bool used;

	if (fd < 0)
		return false;
	used = !ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info) && info.flags & GPIO_V2_LINE_FLAG_USED;
	close(fd);
	if (!used)
		return false;

	/* These are gpiolib's own labels, and no consumer's. */
	if (!*info.consumer || !strcmp(info.consumer, "interrupt"))
		return set_owner(owner, OWNER_DEVICE, "an interrupt or a bus");
	if (!strcmp(info.consumer, "shared"))
		return set_owner(owner, OWNER_DEVICE, "several nodes of the device tree");
	return set_owner(owner, OWNER_CONSUMER, info.consumer);
}

/**
 * owner_find() - find who has a pin
 * @pin: the pin
 * @asker: the device name of a display that does not count as an owner; or empty
 * @owner: the result
 *
 * Anybody can see displays and enabled nodes. Programs need the group gpio, and debugfs needs
 * root. A bus comes before a display, since it may take the pin from under one.
 *
 * Return: whether there is an owner.
 */
bool owner_find(const struct pin *pin, const char *asker, struct owner *owner)
{
	if (find_in_tree(pin, default_state_has, owner))
		return true;
	if (find_running_display(pin, owner)) {
		if (strcmp(owner->name, asker))
			return true;
	} else if ((pin->on_pi && find_in_debugfs(pin, owner)) || find_consumer(pin, owner)) {
		return true;
	}
	if (!find_in_tree(pin, names_gpio, owner))
		return false;
	owner->kind = OWNER_NODE;
	return strcmp(owner->name, asker);
}

/* Whether an overlay, with its parameters applied, takes the pin for anything but a display. */
bool overlay_takes_pin(const struct tree *overlay, const struct pin *pin)
{
	return find_node(overlay, pin, names_gpio) || find_node(overlay, pin, default_state_has);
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
	} else if (owner->parameter || owner->is_console) {
		/* [all] ends the section that the file ends in. */
		fprintf(out, "To turn it off, run this and reboot:\n%s  printf '\\n[all]\\n%s",
			indent, owner->is_console ? "enable_uart=0\\n" : "");
		if (owner->parameter)
			fprintf(out, "dtparam=%s=off\\n", owner->parameter);
		fprintf(out, "' | sudo tee -a %s\n", config_path);
	} else {
		fputs("To free it, remove the overlay that turns it on.\n", out);
		fprintf(out, "%sIf 'sudo dtoverlay -l' does not list that, look in %s.\n", indent,
			config_path);
	}
}
