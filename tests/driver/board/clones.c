// SPDX-License-Identifier: GPL-2.0-only
/* Other makers' chips, which fall back to a Titan chip. */

#include "lib/test.h"

TEST(each_clone_is_driven_as_its_titan_chip)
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
	int i;

	for (i = 0; i < ARRAY_SIZE(clones); i++) {
		struct display *d = display(clones[i][1],
					    text("compatible = \"%s\", \"titanmec,%s\";",
						 clones[i][0], clones[i][1]));

		show(d, "17");
		assert_string_equal(lit(d), "06 07");
	}
}
