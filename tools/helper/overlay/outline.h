/* SPDX-License-Identifier: GPL-2.0-only */
/* What tells one display from another: its node, its label and its pins. */

#ifndef OUTLINE_H
#define OUTLINE_H

#include "overlay/parameter.h"

#define MAX_OUTLINE_PINS	32

struct outline {
	/* The name of its node and of its device, such as display@17 */
	char node[64];
	char label[WORD_SIZE];
	char chip[32];
	/* Its pins on the header's controller, CLK first */
	int num_pins;
	struct outline_pin {
		/* The overlays' parameter for it, such as clk or stb2 */
		char name[16];
		unsigned int gpio;
	} pins[MAX_OUTLINE_PINS];
};

#define for_each_outline_pin(pin, outline) \
	for (pin = (outline)->pins; pin < (outline)->pins + (outline)->num_pins; pin++)

struct tm16xx_type;

const struct tm16xx_type *display_node_type(const struct fwnode_handle *node);
struct fwnode_handle *next_display_node(const struct tree *tree, const struct fwnode_handle *last);

void outline_of_tree(struct outline *outline, const struct tree *tree);
void outline_of_spec(struct outline *outline, const struct overlay_file *overlay,
		     const struct spec *spec);
const struct outline_pin *outline_find_pin(const struct outline *outline, unsigned int gpio);
const struct outline_pin *outline_shared_pin(const struct outline *a, const struct outline *b);

#endif
