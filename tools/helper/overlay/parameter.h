/* SPDX-License-Identifier: GPL-2.0-only */
/* A compiled overlay's parameters, and what the firmware does with their values. */

#ifndef PARAMETER_H
#define PARAMETER_H

#include "overlay/spec.h"
#include "overlay/tree.h"

#define MAX_OVERLAY_PARAMETERS	128
/* The firmware takes no longer list of bytes. */
#define MAX_BYTES		32

enum value_kind { TEXT, NUMBER, FLAG, BYTES };

struct overlay_parameter {
	char name[32];
	enum value_kind kind;
	/* The first property that its value goes into */
	char property[64];
};

/* A compiled overlay */
struct overlay_file {
	char name[WORD_SIZE];
	char path[PATH_MAX];
	const void *blob;
	size_t size;
	int num_parameters;
	struct overlay_parameter parameters[MAX_OVERLAY_PARAMETERS];
	/* It describes a display of this driver. */
	bool is_ours;
	/* The next one in the catalog */
	const struct overlay_file *next;
};

#define for_each_parameter(it, overlay) \
	for (__auto_type it = (overlay)->parameters; \
	     it < (overlay)->parameters + (overlay)->num_parameters; it++)

bool parameters_read(struct overlay_file *overlay);
const struct overlay_parameter *catalog_parameter(const struct overlay_file *overlay,
						  const char *name);
bool parameter_is_pin(const struct overlay_parameter *parameter);
bool parameter_takes(const struct overlay_parameter *parameter, const char *value);
void parameters_apply(struct tree *tree, const struct overlay_file *overlay,
		      const struct spec *spec);

#endif
