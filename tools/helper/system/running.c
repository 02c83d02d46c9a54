// SPDX-License-Identifier: GPL-2.0-only
/* The displays of the running device tree, as lines of config.txt would describe them. */

#include <libgen.h>
#include <unistd.h>

#include "base/file.h"
#include "overlay/catalog.h"
#include "system/display.h"
#include "system/running.h"

#define LEDS_DIR	"/sys/class/leds"

/* Lists those at the root of the tree, where overlays put them, once their probes have ended. */
void running_read(struct running *running)
{
	struct description *display;
	struct tree tree;
	glob_t found;
	size_t count = list_files(TREE_DIR, "*/clk-gpios", &found), i;

	running->count = 0;
	for (i = 0; i < count && running->count < MAX_RUNNING; i++) {
		display = &running->displays[running->count];
		tree_read_folder(&tree, dirname(found.gl_pathv[i]));
		*display = description_of_tree(&tree);
		tree_free(&tree);
		if (*display->chip) {
			probe_wait(display->node);
			running->count++;
		}
	}
	globfree(&found);
}

/* These hold numbers that are given out as an overlay is applied. */
static bool is_bookkeeping(const char *name)
{
	return !strcmp(name, "name") || strstr(name, "phandle") || !strncmp(name, "pinctrl-", 8);
}

static bool same_value(const struct property *wanted, const struct property *found)
{
	int at;

	if (found->length != wanted->length)
		return false;
	for (at = 0; at < wanted->length; at++)
		if (wanted->value[at] != found->value[at] &&
		    property_cell(wanted, at / 4) != UNRESOLVED_PHANDLE)
			return false;
	return true;
}

/* Whether @b has all the properties and children of @a, with their values if @compare is set. */
static bool is_part_of(const struct fwnode_handle *a, const struct fwnode_handle *b, bool compare)
{
	const struct property *property, *found;
	const struct fwnode_handle *child;

	for (property = a->properties; property; property = property->next) {
		found = fwnode_find_property(b, property->name);
		if (!is_bookkeeping(property->name) &&
		    (!found || (compare && !same_value(property, found))))
			return false;
	}
	for (child = a->child; child; child = child->sibling)
		if (!is_part_of(child, fwnode_get_named_child_node(b, child->name), compare))
			return false;
	return b;
}

/* Whether the running tree has the node that this line makes, property by property. */
bool running_has(const struct spec *spec)
{
	const struct overlay_file *overlay = catalog_find(spec->overlay);
	const struct fwnode_handle *node = NULL;
	struct tree wanted, found;
	char folder[PATH_MAX];
	bool same = true;

	if (!overlay)
		return false;

	parameters_apply(&wanted, overlay, spec);
	while (same && (node = next_display_node(&wanted, node))) {
		snprintf(folder, sizeof(folder), TREE_DIR "/%s", node->name);
		tree_read_folder(&found, folder);
		same = is_part_of(node, found.root, true) && is_part_of(found.root, node, false);
		tree_free(&found);
	}
	tree_free(&wanted);
	return same;
}

/* @choice is clk=N, a folder of /sys/class/leds by its name or its path, or a label. */
enum match display_match(const struct description *display, const char *choice)
{
	char link[PATH_MAX], device[PATH_MAX];

	if (display->num_pins && !strncasecmp(choice, "clk=", 4) &&
	    !strcasecmp(choice + 4, display->pins[0].label))
		return MATCH_PIN;

	snprintf(link, sizeof(link), strchr(choice, '/') ? "%s/device" : LEDS_DIR "/%s/device",
		 choice);
	if (realpath(link, device) && !strcmp(base_name(device), display->node))
		return MATCH_FOLDER;
	return *choice && !strcmp(choice, display->label) ? MATCH_LABEL : NO_MATCH;
}

/* That is its label, unless the LED core found the label taken and added a number. */
void running_name(const struct description *display, char name[WORD_SIZE])
{
	char device[PATH_MAX];
	struct display first;

	snprintf(device, sizeof(device), DEVICES_DIR "/%s", display->node);
	snprintf(name, WORD_SIZE, "%.*s", WORD_SIZE - 1,
		 display_at(device, 0, &first) ? first.label : display->label);
}

/* Returns the version of the loaded kernel module, or NULL. */
const char *running_module_version(void)
{
	static char version[32];

	read_word("/sys/module/tm16xx_gpio", "version", 0, version, sizeof(version));
	return *version ? version : NULL;
}

/* After an upgrade, the old kernel module stays loaded until the next boot. */
bool running_module_is_older(void)
{
	return strcmp(running_module_version() ?: VERSION, VERSION);
}
