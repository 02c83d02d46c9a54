// SPDX-License-Identifier: GPL-2.0-only
/*
 * A pin controller for the model's GPIO lines, so that an overlay can claim them.
 * As on a BCM2835, each pin is a group of its own and brcm,pins lists them. The
 * only function is gpio_in, and choosing it changes nothing on the wire.
 */

#include <linux/of.h>
#include <linux/pinctrl/machine.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/pinctrl/pinmux.h>
#include <linux/slab.h>

#include "socket.h"

struct mux {
	struct pinctrl_desc desc;
	struct pinctrl_pin_desc *pins;
	const char **names;
};

static struct mux *to_mux(struct pinctrl_dev *pctl)
{
	return pinctrl_dev_get_drvdata(pctl);
}

static int group_count(struct pinctrl_dev *pctl)
{
	return to_mux(pctl)->desc.npins;
}

static const char *group_name(struct pinctrl_dev *pctl, unsigned int group)
{
	return to_mux(pctl)->names[group];
}

static int group_pins(struct pinctrl_dev *pctl, unsigned int group, const unsigned int **pins,
		      unsigned int *count)
{
	*pins = &to_mux(pctl)->pins[group].number;
	*count = 1;
	return 0;
}

static int function_count(struct pinctrl_dev *pctl)
{
	return 1;
}

static const char *function_name(struct pinctrl_dev *pctl, unsigned int function)
{
	return "gpio_in";
}

static int function_groups(struct pinctrl_dev *pctl, unsigned int function,
			   const char * const **groups, unsigned int *count)
{
	*groups = to_mux(pctl)->names;
	*count = group_count(pctl);
	return 0;
}

static int set_mux(struct pinctrl_dev *pctl, unsigned int function, unsigned int group)
{
	return 0;
}

static int node_to_map(struct pinctrl_dev *pctl, struct device_node *node,
		       struct pinctrl_map **maps, unsigned int *count)
{
	int length, i;
	const __be32 *cells = of_get_property(node, "brcm,pins", &length);

	/* A group with no function only sets a pull. */
	*count = 0;
	*maps = NULL;
	if (!of_find_property(node, "brcm,function", NULL))
		return 0;
	if (!cells)
		return -EINVAL;
	*count = length / sizeof(*cells);
	*maps = kcalloc(*count, sizeof(**maps), GFP_KERNEL);
	if (!*maps)
		return -ENOMEM;

	for (i = 0; i < *count; i++) {
		if (be32_to_cpu(cells[i]) >= group_count(pctl)) {
			kfree(*maps);
			return -EINVAL;
		}
		(*maps)[i].type = PIN_MAP_TYPE_MUX_GROUP;
		(*maps)[i].data.mux.group = group_name(pctl, be32_to_cpu(cells[i]));
		(*maps)[i].data.mux.function = function_name(pctl, 0);
	}
	return 0;
}

static void free_map(struct pinctrl_dev *pctl, struct pinctrl_map *maps, unsigned int count)
{
	kfree(maps);
}

static const struct pinctrl_ops group_ops = {
	.get_groups_count = group_count,
	.get_group_name = group_name,
	.get_group_pins = group_pins,
	.dt_node_to_map = node_to_map,
	.dt_free_map = free_map,
};

static const struct pinmux_ops function_ops = {
	.get_functions_count = function_count,
	.get_function_name = function_name,
	.get_function_groups = function_groups,
	.set_mux = set_mux,
};

int mux_register(struct device *dev, unsigned int count)
{
	struct pinctrl_dev *pctl;
	struct mux *mux;
	int i;

	if (!IS_ENABLED(CONFIG_PINMUX))
		return 0;

	mux = devm_kzalloc(dev, sizeof(*mux), GFP_KERNEL);
	if (!mux)
		return -ENOMEM;
	mux->pins = devm_kcalloc(dev, count, sizeof(*mux->pins), GFP_KERNEL);
	mux->names = devm_kcalloc(dev, count, sizeof(*mux->names), GFP_KERNEL);
	if (!mux->pins || !mux->names)
		return -ENOMEM;

	for (i = 0; i < count; i++) {
		mux->names[i] = devm_kasprintf(dev, GFP_KERNEL, "gpio%d", i);
		if (!mux->names[i])
			return -ENOMEM;
		mux->pins[i].number = i;
		mux->pins[i].name = mux->names[i];
	}
	mux->desc.name = dev_name(dev);
	mux->desc.pins = mux->pins;
	mux->desc.npins = count;
	mux->desc.pctlops = &group_ops;
	mux->desc.pmxops = &function_ops;

	return devm_pinctrl_register_and_init(dev, &mux->desc, mux, &pctl) ?: pinctrl_enable(pctl);
}
