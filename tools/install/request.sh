# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Joins the variables that typed.mk passes into one overlay line. The helper validates it.

# The other names for pins that the helper accepts, such as SCLK or CS2
PIN_ALIASES='@(SCLK|SCL|SCK|CLOCK|DIO|DIN|SDA|STROBE|CS)?([2-8])'

# Numbered parameters share one row of the list, such as stb2..stb8.
is_parameter()
{
	grep -qF -e "        $1  " -e "..${1/%[1-7]/8}  " "$SOURCE/dt-bindings/overlays/parameters.txt"
}

# read_request: set LINE. Variables such as ARCH= are meant for make, and are not part of it.
read_request()
{
	local name names

	[ -z "${EXTRA_TARGETS:-}" ] || stop "make takes '$EXTRA_TARGETS' for a target." \
		"If it is part of the overlay line, use quotes: OVERLAY='tm1640,message=Hi there'"

	LINE=${OVERLAY:-}
	read -ra names <<<"${EXTRA_VARIABLES:-}"
	for name in "${names[@]}"; do
		# shellcheck disable=SC2053 # a pattern
		if [ -z "$LINE" ]; then
			! is_parameter "$name" || stop "$name= is a parameter, but there is no OVERLAY." \
				"Name your chip too, as in: sudo make install OVERLAY=tm1640,clk=5"
		elif [[ $name = *[a-z]* || $name = $PIN_ALIASES ]] || is_parameter "$(tr A-Z- a-z_ <<<"$name")"; then
			LINE+=,$name=$(printenv -- "$name")
		else
			echo "warning: $name is not a parameter, so it is not added to the overlay line." >&2
		fi
	done
}
