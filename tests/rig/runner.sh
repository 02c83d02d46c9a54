# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Finds the tests by their names, so that none can be left out:
#
#   NAME.c        runs in QEMU, in a guest with other files of its folder
#   NAME.sh       boots its own guests, and runs NAME.c and NAME-*.c there
#   NAME.host.sh  needs no QEMU, and builds the NAME.host.c files of its folder
#
# A script's setup() runs first, and then each of its functions that is called test_*. The script
# may call only_on_kernel. It finds its folder in HERE, and the names of its C files in OWN_TESTS.

# shellcheck disable=SC2034 # for the scripts in tests/
SUBJECTS=(driver helper manual self)

# test_files PATTERN FOLDER...: as paths from tests/.
test_files()
{
	(cd "$TOP/tests" && find "${@:2}" -name "$1" | sort)
}

only_on_kernel()
{
	ONLY_KERNEL=$1
}

# shellcheck disable=SC2034,SC2013 # the script reads these variables; a name is one word
run_script()
{
	local HERE=$TOP/tests/${1%/*} OWN_TESTS name

	OWN_TESTS=$(test_files '*.c' "${1%/*}" | sed -nE "s,^(${1%.sh}(-.*)?)\.c$,\1,p" | xargs)
	# shellcheck source=/dev/null
	. "$TOP/tests/$1"
	[ "${ONLY_KERNEL:-$KERNEL}" = "$KERNEL" ] || return 0

	suite "$KERNEL: ${1%.sh}"
	[[ $1 != *.host.sh ]] || suite "${1%.host.sh}"
	[ "$(type -t setup)" != function ] || setup
	for name in $(grep -oP '^test_\w+(?=\(\))' "$TOP/tests/$1"); do
		scenario "$name"
	done
}

# job_for FILE: the command that runs it.
job_for()
{
	local name=${1%.*} script

	for script in "$name.sh" "${name%-*}.sh"; do
		[ ! -e "$TOP/tests/$script" ] || { echo "run_script $script" && return; }
	done
	echo "guest_tests ${name//\//-} $name"
}

# host_jobs FOLDER...
host_jobs()
{
	test_files '*.host.sh' "$@" | sed 's/^/run_script /'
}

# guest_jobs FOLDER...: three C files share a guest, which saves boots and keeps the CPUs busy.
guest_jobs()
{
	local file

	{ test_files '*.sh' "$@" && test_files '*.c' "$@"; } | grep -vE '\.host\.|/debug/' |
		while read -r file; do job_for "$file"; done | awk '
			/^run_script/ { if (!seen[$0]++) print; next }
			{ job = files++ % 3 ? job " " $3 : $0 }
			files % 3 == 0 { print job }
			END { if (files % 3) print job }'
}

# run_jobs: those on standard input, one on each line.
run_jobs()
{
	local jobs

	mapfile -t jobs
	side_by_side "${jobs[@]}"
}
