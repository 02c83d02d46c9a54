# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The module, through DKMS.

MODULE=$PACKAGE_NAME/$PACKAGE_VERSION
MODULE_SOURCE=/usr/src/$PACKAGE_NAME-$PACKAGE_VERSION

registered_versions()
{
	local link

	for link in "/var/lib/dkms/$PACKAGE_NAME"/*/source; do
		basename "${link%/source}"
	done
}

module_remove()
{
	local version

	for version in $(registered_versions); do
		say "Removing version $version of the module"
		dkms remove -q "$PACKAGE_NAME/$version" --all
		rm -rf "/usr/src/$PACKAGE_NAME-$version"
	done
}

# remove_old_source STAGE: remove any other source, once the new one is known to build.
remove_old_source()
{
	local trial=$MODULE_SOURCE.trial builds=true

	[ -n "$(registered_versions)" ] || return 0
	if [ "$(registered_versions)" = "$PACKAGE_VERSION" ] &&
		diff -r "$1$MODULE_SOURCE" "$MODULE_SOURCE" >/dev/null; then
		return 0
	fi

	say "Checking that version $PACKAGE_VERSION builds"
	rm -rf "$trial"
	cp -r "$1$MODULE_SOURCE" "$trial"
	make -s -j"$(nproc)" -C "/lib/modules/$RELEASE/build" M="$trial" modules || builds=false
	rm -r "$trial"
	$builds || stop "The new module does not build, so the installed one stays." \
		"Report the errors above, with the kernel's release: $RELEASE"
	module_remove
}

# module_install STAGE
module_install()
{
	remove_old_source "$1"
	if [ -z "$(registered_versions)" ]; then
		rm -rf "$MODULE_SOURCE"
		cp -r "$1$MODULE_SOURCE" "$MODULE_SOURCE"
		dkms add -q "$MODULE"
	fi

	sh "$SOURCE/tools/install/build-modules" "$MODULE"
	[[ $(dkms status "$MODULE" -k "$RELEASE") = *installed* ]] ||
		stop "There is no module for the running kernel, $RELEASE." "The cause is above."
	! grep -qsvxF "$PACKAGE_VERSION" /sys/module/tm16xx_gpio/version ||
		say "The older module runs until you reboot"
}
