# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What a Pi's firmware does with an overlay, for numbers, flags, texts, bytes and lists of pins.
# Debian has no dtmerge; where there is one, a test compares the two.

# node_with_phandle DTB NUMBER
node_with_phandle()
{
	dtc -q -O dts "$1" | awk -v wanted="$(printf '<0x%02x>;' "$2")" '
		$2 == "{" && $1 != "/" { path = path "/" $1 }
		$1 == "};" { sub(/\/[^\/]*$/, "", path) }
		$1 == "phandle" && $3 == wanted { print path }'
}

# edit_source DTBO SED-SCRIPT
edit_source()
{
	dtc -q -O dts "$1" | sed "$2" >"$1.dts"
	dtc -q -I dts -O dtb -o "$1" "$1.dts"
}

# set_cell DTBO NODE PROPERTY OFFSET VALUE: reg renames the node instead.
set_cell()
{
	local name=${2##*/} cells

	if [ "$3" = reg ]; then
		edit_source "$1" "s/\b$name\b/${name%@*}@$(printf %x "$5")/g"
		return
	fi
	read -ra cells <<<"$(fdtget -d '' -t u "$1" "$2" "$3")"
	cells[$4 / 4]=$5
	fdtput -t u "$1" "$2" "$3" "${cells[@]}"
}

# set_target DTBO NODE TARGET VALUE
set_target()
{
	local target=${3%%=*} value=$4

	[[ $3 != *=* ]] || value=${3#*=}
	case $target=$value in
	+*) edit_source "$1" "/fragment@${target#+} {/,/__dormant__/s/__dormant__/__overlay__/" ;;
	*\?=0 | *\?=off) fdtput -d "$1" "$2" "${target%\?}" 2>/dev/null || true ;;
	*\?=*) fdtput "$1" "$2" "${target%\?}" ;;
	*\[=*) xargs fdtput -t bx "$1" "$2" "${target%\[}" <<<"${value//:/ }" ;;
	*:*=) die "the firmware's stand-in cannot set $3" ;;
	*:[0-9]*=*) set_cell "$1" "$2" "${target%:*}" "${target#*:}" "$value" ;;
	*) fdtput -t s "$1" "$2" "$target" "$value" ;;
	esac
}

# set_parameter DTBO NAME[=VALUE] GPIO-PHANDLE: a parameter is pairs of a phandle and a
# string. A string that ends in = is followed by its value, in which -1 stands for &gpio.
set_parameter()
{
	local value=on bytes target node

	[[ $2 != *=* ]] || value=${2#*=}
	bytes=$(fdtget -t bx "$1" /__overrides__ "${2%%=*}")" "
	while [[ $bytes =~ ^0\ 0\ 0\ ([0-9a-f]+)\ (([0-9a-f]{2}\ )+)0\ (.*) ]]; do
		node=$(node_with_phandle "$1" "0x${BASH_REMATCH[1]}")
		target=" ${BASH_REMATCH[2]% }" bytes=${BASH_REMATCH[4]}
		target=$(printf %b "${target// /\\x}")
		if [[ $target = *= && $bytes =~ ^(ff ff ff ff|0 0 0 ([0-9a-f]+))\ (.*) ]]; then
			target+=$((16#${BASH_REMATCH[2]:-$3})) bytes=${BASH_REMATCH[3]}
		fi
		set_target "$1" "$node" "$target" "$value"
	done
}

# overlay_of_line FOLDER NAME[,PARAMETER...] DTBO [GPIO-PHANDLE]: that overlay, with its parameters.
overlay_of_line()
{
	local words word

	IFS=, read -ra words <<<"$2"
	install -Dm644 "$1/${words[0]}.dtbo" "$3"
	for word in "${words[@]:1}"; do
		set_parameter "$3" "$word" "${4:-0}"
	done
}

# merge_overlay DTB FOLDER NAME[,PARAMETER...]: into that tree.
merge_overlay()
{
	overlay_of_line "$2" "$3" "$1.dtbo" "$(fdtget -t x "$1" "$(fdtget "$1" /__symbols__ gpio)" phandle)"
	fdtoverlay -i "$1" -o "$1" "$1.dtbo"
}

pi_tree()
{
	echo "$KERNEL_DIR/bcm2837-rpi-3-b.dtb"
}

# listed DTB NODE: the pins in its GPIO lists, the lowest first.
listed()
{
	fdtget -d '' "$1" "$2" clk-gpios "$2" data-gpios "$2" stb-gpios | xargs -n3 |
		awk '$1 { print $2 }' | sort -n | xargs
}

# claimed DTB NODE [PULL]: the pins in its pin groups, which must make them inputs, or
# those of them with that brcm,pull.
claimed()
{
	local phandle group

	[ "$(fdtget "$1" "$2" pinctrl-names)" = claim ] || return
	for phandle in $(fdtget "$1" "$2" pinctrl-0); do
		group=$(node_with_phandle "$1" "$phandle")
		[[ $group = "$(fdtget "$1" /__symbols__ gpio)/"* ]] || return
		[ "$(fdtget "$1" "$group" brcm,function)" = 0 ] || return
		[[ -n ${3:-} && $(fdtget -d '' "$1" "$group" brcm,pull) != "$3" ]] ||
			fdtget "$1" "$group" brcm,pins
	done | xargs -n1 | sort -n | xargs
}
