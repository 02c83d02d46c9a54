#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# make test-all: every test at its full size. It must pass before a version is named.

cd "$(dirname "$0")/.." || exit
# make test runs the guest tests on 6.12.
export KERNELS='6.1 newest armhf'
unset FEW ONLY ROUNDS KERNEL

failed=()
for target in lint test fuzz test-debug test-install test-kernels test-system bench; do
	echo "=== make $target (at $((SECONDS / 60)) min)"
	make --no-print-directory "$target" || failed+=("$target")
done

[ ${#failed[@]} = 0 ] || { echo "These failed: ${failed[*]}" >&2; exit 1; }
echo "All passed, in $((SECONDS / 60)) min"
