#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck source-path=SCRIPTDIR
#
# make install, make remove and make uninstall. This handles packages, DKMS and files.
# For anything about a display it calls the helper, which it builds from this source.

here=$(dirname "$0")
. "$here/common.sh"
. "$here/kernel.sh"
. "$here/module.sh"
. "$here/files.sh"
. "$here/request.sh"

check_system()
{
	[ "$(id -u)" = 0 ] || stop "This needs root." "Run the same command with sudo."
	command -v apt-get >/dev/null ||
		stop "This system has no apt." "Follow 'By hand' in Documentation/install-reference.md."
	! is_installed "$PACKAGE_NAME-dkms" ||
		stop "The package $PACKAGE_NAME-dkms is installed. 'tm16xx add' and 'tm16xx remove' work with it." \
			"To go back to make, run: sudo apt remove $PACKAGE_NAME-dkms"
	[[ $(readlink -f "$SOURCE") != /usr/src/$PACKAGE_NAME-[0-9]* ]] ||
		stop "DKMS keeps its own copy of the source in $SOURCE, and may delete it." \
			"Move the source elsewhere."
	sh "$SOURCE/tools/debian/preinst" install
	[[ ! -e $BOOT/config.txt || -w $BOOT ]] ||
		stop "$BOOT is read-only." "Run: sudo mount -o remount,rw $BOOT"
}

# build: put everything that would be installed under STAGE. The helper can run from there.
build()
{
	install_packages gcc libc6-dev cpp device-tree-compiler

	WORK=$(mktemp -d)
	trap 'rm -rf "$WORK"' EXIT
	STAGE=$WORK/stage STAGED_HELPER=$WORK/stage$PREFIX/bin/tm16xx
	copy_source "$WORK/source"
	# With no debug information, the same source gives the same helper.
	(cd "$WORK/source" && CFLAGS=-O2 sh tools/install/stage.sh "$STAGE" "$PREFIX" "$PACKAGE_NAME")
}

# add_display HELPER [OPTION]...
add_display()
{
	local options=(--replace "${@:2}")

	[ "${ANY_GPIO:-}" != 1 ] || options+=(--any-gpio)
	"$1" add "${options[@]}" -- "$LINE"
}

check_line()
{
	local line

	line=$(add_display "$STAGED_HELPER" --make --dry-run)
	line=${line#dtoverlay=}
	"$STAGE$SHARE/boot-overlays" check "${line%%[,$'\n']*}" ||
		stop "This line needs our overlay of that name." "Remove that file, and try again."
}

# With no line to add, the displays that the Pi booted with must still start.
start_displays()
{
	local pins=("$TREE"/display@*/clk-gpio[s]) pin node

	if [ ${#pins[@]} = 0 ]; then
		echo "To start a display, name its chip or module: sudo tm16xx add tm1640"
		return
	fi

	modprobe "$PACKAGE_NAME" || true
	[ ! -S /run/udev/control ] || udevadm settle || true
	# The doctor also fails for a loose wire, which is not a fault of the install.
	"$PREFIX/bin/tm16xx" doctor || for pin in "${pins[@]}"; do
		node=$(basename "${pin%/*}")
		[ -e "/sys/bus/platform/drivers/$PACKAGE_NAME/$node" ] ||
			stop "A display has not started." \
				"Fix the problem above, or remove the display: sudo tm16xx remove -d clk=$((16#${node#*@}))"
	done
	echo "To see whether it works, run: tm16xx test"
}

run_install()
{
	check_kernel
	build
	[ -z "$LINE" ] || check_line

	install_packages dkms passwd "${HEADERS[@]}"
	module_install "$STAGE"
	files_install "$STAGE"
	say "Version $PACKAGE_VERSION is installed"

	if [ -n "$LINE" ]; then
		add_display "$PREFIX/bin/tm16xx"
	else
		start_displays
	fi
}

run_remove()
{
	build
	"$STAGED_HELPER" remove --make -- ${LINE:+"$LINE"}
}

run_uninstall()
{
	build
	stop_clock
	"$STAGED_HELPER" remove --all
	[ ! -d /sys/module/tm16xx_gpio ] || rmmod tm16xx_gpio
	module_remove
	files_remove
	say "Uninstalled. The packages that were used to build it remain installed"
}

read_request
check_system
"run_$1"
