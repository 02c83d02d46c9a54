# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The driver's text layout, scrolling and fonts, on the host.

test_the_manual_shows_the_fonts_that_the_driver_has()
{
	build_pure gcc fonts "$TOP/tests/host/fonts.c"
	"$BUILD/host/fonts" >fonts.svg
	cmp fonts.svg "$TOP/Documentation/fonts.svg" ||
		die "run: build/host/fonts >Documentation/fonts.svg"
}

setup()
{
	local file name

	for file in "$HERE"/*.host.c; do
		name=$(basename "$file" .host.c)
		build_pure gcc "$name" "$file" -lcmocka
		cmocka_tests "$name" "$BUILD/host/$name"
	done
}
