# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The overlays and the binding, as config.txt lines and device trees rely on them.

NODE=/display@17

# Each name that a user's line or tree can hold, and what a parameter sets.
offered_names()
{
	local overlay name parameter

	for overlay in "$BUILD"/overlays/*.dtbo; do
		name=$(basename "$overlay" .dtbo)
		for parameter in $(fdtget -p "$overlay" /__overrides__); do
			echo "overlay $name $parameter"
		done
	done
	sed -n 's/^\t*\([a-z_]*\) = <&display>, "\([a-z,-]*\).*/parameter \1 \2/p' \
		"$TOP/dt-bindings/overlays/display.dtsi"
	sed -n '/^properties:/,/^required:/{
		s/^ *- \([a-z]*,[a-z0-9]*\)$/compatible \1/p
		s/^\(  \|          \)\([a-z,-]*\):$/property \2/p
	}' "$TOP"/Documentation/devicetree/bindings/auxdisplay/*.yaml
	sed -n 's/^#define \(TM16XX_[A-Z]*\)(.*/macro \1/p' "$TOP"/dt-bindings/auxdisplay/*.h
}

# Each line of released.txt stands for all that its braces expand to.
test_no_released_name_is_gone()
{
	local line

	offered_names >offered
	grep -v '^#' "$HERE/released.txt" | while read -r line; do
		eval "printf '%s\n' ${line// /\\ }"
	done >released
	[ "$(wc -l <released)" -gt 300 ]
	same "$(grep -vxFf offered released || true)" ""
}

test_each_applies_to_a_pi_through_fdtoverlay()
{
	local overlay name pulled

	for overlay in "$BUILD"/overlays/*.dtbo; do
		name=$(basename "$overlay" .dtbo)
		fdtoverlay -i "$(pi_tree)" -o merged.dtb "$overlay"
		same "$(fdtget merged.dtb $NODE compatible | cut -d, -f2)" "${name%%-*}"
		same "$(claimed merged.dtb $NODE)" "$(listed merged.dtb $NODE)"
		pulled=$(sed -nE 's/^#define (KEYS|ACKNOWLEDGES)$/24/p' "$TOP/dt-bindings/overlays/$name.dtso")
		same "$name: $(claimed merged.dtb $NODE 2)" "$name: $pulled"
		same "$(fdtget merged.dtb $NODE clk-gpios)" \
			"$(fdtget merged.dtb "$(fdtget merged.dtb /__symbols__ gpio)" phandle) 23 0"
	done
}

test_each_has_a_readme_entry_with_all_of_its_parameters()
{
	local overlay name entry

	for overlay in "$BUILD"/overlays/*.dtbo; do
		name=$(basename "$overlay" .dtbo)
		entry=$(sed -n "/^Name:   $name\$/,/^\$/p" "$BUILD/overlays/README")
		holds "$entry" $'\n'"Info:   "
		holds "$entry" $'\n'"Load:   dtoverlay=$name,<param>=<val>"$'\n'"Params: clk "
		same "$(sed -n '/^Params/,$s/^.\{8\}\([a-z_0-9.]\+\) .*/\1/p' <<<"$entry" | sort)" \
			"$(fdtget -p "$overlay" /__overrides__ |
				sed -E 's/^(stb|data)2$/&..\18/; s/^field1$/&..field8/; /^[a-z]+[2-8]$/d' | sort)"
	done
	same "$(grep '.\{81\}' "$BUILD/overlays/README" || true)" ""
}

test_every_parameter_reaches_its_property()
{
	local parameter type property value node actual tried=()

	while read -r parameter type property value; do
		merged tm1642 "$parameter"
		node=$(fdtget -l merged.dtb / | grep ^display@)
		actual=$(fdtget -t "$type" merged.dtb "/$node" "$property")
		[[ $property != *-gpios ]] || actual=${actual#* }
		same "$parameter: $actual" "$parameter: $value"
		tried+=("${parameter%=*}")
	done <<-EOF
	clk=5 u clk-gpios 5 0
	data=6 u data-gpios 6 0
	dio=7 u data-gpios 7 0
	din=8 u data-gpios 8 0
	stb=13 u stb-gpios 13 1
	label=clock s label clock
	width=4 u display-width-chars 4
	brightness=0 u default-brightness 0
	max_brightness=5 u max-brightness 5
	trigger=timer s linux,default-trigger timer
	message=12.34 s titanmec,boot-message 12.34
	message= s titanmec,boot-message
	retain x retain-state-shutdown
	speed=100000 u clock-frequency 100000
	refresh=0 u titanmec,refresh-interval-ms 0
	rotate=180 u rotation 180
	digits=02:01:00 bx titanmec,digit-order 2 1 0
	segments=0d:00:01:02:03:04:05 bx titanmec,segment-order d 0 1 2 3 4 5
	anode x titanmec,common-anode
	matrix=on x titanmec,matrix
	keymap=01:00:00:1c:00:07:00:01 x linux,keymap 100001c 70001
	poll=50 u poll-interval 50
	debounce=0 u debounce-delay-ms 0
	autorepeat x autorepeat
	separate x titanmec,separate
	align=right s titanmec,align right
	kernel_font x titanmec,kernel-font
	keyboard x titanmec,keyboard
	icons=04:00:04:0d bx titanmec,icons 4 0 4 d
	colon_after=2 u titanmec,colon-after 2
	field1=12 u titanmec,fields 12
	scroll_mode=ticker s titanmec,scroll-mode ticker
	scroll_step_ms=250 u titanmec,scroll-step-ms 250
	scroll_gap=3 u titanmec,scroll-gap 3
	scroll_pause_ms=900 u titanmec,scroll-pause-ms 900
	EOF
	same "$(printf '%s\n' "${tried[@]}" | sort -u)" \
		"$(fdtget -p "$BUILD/overlays/tm1642.dtbo" /__overrides__ | grep -v '[2-8]$' | sort)"
}

# merged NAME PARAMETER...: ./merged.dtb
merged()
{
	skip_without dtmerge
	dtmerge "$(pi_tree)" merged.dtb "$BUILD/overlays/$1.dtbo" "${@:2}"
}

test_eight_modules_are_listed_and_claimed_in_any_order()
{
	local gpio

	gpio=$(fdtget "$(pi_tree)" "$(fdtget "$(pi_tree)" /__symbols__ gpio)" phandle)
	merged tm1638 stb8=8 stb2=2 stb7=7 stb3=3 stb=1 stb5=5 stb4=4 stb6=6 data=10 clk=9
	same "$(fdtget merged.dtb /display@9 stb-gpios)" "$(printf "$gpio %s 1\n" {1..8} | xargs)"
	same "$(claimed merged.dtb /display@9)" "$(echo {1..10})"
	same "$(claimed merged.dtb /display@9 2)" 10

	merged tm1637 dio=1 data2=2 data3=3 data4=4 data5=5 data6=6 data7=7 data8=8
	same "$(fdtget merged.dtb $NODE data-gpios)" "$(printf "$gpio %s 0\n" {1..8} | xargs)"
	same "$(claimed merged.dtb $NODE)" "$(echo {1..8}) 23"
	same "$(claimed merged.dtb $NODE 2)" "$(echo {1..8})"
}

test_eight_fields_are_listed_in_any_order()
{
	merged tm1637-clock field8=8 field2=2 field7=7 field1=1 field3=3 field5=5 field4=4 field6=6
	same "$(fdtget merged.dtb $NODE titanmec,fields)" "$(echo {1..8})"
	merged tm1640 field3=4
	same "$(fdtget merged.dtb $NODE titanmec,fields)" "0 0 4"
}

test_a_skipped_number_leaves_a_hole_and_claims_no_pin()
{
	merged tm1640 data4=7
	same "$(fdtget merged.dtb $NODE data-gpios | cut -d' ' -f4-9)" "0 0 0 0 0 0"
	same "$(claimed merged.dtb $NODE)" "7 23 24"
}

test_only_a_key_parameter_gives_keys_to_a_module_without_buttons()
{
	local name parameter

	for name in tm1637-clock tm1637-6digit; do
		merged $name brightness=8
		fdtget merged.dtb $NODE titanmec,no-keys
		for parameter in keyboard keymap=00:00:00:1c poll=50 debounce=0 autorepeat; do
			merged $name $parameter
			fails_with NOTFOUND fdtget merged.dtb $NODE titanmec,no-keys
		done
	done
}

test_the_firmwares_stand_in_makes_the_same_tree()
{
	local words=(tm1637-6digit clk=32 din=33 data2=5 data3=6 keyboard label=pad brightness=2)

	cp "$(pi_tree)" ours.dtb
	merge_overlay ours.dtb "$BUILD/overlays" "$(IFS=, && echo "${words[*]}")"
	merged "${words[@]}"
	# dtmerge adds two aliases to every tree.
	diff -I i2c_ <(dtc -qs -O dts ours.dtb) <(dtc -qs -O dts merged.dtb)
}

test_parameters_override_a_modules_wiring()
{
	merged tm1638-qyf digits=00:01 anode=off
	same "$(fdtget -t bx merged.dtb $NODE titanmec,digit-order)" "0 1"
	fails_with NOTFOUND fdtget merged.dtb $NODE titanmec,common-anode
}
