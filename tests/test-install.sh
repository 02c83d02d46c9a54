#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck source-path=SCRIPTDIR
#
# make test-install: install, upgrade and remove in two throwaway Debian roots.
# KEEP=1 leaves them in the cache, to look at.

. "$(dirname "$0")/rig/rig.sh"
. "$TOP/tests/rig/root.sh"
. "$TOP/tests/rig/pi.sh"
. "$TOP/tests/driver/board/pins.sh"
. "$TOP/tests/install/common.sh"

export KERNEL=pi KERNEL_ARCH=arm64
need git lintian make "$(cross_gcc arm64)"
build_guest
prepare_host
build_replay
pi_root
cached gpioset fetch_gpioset
for version in "${!RELEASES[@]}"; do
	has_release "$version" ||
		record skipped "upgrade from $version, whose commit this clone lacks: this source stands in for it"
done

say "Installing (about five minutes on two cores)"
# shellcheck disable=SC2016 # side_by_side expands it
side_by_side 'run_script install/'{package,clone}.sh'; [ -n "${KEEP:-}" ] || remove_pi'
summary
