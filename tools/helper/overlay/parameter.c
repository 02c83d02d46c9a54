// SPDX-License-Identifier: GPL-2.0-only
/*
 * A compiled overlay's parameters, and what the firmware does with their values. Each is a
 * property of the node __overrides__, and a list of targets: a phandle, then a text such as
 * "clk-gpios:4". The forms are in Raspberry Pi's documentation, under "Device Tree parameters".
 */

#include <fnmatch.h>

#include "overlay/parameter.h"

#define MAX_OFFSET	1024

struct target {
	/* 0 for a target that turns fragments on and off, as the name then says */
	u32 phandle;
	char name[64];
	enum value_kind kind;
	bool inverted;
	/* A number's place in its property */
	int offset;
	int size;
	/* The overlay gives the value, in the place of the user's. */
	bool fixed;
	char value[WORD_SIZE];
};

static u32 take_cell(struct span *rest)
{
	struct property cell = { .value = (const u8 *)rest->text, .length = min(rest->length, 4) };

	*rest = span_between(rest->text + cell.length, span_end(*rest));
	return property_cell(&cell, 0);
}

/* The NUL after a property ends a string that has none. */
static const char *take_string(struct span *rest)
{
	const char *string = rest->text;

	*rest = span_between(string + min(strlen(string) + 1, rest->length), span_end(*rest));
	return string;
}

/* Returns false after the last, or at a look-up table, whose length is not known here. */
static bool take_target(struct span *rest, struct target *target)
{
	static const char sizes[] = ".;:#";
	const char *text, *mark, *equals;

	if (rest->length <= 4)
		return false;
	*target = (struct target) { .phandle = take_cell(rest) };
	text = take_string(rest);
	mark = text + (target->phandle ? strcspn(text, ".;:#?![{=") : strlen(text));
	span_copy(target->name, sizeof(target->name), span_between(text, mark));

	if (!target->phandle || *mark == '?' || *mark == '!') {
		target->kind = FLAG;
		target->inverted = *mark == '!';
	} else if (*mark == '[') {
		target->kind = BYTES;
	} else if (*mark && strchr(sizes, *mark)) {
		target->kind = NUMBER;
		target->size = 1 << (strchr(sizes, *mark) - sizes);
		target->offset = min_t(unsigned long, strtoul(mark + 1, NULL, 10), MAX_OFFSET);
	}

	equals = strchr(mark, '=');
	target->fixed = equals;
	if (equals && !equals[1] && target->kind == TEXT)
		snprintf(target->value, WORD_SIZE, "%s", take_string(rest));
	else if (equals && !equals[1] && target->kind != BYTES)
		snprintf(target->value, WORD_SIZE, "%u", take_cell(rest));
	else if (equals)
		snprintf(target->value, WORD_SIZE, "%s", equals + 1);
	return !strchr(mark, '{');
}

static struct span targets_of(const struct property *property)
{
	return (struct span) { (const char *)property->value, property->length };
}

static void describe(struct overlay_parameter *parameter, const struct property *property)
{
	struct span rest = targets_of(property);
	struct target target;

	copy_string(parameter->name, property->name);
	parameter->kind = FLAG;
	*parameter->property = '\0';

	while (take_target(&rest, &target)) {
		if (target.phandle && !target.fixed) {
			parameter->kind = target.kind;
			strcpy(parameter->property, target.name);
			return;
		}
	}
	if (memchr(property->value, '{', property->length))
		parameter->kind = TEXT;
}

static struct fwnode_handle *overrides_of(const struct tree *tree)
{
	return fwnode_get_named_child_node(tree->root, "__overrides__");
}

/* Lists the parameters of the overlay's blob. Returns whether that is a whole overlay. */
bool parameters_read(struct overlay_file *overlay)
{
	const struct property *property = NULL;
	struct tree tree;
	bool whole = tree_read_blob(&tree, overlay->blob, overlay->size);

	if (whole && overrides_of(&tree))
		property = overrides_of(&tree)->properties;
	overlay->num_parameters = 0;
	for (; property && overlay->num_parameters < MAX_OVERLAY_PARAMETERS;
	     property = property->next)
		describe(&overlay->parameters[overlay->num_parameters++], property);

	tree_free(&tree);
	return whole && !property;
}

/* Returns the parameter of that name, or NULL. The overlay may be NULL too. */
const struct overlay_parameter *catalog_parameter(const struct overlay_file *overlay,
						  const char *name)
{
	if (!overlay)
		return NULL;
	for_each_parameter(parameter, overlay)
		if (!strcmp(parameter->name, name))
			return parameter;
	return NULL;
}

bool parameter_is_pin(const struct overlay_parameter *parameter)
{
	return parameter->kind == NUMBER && strstr(parameter->property, "-gpios");
}

/* A flag is a number too, and a number may be one of these words. */
static bool firmware_number(const char *value, u64 *number)
{
	char *end = "";

	if (!fnmatch("@(n|no|off|false)", value, FNM_EXTMATCH))
		*number = 0;
	else if (!fnmatch("@(y|yes|on|true|down)", value, FNM_EXTMATCH))
		*number = 1;
	else if (!strcmp(value, "up"))
		*number = 2;
	else
		*number = strtoull(value, &end, 0);
	return !*end;
}

static int hex_pair(const char *text)
{
	if (!isxdigit(text[0]) || !isxdigit(text[1]))
		return -1;
	return strtoul((char[]) { text[0], text[1], '\0' }, NULL, 16);
}

/* These two return the length of the property, or -1. */
static int parse_bytes(const char *value, u8 *bytes)
{
	int count = 0;

	for (; *(value += strspn(value, ":" BLANKS)); value += 2) {
		if (hex_pair(value) < 0 || count == MAX_BYTES)
			return -1;
		bytes[count++] = hex_pair(value);
	}
	return count;
}

/* A backslash starts an escape, as in C. */
static int parse_text(const char *value, u8 *bytes)
{
	static const char letters[] = "abfnrtv\\'\"", meanings[] = "\a\b\f\n\r\t\v\\'\"";
	int count = 0, byte, digits;

	while (*value) {
		if (*value++ != '\\') {
			byte = value[-1];
		} else if (*value && strchr(letters, *value)) {
			byte = meanings[strchr(letters, *value++) - letters];
		} else if (*value == 'x' && hex_pair(value + 1) >= 0) {
			byte = hex_pair(value + 1);
			value += 3;
		} else {
			for (byte = 0, digits = 0; digits < 3 && *value >= '0' && *value <= '7';
			     digits++)
				byte = byte * 8 + *value++ - '0';
			if (!digits || byte > UCHAR_MAX)
				return -1;
		}
		bytes[count++] = byte;
	}
	bytes[count++] = '\0';
	return count;
}

static int parse(enum value_kind kind, const char *value, u8 bytes[WORD_SIZE], u64 *number)
{
	if (kind == TEXT)
		return parse_text(value, bytes);
	if (kind == BYTES)
		return parse_bytes(value, bytes);
	return firmware_number(value, number) ? 0 : -1;
}

/* Whether the firmware can read the value. It ignores a setting that it cannot read. */
bool parameter_takes(const struct overlay_parameter *parameter, const char *value)
{
	u8 bytes[WORD_SIZE];
	u64 number;

	return strlen(value) < WORD_SIZE && parse(parameter->kind, value, bytes, &number) >= 0;
}

/* A property grows to take the number in. But reg is never made, and renames its node. */
static void set_number(struct tree *tree, struct fwnode_handle *node, const struct target *target,
		       u64 number)
{
	const struct property *old = fwnode_find_property(node, target->name);
	int end = target->offset + target->size, length = max(old ? old->length : 0, end), i;
	bool is_reg = !strcmp(target->name, "reg");
	char name[NAME_MAX + 16];
	u8 bytes[length];

	if (is_reg && !target->offset && strchr(node->name, '@')) {
		snprintf(name, sizeof(name), "%.*s@%x", (int)strcspn(node->name, "@"), node->name,
			 (u32)number);
		node->name = tree_copy(tree, name, strlen(name));
	}
	if (is_reg && !old)
		return;

	memset(bytes, 0, length);
	if (old)
		memcpy(bytes, old->value, old->length);
	for (i = 1; i <= target->size; i++, number >>= 8)
		bytes[end - i] = number;
	tree_set(tree, node, target->name, bytes, length);
}

/* The list is such as +1-2=3!4: on, off, as the value says, and the other way round. */
static void switch_fragments(struct tree *tree, const char *list, bool value)
{
	struct fwnode_handle *fragment;
	char name[32], *end;
	bool on;

	for (; *list; list = end) {
		on = *list == '+' || *list == (value ? '=' : '!');
		snprintf(name, sizeof(name), "fragment@%lu", strtoul(list + 1, &end, 0));
		fragment = fwnode_get_named_child_node(tree->root, name);
		if (fragment && fragment->child)
			fragment->child->name = on ? "__overlay__" : "__dormant__";
	}
}

static void apply(struct tree *tree, const struct target *target, const char *value)
{
	struct fwnode_handle *node = tree_find_phandle(tree, target->phandle);
	u8 bytes[WORD_SIZE];
	u64 number = 1;
	int length = parse(target->kind, value, bytes, &number);

	if (!target->phandle)
		switch_fragments(tree, target->name, length < 0 || number);
	else if (!node || length < 0)
		return;
	else if (target->kind == NUMBER)
		set_number(tree, node, target, number);
	else if (target->kind == FLAG && !number != target->inverted)
		tree_delete(node, target->name);
	else
		tree_set(tree, node, target->name, bytes, length);
}

/* A fragment that aims at a node of the overlay itself has the last word on that node. */
static void merge_inner_fragments(struct tree *tree)
{
	struct fwnode_handle *fragment, *payload, *node;
	const struct property *property;

	for (fragment = tree->root->child; fragment; fragment = fragment->sibling) {
		payload = fwnode_get_named_child_node(fragment, "__overlay__");
		node = payload ? tree_find_phandle(tree, node_cell(fragment, "target")) : NULL;
		if (!node)
			continue;
		for (property = payload->properties; property; property = property->next)
			tree_set(tree, node, property->name, property->value, property->length);
	}
}

/* Makes the overlay's tree as the firmware does for that line. The caller frees it. */
void parameters_apply(struct tree *tree, const struct overlay_file *overlay,
		      const struct spec *spec)
{
	const struct property *property;
	struct target target;
	struct span rest;

	tree_read_blob(tree, overlay->blob, overlay->size);
	for_each_setting(setting, spec) {
		property = fwnode_find_property(overrides_of(tree), setting->name);
		if (!property)
			continue;
		for (rest = targets_of(property); take_target(&rest, &target);)
			apply(tree, &target, target.fixed ? target.value : setting_value(setting));
	}
	merge_inner_fragments(tree);
}
