/* SPDX-License-Identifier: GPL-2.0-only */
/* What tells one display from another: its node, its label and its pins. */

#ifndef DESCRIPTION_H
#define DESCRIPTION_H

#include "overlay/parameter.h"

#define MAX_DISPLAY_PINS	32

struct description {
	/* The name of its node and of its device, such as display@17 */
	char node[64];
	char label[WORD_SIZE];
	char chip[32];
	/* Its pins on the header's controller, CLK first */
	int num_pins;
	struct description_pin {
		/* The overlays' parameter for it, such as clk or stb2 */
		char name[16];
		unsigned int gpio;
	} pins[MAX_DISPLAY_PINS];
};

#define for_each_pin(pin, description) \
	for (pin = (description)->pins; pin < (description)->pins + (description)->num_pins; pin++)

struct tm16xx_type;

const struct tm16xx_type *display_node_type(const struct fwnode_handle *node);
struct fwnode_handle *next_display_node(const struct tree *tree, const struct fwnode_handle *last);

void description_of_tree(struct description *description, const struct tree *tree);
void description_of_spec(struct description *description, const struct overlay_file *overlay,
		     const struct spec *spec);
const struct description_pin *description_find_pin(const struct description *description, unsigned int gpio);
const struct description_pin *description_shared_pin(const struct description *a, const struct description *b);

#endif
