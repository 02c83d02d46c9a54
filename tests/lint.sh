#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck source-path=SCRIPTDIR
#
# make lint: checkpatch, shellcheck, sparse and the device-tree schema tools.
# A warning from any of them fails it.

. "$(dirname "$0")/rig/rig.sh"

BINDING=Documentation/devicetree/bindings/auxdisplay/titanmec,tm1640.yaml
# The helper has iterators as the kernel has, a macro for the two arguments of "%.*s", and no __printf.
USER_SPACE=MACRO_ARG_REUSE,COMPLEX_MACRO,PREFER_DEFINED_ATTRIBUTE_MACRO
DRIVER_LAYERS='main user bus wire board picture chip'
HELPER_LAYERS='main command wiring doctor setup panel config parse system overlay base'

# checkpatch's licence check reads LICENSES from a kernel tree's last commit.
make_kernel_tree()
{
	local git=(git -C "$SCRATCH/linux" -c user.name=lint -c user.email=lint)

	git init -q "$SCRATCH/linux"
	cp -r "$CACHE/source/LICENSES" "$SCRATCH/linux"
	"${git[@]}" add LICENSES
	"${git[@]}" commit -qm licences
	find "$CACHE/source" -mindepth 1 -maxdepth 1 ! -name LICENSES -exec ln -st "$SCRATCH/linux" {} +
}

# checkpatch 'OPTION' FOLDER...
checkpatch()
{
	local options=$1 files

	shift
	mapfile -t files < <(find "$@" -name '*.[ch]' -o -name '*.dts[io]')
	# Its licence check needs the modules of Debian's own Python. It would look for
	# compatible strings among the kernel's bindings, where ours is not.
	PATH=/usr/bin:$PATH silent "$CACHE/source/scripts/checkpatch.pl" --root="$SCRATCH/linux" \
		--strict --quiet --terse --show-types --no-summary --ignore=UNDOCUMENTED_DT_STRING \
		${options:+"$options"} --file "${files[@]}"
}

shell_scripts()
{
	grep -rlE '^#(!.*sh$| shellcheck shell=)' .ci dkms.conf dt-bindings tests tools
}

shellcheck_all()
{
	local files

	mapfile -t files < <(shell_scripts)
	shellcheck --external-sources "${files[@]}"
}

# "set -e" ignores a negated command, so only a function's last one can fail a test. And an
# empty result proves nothing if the command itself has failed: "silent" checks both.
checks_that_cannot_fail()
{
	shell_scripts | xargs awk '
		negated && !/^}/ { print negated }
		{ negated = /(^\t*|; do |; then )! / && !/\|\|/ ? FILENAME ":" FNR : "" }
		/^\t*same "\$\(.*\)" ""$/ && !/\|\| true/ { print FILENAME ":" FNR }'
}

sparse_driver()
{
	build_driver C=2 CHECK=sparse
}

# Prints "A B" for each file A of the driver that includes the header of B.
driver_includes()
{
	local file header

	cd drivers/auxdisplay/tm16xx || return
	grep -ro '^#include ".*\.h' --include='*.[ch]' . | while IFS=\" read -r file header; do
		file=${file%%:*}
		realpath -m --relative-to=. "${file%.?}" "${file%/*}/${header%.h}" | xargs
	done
}

# The same for the helper.
helper_includes()
{
	cd tools/helper || return
	grep -ro '^#include "[a-z]*/[a-z_]*\.h' --include='*.[ch]' -- * | sed 's/\.[ch]:#include "/ /; s/\.h$//'
}

# calls_go_one_way LISTER FOLDER...: a folder uses only those after it. tsort fails on a circle.
calls_go_one_way()
{
	local includes

	includes=$($1)
	shift
	tsort <<<"$includes" | grep -c /
	while [ $# -gt 1 ]; do
		includes+=" $1 $2"
		shift
	done
	# shellcheck disable=SC2001 # a pattern in each word
	sed 's|/[a-z_]*||g' <<<"$includes" | tsort
}

# A step that no list names would be left out. The rig finds the functions called test_* itself.
unused_functions()
{
	local name

	shell_scripts | grep ^tests/ | xargs grep -hoP '^(?!test_)\w+(?=\(\))' | while read -r name; do
		[ "$(grep -rhw "$name" tests | wc -l)" -gt 1 ] || echo "$name"
	done
}

chip_names_outside_the_table()
{
	grep -rniE '(tm|fd|aip|pt)[0-9]{3,4}' --include='*.[ch]' --exclude=table.c drivers || [ $? = 1 ]
}

# The kernel's tree has the schema for LEDs, which the binding builds on.
validate_binding()
{
	local schemas=$SCRATCH/schemas

	install -Dm644 -t "$schemas/auxdisplay" "$BINDING"
	install -Dm644 -t "$schemas/leds" "$CACHE/source/Documentation/devicetree/bindings/leds/common.yaml"
	silent dt-doc-validate -u "$schemas" "$schemas/auxdisplay/${BINDING##*/}"
	dt-mk-schema -j -o "$SCRATCH/schema.json" "$schemas"
}

validate()
{
	silent dt-validate -s "$SCRATCH/schema.json" -l "${BINDING##*/}" "$@"
}

validate_example()
{
	dt-extract-example "$BINDING" |
		cpp -nostdinc -undef -x assembler-with-cpp -I. -I"$CACHE/source/include" |
		dtc -q -O dtb -o "$SCRATCH/example.dtb"
	validate "$SCRATCH/example.dtb"
}

validate_overlays()
{
	local overlay merged

	quietly make -s overlays
	for overlay in "$BUILD"/overlays/*.dtbo; do
		merged=$SCRATCH/$(basename "$overlay" o)
		fdtoverlay -i "$KERNEL_DIR/bcm2837-rpi-3-b.dtb" -o "$merged" "$overlay"
	done
	validate "$SCRATCH"/{fd6,tm16}*.dtb

	fdtput -t u "$merged" /display@17 max-brightness 9
	fails_with "max-brightness.*9 is greater" validate "$merged"
}

validate_refusals()
{
	local tree=$SCRATCH/refusals

	gcc -Wall -Werror -Itests/guest -o "$tree" tests/host/refusals.c tests/model/sheets.c
	"$tree" | dtc -q -o "$tree.dtb"
	diff <(fdtget -l "$tree.dtb" / | grep ^refused | sort) \
		<(validate "$tree.dtb" | grep -oE '(refused|passed)-[0-9]+' | sort -u)
}

schema_checks()
{
	check "lint: dt-doc-validate accepts the binding" validate_binding
	check "lint: the binding's example follows it" validate_example
	check "lint: each overlay follows the binding" validate_overlays
	check "lint: the binding refuses what the driver refuses" validate_refusals
}

cd "$TOP" || exit
need shellcheck sparse dt-schema device-tree-compiler cpp git python3-ply python3-git \
	gcc libcmocka-dev
use_kernel 6.12
kernel_source
make_kernel_tree

say "Linting (about a minute)"
# cmocka and libFuzzer have names in CamelCase.
side_by_side 'check "lint: checkpatch on the tests" checkpatch --ignore=CAMELCASE tests' \
	"check 'lint: checkpatch on the tools' checkpatch --ignore=$USER_SPACE tools" \
	'check "lint: checkpatch on the driver and overlays" checkpatch "" drivers dt-bindings' \
	'check "lint: sparse and W=1 on the driver" sparse_driver' \
	'check "lint: shellcheck" shellcheck_all' schema_checks \
	'check "lint: every check in a script can fail" silent checks_that_cannot_fail' \
	'check "lint: only the table knows a chip by name" silent chip_names_outside_the_table' \
	'check "lint: every function of the tests is used" silent unused_functions' \
	"check 'lint: calls in the driver go one way' calls_go_one_way driver_includes $DRIVER_LAYERS" \
	"check 'lint: calls in the helper go one way' calls_go_one_way helper_includes $HELPER_LAYERS"
# checkpatch leaves a cache where it runs.
rm -f .checkpatch-camelcase*
summary
