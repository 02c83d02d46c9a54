#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck source-path=SCRIPTDIR
#
# make test-system: the manual's commands on a whole arm64 Debian, over eight boots,
# then the shipped overlays on a Pi 4 and a Pi Zero, and the manual's pins on each Pi's tree.

. "$(dirname "$0")/rig/rig.sh"
. "$TOP/tests/rig/root.sh"
. "$TOP/tests/rig/pi.sh"
. "$TOP/tests/rig/system.sh"
. "$TOP/tests/driver/board/raspi.sh"
. "$TOP/tests/system/other-pis.sh"
. "$TOP/tests/system/first-day.sh"

need git make "$(cross_gcc arm64)"
pi_root
use_system
build_model
build_guest
prepare_host
build_replay
new_system "$STOCK_CONFIG"

say "Booting (about twenty minutes on two cores)"
side_by_side 'on_fresh_disks from_a_clone' 'on_fresh_disks from_the_package' \
	'pi_4_suite; pi_3_trees_suite; pi_zero_suite'
rm "$GUEST/root.img"
summary
