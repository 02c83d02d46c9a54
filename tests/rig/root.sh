# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Commands in a throwaway root. DKMS builds the same few modules there again and again. It
# still runs each build, but one ccache, which all roots share, stands before the compilers.

CCACHE_FOLDER=/var/cache/ccache

# use_ccache ROOT ARCH: for what runs there, also through sudo or apt. Roots whose cc compiles
# for one architecture share their results.
use_ccache()
{
	local compiler

	for compiler in cc "$1"/usr/bin/aarch64-linux-gnu-gcc-[0-9]*; do
		as_root ln -sf /usr/bin/ccache "$1/usr/local/bin/${compiler##*/}"
	done
	as_root install -m644 /dev/stdin "$1/etc/apt/apt.conf.d/ccache" \
		<<<'DPkg::Path "/usr/local/bin:/usr/sbin:/usr/bin";'
	as_root install -m644 /dev/stdin "$1/etc/ccache.conf" <<-EOF
	cache_dir = $CCACHE_FOLDER
	max_size = 200M
	depend_mode = true
	compiler_check = string:$2
	sloppiness = locale, include_file_ctime, include_file_mtime
	EOF
}

# in_root ROOT 'COMMAND': as root, with mounts and processes that end with it.
in_root()
{
	mkdir -p "$CACHE/ccache"
	# shellcheck disable=SC2016 # the inner shell expands these
	as_root unshare --mount --pid --fork --mount-proc="$1/proc" \
		sh -ec 'mount --bind --mkdir "$1" "$2"; shift 2; exec "$@"' sh \
		"$CACHE/ccache" "$1$CCACHE_FOLDER" \
		chroot "$1" env -i PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin HOME=/root \
		INITRD=No DEBIAN_FRONTEND=noninteractive \
		http_proxy="${http_proxy:-}" https_proxy="${https_proxy:-}" bash -ec "$2" </dev/null
}
