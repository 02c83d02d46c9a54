# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Completion for tm16xx. Each list comes from the program or from sysfs, so none is kept here.

_tm16xx_labels()
{
	local file

	for file in /sys/bus/platform/drivers/tm16xx-gpio/*/leds/*/message; do
		[ ! -e "$file" ] || basename "${file%/*}"
	done
	"$program" overlays --displays | cut -f1
}

# The overlay line of the display that -d has picked, or of each.
_tm16xx_lines()
{
	local label clk line

	"$program" overlays --displays | while IFS=$'\t' read -r label clk line; do
		[[ -n $display && $display != "$label" && $display != "$clk" ]] || echo "$line"
	done
}

# Prints one choice on each line. Those that end with = need a value.
_tm16xx_choices()
{
	local line

	case ${operands[0]:-}/${#operands[@]}/$previous/$current in
	*/-d/clk* | */--display/clk*) "$program" overlays --displays | cut -f2 ;;
	*/-d/* | */--display/*) _tm16xx_labels ;;
	*/--display=*) _tm16xx_labels | sed 's/^/--display=/' ;;
	*/-*) "$program" "${operands[@]:0:1}" --help | grep -oE -e '--[a-z][a-z-]+' ;;
	/0/*) "$program" --help | sed -nE 's/^  ([a-z]+) .*/\1/p' ;;
	add/1/* | overlays/1/*) "$program" overlays --names ;;
	add/*) "$program" overlays --names -- "${operands[1]%%,*}" ;;
	set/*/overlay=*) "$program" overlays --names | sed 's/^/overlay=/' ;;
	set/*)
		echo overlay=
		_tm16xx_lines | while IFS=, read -r line _; do
			"$program" overlays --names "$line"
		done
		;;
	unset/*) _tm16xx_lines | cut -sd, -f2- | tr , '\n' | cut -d= -f1 ;;
	remove/1/*) _tm16xx_lines | cut -d, -f1 ;;
	esac
}

_tm16xx()
{
	local program=$1 words operands=() previous='' current word display='' kept

	# bash's own list of words is split at each = and :. The dot keeps an empty last word.
	# shellcheck disable=SC2162 # a backslash keeps a blank inside its word
	IFS=$' \t' read -a words <<<"${COMP_LINE:0:COMP_POINT}."
	current=${words[-1]%.}
	for word in "${words[@]:1:${#words[@]}-2}"; do
		case $previous/$word in
		-d/* | --display/*) display=$word ;;
		*/--display=*) display=${word#*=} ;;
		*/-*) ;;
		*) operands+=("$word") ;;
		esac
		previous=$word
	done

	# bash replaces only what follows the last = or :.
	kept=${current%"${current##*[=:]}"}
	COMPREPLY=()
	while IFS= read -r word; do
		[[ $word != "$current"* || $word = "$kept" ]] || COMPREPLY+=("$(printf %q "${word#"$kept"}")")
	done < <(_tm16xx_choices 2>/dev/null | sort -u)
	[[ ${COMPREPLY[*]} != *= ]] || compopt -o nospace
}

complete -F _tm16xx tm16xx
