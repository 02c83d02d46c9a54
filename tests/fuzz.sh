#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck source-path=SCRIPTDIR
#
# make fuzz: the driver's pure files and the helper's readers under libFuzzer, from a fixed
# seed. With FUZZ_SECONDS set each runs for that long, from a random one.

. "$(dirname "$0")/rig/rig.sh"
. "$TOP/tests/fuzz/setup.sh"

OUT=$BUILD/fuzz

build_fuzzer()
{
	build_pure clang fuzzer -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
		"$TOP/tests/fuzz/target.c" "$TOP"/tests/model/{chip,pairs,sheets}.c \
		"$TOP"/drivers/auxdisplay/tm16xx/board/{layout,property}.c "$TOP/tools/shim/device.c"
}

# Plain boards, a matrix, digit nodes, and a clock with links and fields, in the format of target.c.
seed_corpus()
{
	rm -rf "$OUT/corpus"
	mkdir -p "$OUT/corpus"
	printf '\7\0\0\0\0\0\0\0\0\0\0\0%s' '12.3°é:4Йßюΐ❤' >"$OUT/corpus/text"
	printf '\11\0\0\0\0\0\0\0\0\0\0\0%s' '3f 2000 0 1' >"$OUT/corpus/frame"
	printf '\7\0\0\0\0\0\0\0\0\0\0\0%s' '06 DB 0x4f 66' >"$OUT/corpus/segments"
	printf '\7\0\0\0\0\0\0\0\0\0\0\0%s\n' 250 >"$OUT/corpus/number"
	printf '\7\0\0\0\0\0\0\0\0\0\0\0%s\n' ticker >"$OUT/corpus/mode"
	printf '\7\0\0\0\0\0\0\0\0\0\0\0%s\n' 'weak 250 long: 12.34' >"$OUT/corpus/notice"
	printf '\7\0\0\0\0\0\0\0\0\0\0\0%s\n' '0,2-N:1/3 colon hot' >"$OUT/corpus/blink"
	printf '\7\0\2\1\1\0\0\0\0\0\0\0%04000d' 8 >"$OUT/corpus/matrix"
	printf '\11\0\4\0\0\0\0\1\0\6\0\0\0\1\0\2\0\3\0\4\0\5\0\6\1\0\7\1\4\0\0\0\0001:' >"$OUT/corpus/nodes"
	printf '\15\4\0\0\0\0\0\0\1\4\0\2\2\0\1\5\0\4\0\5\1\2\1\3%s' 7:3.0 >"$OUT/corpus/links"
}

fuzz()
{
	build_fuzzer
	seed_corpus
	"$BUILD/host/fuzzer" -max_len=4200 -artifact_prefix="$OUT/" "$@" "$OUT/corpus" \
		2>"$OUT/log" && return
	tail -n 60 "$OUT/log"
	return 1
}

need clang libclang-rt-dev
limit='-seed=1 -runs=150000'
# Each of these runs applies an overlay, and so takes longer.
setup_limit='-seed=1 -runs=20000'
[ -z "${FUZZ_SECONDS:-}" ] || limit=-max_total_time=$FUZZ_SECONDS setup_limit=$limit

say "Fuzzing with $limit"
side_by_side "check 'fuzz: typed lines, config.txt and overlay files' fuzz_setup $setup_limit" \
	"check 'fuzz: boards, messages, drawings, notices, frames and settings' fuzz $limit"
tail -qn 2 "$OUT/log" "$SETUP_FUZZ/log" || true
summary
