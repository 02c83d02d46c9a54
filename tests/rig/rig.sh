# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash source-path=SCRIPTDIR
#
# All of the rig, for the scripts in tests/ to source.

RIG=$(dirname "${BASH_SOURCE[0]}")
. "$RIG/common.sh"
. "$RIG/debian.sh"
. "$RIG/chroot.sh"
. "$RIG/kernel.sh"
. "$RIG/guest.sh"
. "$RIG/results.sh"
. "$RIG/runner.sh"
. "$RIG/firmware.sh"
. "$RIG/qemu.sh"
. "$RIG/raspi.sh"
. "$RIG/rp1.sh"
. "$RIG/host.sh"
. "$RIG/scratch-pi.sh"
