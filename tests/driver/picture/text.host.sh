# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The driver's text layout, scrolling and fonts, on the host.

the_manual_shows_the_fonts_that_the_driver_has()
{
	"$BUILD/host/fonts" >fonts.svg
	cmp fonts.svg "$TOP/Documentation/fonts.svg" ||
		die "run: build/host/fonts >Documentation/fonts.svg"
}

text_suite()
{
	suite text
	build_pure gcc marks "$TOP/tests/host/marks.c" -lcmocka
	build_pure gcc alphabets "$TOP/tests/host/alphabets.c" -lcmocka
	build_pure gcc scrolling "$TOP/tests/host/scrolling.c" -lcmocka
	build_pure gcc fonts "$TOP/tests/host/fonts.c"
	cmocka_tests marks "$BUILD/host/marks"
	cmocka_tests alphabets "$BUILD/host/alphabets"
	cmocka_tests scrolling "$BUILD/host/scrolling"
	scenario the_manual_shows_the_fonts_that_the_driver_has
}
