/* SPDX-License-Identifier: GPL-2.0-only */
/* A display as a device tree describes it, whether that is an overlay or the running tree. */

#ifndef DESCRIPTION_H
#define DESCRIPTION_H

#include "overlay/parameter.h"
#include "overlay/pin.h"

#define MAX_DISPLAY_PINS	32

struct description {
	/* The name of its node and of its device, such as display@17 */
	char node[NAME_MAX + 1];
	/* Its label property, or the default. Its name in /sys/class/leds may differ. */
	char label[WORD_SIZE];
	/* The chip that it is driven as, which also names an overlay; or empty */
	char chip[32];
	/* Each display module is a display of its own. */
	bool separate;
	/* CLK is the first. */
	int num_pins;
	struct pin pins[MAX_DISPLAY_PINS];

	/* Only for a device: its first compatible string, which may name another maker's chip */
	char compatible[64];
	/* No Titan Micro chip follows that string, so the driver does not take the device. */
	bool lacks_fallback;
};

#define for_each_pin(it, display) \
	for (__auto_type it = (display)->pins; \
	     it < (display)->pins + (display)->num_pins; it++)

/* description.c */
const struct tm16xx_type *display_node_type(const struct fwnode_handle *node);
struct fwnode_handle *next_display_node(const struct tree *tree, const struct fwnode_handle *last);

void description_add(struct description *description, const struct tree *tree,
		     const struct fwnode_handle *node, const char *name, const char *chip);
struct description description_of_tree(const struct tree *tree);
struct description description_of_spec(const struct overlay_file *overlay, const struct spec *spec);
const struct pin *description_find_pin(const struct description *description, unsigned int gpio);
const struct pin *description_shared_pin(const struct description *a, const struct description *b);

/* family.c */
const struct tm16xx_type *family_find(const char *name);
const char *family_original(const char *name);

#endif
