# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The helper's readers of typed lines, of config.txt and of overlay files, under libFuzzer.

SETUP_FUZZ=$BUILD/fuzz/setup

# seed NAME: standard input, after the letter that picks its reader in setup.c.
seed()
{
	{ printf %s "${1:0:1}" && cat; } >"$SETUP_FUZZ/corpus/$1"
}

seed_setup_corpus()
{
	local begin="# tm16xx-gpio begin: 'make uninstall' removes this block" end='# tm16xx-gpio end'

	rm -rf "$SETUP_FUZZ/corpus"
	mkdir "$SETUP_FUZZ/corpus"
	seed typed-commas <<<'tm1638,clk=GPIO5,dio=6,stb2=0x7,digits=3:2:1:0,message=Hi there,retain'
	seed typed-blanks <<<'dtoverlay = TM1637_clock label=a speed=12.5 kHz poll=1s keymap=1 0 0 1c'
	seed typed-others <<<'fd650;label="a";digits=4:message=b:clk=010,speed=100,000 # note'
	printf '%s\r\n' '[pi4]' 'dtoverlay=TM1637: clk=5 # a' 'dtparam=message="b",audio=on' '[none]' \
		'include a' '[all]' device_tree_overlay=tm1641 | seed config-own
	printf '%s\n' dtoverlay=video "$begin" '[all]' dtoverlay=tm1640,retain dtparam=clk=5,spi=on \
		dtoverlay=tm1637-clock "$end" dtparam=width=4,poll=5 dtoverlay= | seed config-block
	printf '%s\n' "$begin" '[all]' dtparam=clk=5 "$end" dtoverlay=tm1640 dtparam=width=4 |
		seed config-moved
	seed overlay <"$BUILD/overlays/tm1637-clock.dtbo"
}

# fuzz_setup OPTION...: libFuzzer's.
fuzz_setup()
{
	local checks='address,undefined -fno-sanitize-recover=all'

	build_helper_in "$SETUP_FUZZ" CC=clang CFLAGS="-g -O1 -fsanitize=fuzzer-no-link,$checks"
	# shellcheck disable=SC2086 # two options
	link_with_helper "$SETUP_FUZZ" fuzzer clang -g -O1 -fsanitize=fuzzer,$checks "$TOP/tests/fuzz/setup.c"
	seed_setup_corpus

	# On DietPi, lines are also taken back into the block.
	mkdir -p "$SETUP_FUZZ/dietpi"
	(cd "$SETUP_FUZZ" && on_scratch_pi ./fuzzer -max_len=8192 -timeout=20 "$@" corpus 2>log) && return
	tail -n 60 "$SETUP_FUZZ/log"
	return 1
}
