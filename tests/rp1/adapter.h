/* SPDX-License-Identifier: GPL-2.0-only */
/* Goes before the kernel's pinctrl-rp1.c, and gives it the model's registers. */

#ifndef RP1_ADAPTER_H
#define RP1_ADAPTER_H

#include <linux/module.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/platform_device.h>
#include <linux/regmap.h>

#include "../model/rp1.h"

/* The "address" of a block is its number. */
static inline void __iomem *adapter_block(struct platform_device *pdev, long block)
{
	return (void __iomem *)block;
}

#define devm_platform_ioremap_resource	adapter_block

static inline struct regmap *adapter_regmap(struct device *dev, void __iomem *block,
					    const struct regmap_config *config)
{
	static const struct regmap_bus pcie = {
		.fast_io = true,
		.reg_read = rp1_model_read,
		.reg_write = rp1_model_write,
	};

	return devm_regmap_init(dev, &pcie, (void __force *)block, config);
}

#undef devm_regmap_init_mmio
#define devm_regmap_init_mmio	adapter_regmap

/* The driver's first functions are the values of a pin's control register. */
static inline bool adapter_function_is_gpio(struct pinctrl_dev *pctl, unsigned int function)
{
	return function == RP1_GPIO;
}

#endif
