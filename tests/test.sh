#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck source-path=SCRIPTDIR
#
# make test: the guest tests on Debian's 6.12 kernel, and all that needs no root.
# Arguments name files of tests/guest to run instead, which KERNEL and ONLY narrow;
# or suites such as config_suite, of which MATCH picks the scenarios by name.

. "$(dirname "$0")/rig/rig.sh"
. "$TOP/tests/suites/build.sh"
. "$TOP/tests/suites/circuits.sh"
. "$TOP/tests/suites/commands.sh"
. "$TOP/tests/suites/config.sh"
. "$TOP/tests/suites/demo.sh"
. "$TOP/tests/suites/doctor.sh"
. "$TOP/tests/suites/guest.sh"
. "$TOP/tests/suites/live.sh"
. "$TOP/tests/suites/overlays.sh"
. "$TOP/tests/suites/raspi.sh"
. "$TOP/tests/suites/recipes.sh"
. "$TOP/tests/suites/rig.sh"
. "$TOP/tests/suites/rp1.sh"
. "$TOP/tests/suites/text.sh"
. "$TOP/tests/suites/udev.sh"

use_kernel "${KERNEL:-6.12}"
build_all

prepare_suites()
{
	need sigrok-cli ngspice
	build_host
	cached python fetch_python
	cached udev fetch_udev
}

if [[ ${1:-} = *_suite ]]; then
	prepare_suites
	side_by_side "$@"
elif [ $# -gt 0 ]; then
	guest_tests "$1" "$@"
else
	prepare_suites
	say "Running the tests (about ten minutes on two cores)"
	side_by_side raspi_suite circuits_suite "${HELPER_JOBS[@]}" "${DRIVER_JOBS[@]}" \
		commands_suite config_suite live_suite recipes_suite build_suite firmware_suite \
		text_suite demo_suite udev_suite overlays_suite doctor_suite rig_suite
fi
summary
