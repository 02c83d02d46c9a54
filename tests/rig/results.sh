# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Counts results, from any number of subshells.

SCRATCH=$(mktemp -d "$BUILD/scratch.XXXXXX")
RESULTS=$SCRATCH/results
trap 'rm -rf "$SCRATCH"' EXIT
: >"$RESULTS"
SKIPPED=77

# record ok|FAILED|skipped TITLE
record()
{
	printf '%-7s %s\n' "$1" "$2" | tee -a "$RESULTS"
}

# check TITLE COMMAND...: one test. The command stops at its first error, and
# its output is shown if it fails.
check()
{
	local title=$1 output status

	shift
	set +e
	output=$(set -e; "$@" 2>&1)
	status=$?
	set -e
	if [ $status = 0 ]; then
		record ok "$title"
	elif [ $status = $SKIPPED ]; then
		record skipped "$title ($output)"
	else
		record FAILED "$title"
		tail -n 100 <<<"$output" | sed 's/^/        /'
	fi
}

# suite NAME: what the scenarios that follow belong to.
suite()
{
	SUITE=$1
}

# scenario FUNCTION [ARGUMENT...]: a check that is titled by its function's name,
# and starts in an empty folder.
scenario()
{
	local title="${*#test_}"

	[[ $1 = *"${ONLY:-}"* ]] || return 0
	check "$SUITE: ${title//_/ }" in_new_folder "$@"
}

# skip_without PROGRAM: ends a test that needs a program which Debian lacks.
skip_without()
{
	command -v "$1" >/dev/null && return
	echo "$1 is not on PATH"
	exit $SKIPPED
}

in_new_folder()
{
	cd "$(mktemp -d "$SCRATCH/XXXXXX")" || return
	"$@"
}

# record_tap PREFIX: count the TAP on standard input.
record_tap()
{
	local line

	while IFS= read -r line; do
		case $line in
		*ok*'# SKIP '*) record skipped "$1: ${line#*# SKIP }" ;;
		'ok '*) record ok "$1: ${line#* - }" ;;
		'not ok '*) record FAILED "$1: ${line#* - }" ;;
		1..* | '# ok '* | '# not ok '* | 'TAP version'*) ;;
		*) echo "        ${line#\# }" ;;
		esac
	done
}

# ran_all_tests TAP: it has some results, and as many as it planned.
ran_all_tests()
{
	local planned ran

	planned=$(sed -n 's/^1\.\.//p' "$1") || return
	ran=$(grep -cE '^(not )?ok ' "$1" || true)
	echo "planned: ${planned:-none}, ran: $ran"
	[ "$ran" -gt 0 ] && [ "$planned" = "$ran" ]
}

# same ACTUAL EXPECTED
same()
{
	[ "$1" = "$2" ] && return
	printf 'expected: %s\n  actual: %s\n' "$2" "$1"
	return 1
}

# holds TEXT PIECE
holds()
{
	[[ $1 = *"$2"* ]] && return
	printf 'no "%s" in: %s\n' "$2" "$1"
	return 1
}

# silent COMMAND...: it succeeds, and has nothing to say.
silent()
{
	local output

	output=$("$@" 2>&1) && [ -z "$output" ] && return
	echo "$output"
	return 1
}

# eventually COMMAND...: it succeeds within a minute.
eventually()
{
	local deadline=$((SECONDS + 60)) output

	until output=$("$@" 2>&1); do
		[ $SECONDS -lt $deadline ] || { echo "$output"; return 1; }
		sleep 0.1
	done
}

# fails_with PATTERN COMMAND...: it fails, and says so.
fails_with()
{
	local pattern=$1 output

	shift
	if output=$("$@" 2>&1); then
		printf 'did not fail: %s\n%s\n' "$*" "$output"
		return 1
	fi
	echo "$output"
	grep -qE -e "$pattern" <<<"$output"
}

# side_by_side 'COMMAND'...: run them, one for each CPU at a time. Each one's
# output is printed in one piece when it ends, and its time is added to build/times.
side_by_side()
{
	local command running=0

	for command; do
		if [ $((running++)) -ge "$(nproc)" ]; then
			wait -n
		fi
		run_to_the_end "$command" &
	done
	wait
}

run_to_the_end()
{
	local output status TIMEFORMAT="%0R s, %0U+%0S s of CPU: $1"

	set +e
	{ time output=$(set -e; eval "$1" 2>&1); } 2>>"$BUILD/times"
	status=$?
	[ -z "$output" ] || flock "$RESULTS" cat <<<"$output"
	[ $status = 0 ] || record FAILED "'$1' runs to its end"
}

# summary: the closing line. It fails if a test did, or if none passed.
summary()
{
	local passed failed skipped

	passed=$(grep -c '^ok' "$RESULTS" || true)
	failed=$(grep -c '^FAILED' "$RESULTS" || true)
	skipped=$(grep -c '^skipped' "$RESULTS" || true)
	[ "$skipped" != 0 ] || skipped=

	echo
	grep '^FAILED' "$RESULTS" || true
	echo "$passed passed, $failed failed${skipped:+, $skipped skipped}"
	[ "$failed" = 0 ] && [ "$passed" != 0 ]
}
