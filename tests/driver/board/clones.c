// SPDX-License-Identifier: GPL-2.0-only
/* Other makers' chips, which fall back to a Titan chip. */

#include "lib/expect.h"

TEST(each_compatible_chip_is_driven_as_its_titan_chip)
{
	static const char * const clones[][2] = {
		{ "fdhisi,fd628", "tm1628" },
		{ "fdhisi,fd650", "tm1650" },
		{ "princeton,pt6964", "tm1628" },
		{ "wxicore,aip1618", "tm1618" },
		{ "wxicore,aip1628", "tm1628" },
		{ "wxicore,aip1640", "tm1640" },
		{ "wxicore,aip650", "tm1650" },
	};

	for_each_index(clones) {
		struct display *d = display(clones[i][1],
					    text("compatible = \"%s\", \"titanmec,%s\";",
						 clones[i][0], clones[i][1]));

		expect_text_lit(d, "17", "06 07");
	}
}
