# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The recipes of the manual, in a guest that has its pages and the programs that they use.

only_on_kernel 6.12

fetch_python()
{
	local python packages

	say "Downloading Python for the guest"
	suite_update "$GUEST_SUITE"
	python=$(suite_depends "$GUEST_SUITE" python3:arm64 | grep '^python3\.')-minimal
	packages=(python3-minimal "$python" "lib$python" libexpat1 zlib1g)
	suite_unpack "$GUEST_SUITE" "$1" "${packages[@]/%/:arm64}"
	rm -r "${1:?}/usr/share"
}

fetch_mosquitto()
{
	local packages=(mosquitto mosquitto-clients libmosquitto1 libcap2 libcjson1 libdlt2 libssl3t64
		libsystemd0 libwebsockets19t64 libwrap0 libzstd1 zlib1g)

	say "Downloading mosquitto for the guest"
	suite_update "$GUEST_SUITE"
	suite_unpack "$GUEST_SUITE" "$1" "${packages[@]/%/:arm64}"
	rm -r "${1:?}"/{etc,usr/share}
}

# overlay_from FILE PAGE WORD [OVERLAY]: runs the page's command that has the word, on a Pi with
# that overlay or none. FILE gets what the firmware makes of the line in config.txt.
overlay_from()
(
	cd "$(mktemp -dp "$SCRATCH")" || exit
	touch config.txt
	[ -z "${4:-}" ] || quietly tm16xx add "$4"
	quietly on_scratch_pi sh -c "$(grep "^sudo tm16xx .*$3" "$TOP/Documentation/$2")"

	overlay_of_line overlays "$(overlay_lines | cut -d= -f2-)" "$1"
)

setup()
{
	local extra=$SCRATCH/recipes modules

	mkdir "$extra"
	cached python fetch_python
	cached mosquitto fetch_mosquitto
	cp -a "$CACHE"/{python,mosquitto}/. "$extra"
	# A recipe loads the pattern trigger with modprobe.
	modules=$extra/usr/lib/modules/$(kernel_release)
	install -Dm644 -t "$modules" "$KERNEL_DIR/modules/ledtrig-pattern.ko"
	echo ledtrig-pattern.ko: >"$modules/modules.dep"
	cp "$TOP"/Documentation/{recipes,python,keys}.md "$extra"
	build_scratch_pi
	overlay_from "$extra/overlays/tm1642-timer.dtbo" recipes.md icons=
	overlay_from "$extra/overlays/tm1642-greeting.dtbo" recipes.md retain tm1642
	overlay_from "$extra/overlays/tm1642-keymap.dtbo" keys.md keymap= tm1642
	mkdir -p "$extra"/{etc,root,var/spool/cron/crontabs}
	printf '%s\n' root:x:0:0::/root:/bin/sh mosquitto:x:100:100::/: >"$extra/etc/passwd"
	echo root:x:0: >"$extra/etc/group"
	echo 127.0.0.1 localhost >"$extra/etc/hosts"
	# The guest is root already.
	printf '#!/bin/sh\nexec "$@"\n' | install /dev/stdin "$extra/usr/bin/sudo"

	EXTRA=$extra guest_tests recipes recipes
}
