# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The kernels that the rig boots. Each becomes a cache folder that holds
# vmlinuz, headers/ and, in modules/, the stock modules that the tests load.

# Debian's newest kernel, and the source of the debug kernel.
NEWEST_SUITE=trixie-backports

# kernel_packages SUITE ARCH PACKAGE: it and all the versioned kernel packages
# behind it, but no other image.
kernel_packages()
{
	local suite=$1 arch=$2 name names

	case $3 in
	linux-kbuild-*) echo "$3" && return ;;
	*-common) echo "$3" && return ;;
	esac
	echo "$3:$arch"
	names=$(suite_depends "$suite" "$3:$arch")
	for name in $names; do
		case $name in
		linux-compiler-* | linux-image-*) ;;
		linux-*-[0-9]*) kernel_packages "$suite" "$arch" "$name" ;;
		esac
	done
}

# kernel_pair SUITE ARCH FLAVOUR: the newest image and headers packages that match.
# For some days after an upload, the meta-packages still name the signed kernel
# before it, whose headers have gone. So they only tell the series, such as 6.12.
kernel_pair()
{
	local suite=$1 arch=$2 flavour=${3##*-} series release image

	series=$(suite_depends "$suite" "linux-headers-$3:$arch" |
		sed -n 's/^linux-headers-\([0-9]*\.[0-9]*\).*/\1/p')
	for release in $(suite_apt "$suite" apt-cache pkgnames "linux-headers-$series" |
		grep -E "^linux-headers-${series}[.+]([^-]*|0-[0-9]+)-$flavour$" | cut -d- -f3- | sort -rV); do
		for image in "linux-image-$release" "linux-image-$release-unsigned"; do
			[ -n "$(suite_depends "$suite" "$image:$arch" 2>/dev/null)" ] || continue
			echo "$image" "linux-headers-$release"
			return
		done
	done
	die "$suite has no linux-image-$3 with matching headers"
}

fetch_kernel()
{
	local suite=$1 arch=$2 flavour=$3 dir=$4 root=$4/root pair name packages headers module

	say "Downloading linux-image-$flavour of $suite, with its headers"
	suite_update "$suite"
	pair=$(kernel_pair "$suite" "$arch" "$flavour")
	packages=$(for name in $pair; do kernel_packages "$suite" "$arch" "$name"; done)
	mapfile -t packages < <(sort -u <<<"$packages")
	suite_unpack "$suite" "$root" "${packages[@]}"

	find "$root" -type f -name 'vmlinuz*' -exec mv {} "$dir/vmlinuz" \;
	find "$root" -type f -name bcm2837-rpi-3-b.dtb -exec cp {} "$dir" \;
	mkdir "$dir/modules"
	for module in evdev ledtrig-timer ledtrig-heartbeat ledtrig-pattern; do
		find "$root" -name "$module.ko*" -exec cp {} "$dir/modules" \;
	done
	find "$dir/modules" -name '*.xz' -exec unxz {} +
	find "$root" -type d -path '*/lib/modules/*/kernel' -prune -exec rm -r {} +

	# The headers expect to be installed under /usr/src.
	headers=$(dirname "$root"/usr/src/*/Module.symvers)
	sed -i "s|\([ =]\)/usr/src/|\1$root/usr/src/|" "$headers/Makefile"
	ln -s "$headers" "$dir/headers"
}

# A 64-bit host's modpost takes a 32-bit module's device table for the wrong size.
# This puts armhf's own in its place, under user-mode emulation.
fetch_armhf_kernel()
{
	local suite=$1 dir=$3 modpost kbuild

	fetch_kernel "$suite" armhf "$2" "$dir"
	modpost=$(find "$dir/root" -name modpost.real-lsb-32)
	kbuild=$(basename "${modpost%/scripts/*}")

	need qemu-user-static
	suite_unpack "$suite" "$dir/armhf" "$kbuild:armhf" libc6:armhf
	ln -s usr/lib "$dir/armhf/lib"
	cp -L "$(command -v qemu-arm-static)" "$dir/armhf"
	printf '#!/bin/sh\nexec "%s" -L "%s" "%s" "$@"\n' "$dir/armhf/qemu-arm-static" "$dir/armhf" \
		"$dir/armhf${modpost#"$dir/root"}" >"$modpost"
}

fetch_source()
{
	local suite=$1 dir=$2

	say "Downloading linux-source of $suite"
	suite_update "$suite"
	suite_unpack "$suite" "$dir" "$(suite_depends "$suite" linux-source)"
	tar -xf "$dir"/usr/src/linux-source-*.tar.xz -C "$dir" --strip-components=1 \
		--exclude='*/drivers/gpu/drm/amd/include'
	rm -r "${dir:?}"/usr/{src,share}
}

# kernel_source: make sure of $CACHE/source.
kernel_source()
{
	need xz-utils
	cached source fetch_source "$NEWEST_SUITE"
}

# The first argument is the checksum of debug.config, so that a change rebuilds.
build_debug_kernel()
{
	local dir=$2 wanted=$TOP/tests/rig/debug.config lost
	local make=(make -C "$CACHE/source" O="$dir/headers" ARCH=arm64
		CROSS_COMPILE=aarch64-linux-gnu-)

	need gcc libc6-dev flex bison bc
	kernel_source
	say "Building the debug kernel (about ten minutes on two cores, once)"
	quietly "${make[@]}" tinyconfig
	cat "$wanted" >>"$dir/headers/.config"
	quietly "${make[@]}" olddefconfig
	lost=$(grep ^CONFIG_ "$wanted" | grep -vxFf "$dir/headers/.config" || true)
	[ -z "$lost" ] || die "the debug kernel's configuration lacks: $lost"
	quietly "${make[@]}" -j"$(nproc)" Image modules
	cp "$dir/headers/arch/arm64/boot/Image" "$dir/vmlinuz"
	mkdir "$dir/modules"
}

# use_kernel 6.1|6.12|newest|armhf|debug: get it, and set KERNEL (that name),
# KERNEL_DIR, KERNEL_ARCH and KERNEL_SUITE (whose compiler it wants).
use_kernel()
{
	local suite flavour

	KERNEL=$1
	KERNEL_DIR=$CACHE/kernel-$1
	KERNEL_ARCH=arm64
	case $1/$(host_suite) in
	6.1/*) suite=bookworm flavour=arm64 ;;
	6.12/bookworm) suite=bookworm flavour=6.12-arm64 ;;
	6.12/*) suite=trixie flavour=arm64 ;;
	newest/*) suite=$NEWEST_SUITE flavour=arm64 ;;
	armhf/*) suite=trixie flavour=armmp KERNEL_ARCH=armhf ;;
	debug/*) suite=$(host_suite) ;;
	*) die "no kernel is called '$1': try 6.1, 6.12, newest, armhf or debug" ;;
	esac
	KERNEL_SUITE=${suite%-backports}

	need make xz-utils libelf-dev perl "$(cross_gcc "$KERNEL_ARCH")"
	if [ "$KERNEL" = debug ]; then
		cached kernel-debug build_debug_kernel "$(cksum <"$TOP/tests/rig/debug.config")"
	elif [ "$KERNEL" = armhf ]; then
		cached kernel-armhf fetch_armhf_kernel "$suite" "$flavour"
	else
		cached "kernel-$KERNEL" fetch_kernel "$suite" "$KERNEL_ARCH" "$flavour"
	fi
}

kernel_release()
{
	sed 's/.*"\(.*\)"/\1/' "$KERNEL_DIR/headers/include/generated/utsrelease.h"
}

# kernel_make DIR ARGUMENT...: kbuild on DIR, for that kernel. A warning fails it.
kernel_make()
{
	local dir=$1 arch=${KERNEL_ARCH/armhf/arm} output

	shift
	if ! output=$(with_compiler "$KERNEL_SUITE" make -s -j"$(nproc)" -C "$KERNEL_DIR/headers" \
		M="$dir" ARCH="$arch" CROSS_COMPILE="$(triplet "$KERNEL_ARCH")-" \
		CONFIG_DEBUG_INFO_BTF_MODULES= W=1 "$@" modules 2>&1) ||
		grep -v "pahole version differs" <<<"$output" | grep -iE "(warning|error):" >/dev/null; then
		echo "$output" >&2
		die "${dir#"$TOP"/} does not build cleanly for kernel $KERNEL"
	fi
}

# build_driver [MAKE ARGUMENT...]: $BUILD/$KERNEL/driver/tm16xx-gpio.ko, from a
# copy of the source, so that several kernels' objects can stand side by side.
build_driver()
{
	local dir=$BUILD/$KERNEL/driver

	mkdir -p "$dir"
	# Kbuild takes every source file, so one that has left the tree must go here too.
	find "$dir" -path '*/drivers/*.[ch]' -delete
	(cd "$TOP" && find Kbuild dkms.conf drivers -name '[!.]*' -type f ! -name '*.o' \
		-exec cp -p --parents -t "$dir" {} +)
	kernel_make "$dir" "$@"
}

# build_model: $BUILD/$KERNEL/model/tm16xx-model.ko.
build_model()
{
	local dir=$BUILD/$KERNEL/model

	mkdir -p "$dir"
	cp -p "$TOP"/tests/model/{Kbuild,*.[ch]} "$dir"
	kernel_make "$dir"
}
