# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# How the commands read and edit config.txt, on scratch files.

# With "dtoverlay=" before it, this fills a line.
LONG=tm1640,digits=0f:0e:0d:0c:0b:0a:09:08:07:06:05:04:03:02:01:00,label=abcdefghijklmnopqrst

start_with_a_display()
{
	printf %s "$STOCK" >config.txt
	add tm1640
}

remove_all_leaves()
{
	remove_all
	is config.txt "$1"
}

# takes_gpio_5 true|false TEXT: whether a config.txt with that text has a display on that pin.
takes_gpio_5()
{
	printf '%b\n' "$2" | tee config.txt
	if $1; then
		fails_with "line [0-9], already has dtoverlay=tm1637" add tm1640,clk=5,data=7
	else
		add tm1640,clk=5,data=7
	fi
}

test_the_line_goes_into_an_all_section_once_and_the_old_file_is_kept()
{
	local before

	start_with_a_display
	is config.txt "$STOCK$BEGIN"$'\n[all]\ndtoverlay=tm1640\n'"$END"$'\n'
	is config.txt.tm16xx-backup "$STOCK"

	add tm1642,clk=5,data=6,stb=13
	before=$(stat -c '%n %i %y' ./config.txt*)
	add tm1640
	add tm1642,clk=5,data=6,stb=13
	same "$(stat -c '%n %i %y' ./config.txt*)" "$before"
}

test_files_as_people_save_them_come_back_byte_for_byte()
{
	local text

	for text in "$STOCK" "${STOCK//$'\n'/$'\r\n'}" "${STOCK%$'\n'}" $'a=1\r\nb=2' '' $'\n\n' \
		$'\xef\xbb\xbf'"$STOCK" $'# caf\xe9 \\n * $x &\n' $'a=1\nb=2\r\n'; do
		printf %s "$text" >config.txt
		add tm1640
		add tm1640,width=4
		cmp -n "$(printf %s "$text" | wc -c)" config.txt <(printf %s "$text")
		grep -a $'^dtoverlay=tm1640,width=4\r\\?$' config.txt
		remove_all_leaves "$text"
		same "$(config_files)" ./config.txt
	done
}

test_new_lines_end_as_the_files_own_do()
{
	printf 'a=1\r\n' >config.txt
	add tm1640
	same "$(grep -c $'\r$' config.txt)" 5
}

test_an_overlay_replaces_one_on_any_of_its_pins_and_joins_the_others()
{
	block dtoverlay=tm1638,stb2=26,stb3=27 >config.txt
	add tm1640,clk=5,data=6,data2=7
	add tm1637,clk=27,data=22
	same "$(overlay_lines)" "dtoverlay=tm1637,clk=27,data=22 dtoverlay=tm1640,clk=5,data=6,data2=7"
}

test_a_long_line_goes_on_in_dtparam_lines()
{
	: >config.txt
	add $LONG,rotate=180,clk=5
	same "$(overlay_lines)" "dtoverlay=$LONG dtparam=rotate=180,clk=5"
	same "$(wc -L <config.txt)" 98
	add tm1640,clk=5,data=6
	same "$(overlay_lines)" dtoverlay=tm1640,clk=5,data=6
	fails_with "message is too long" add "tm1640,message=$(printf %090d 0)"
}

test_the_users_own_line_is_never_doubled_or_changed()
{
	as_model '4 Model B'
	printf 'dtoverlay=tm1640 \r\n[pi5]\r\ndtoverlay=tm1637,clk=5,data=6\r\n' | tee before >config.txt
	add tm1640
	fails_with "already has dtoverlay=tm1640 on one of these pins" add tm1642,clk=4
	cmp before config.txt

	add tm1637,clk=5,data=6
	same "$(grep -c tm1637 config.txt)" 2
}

test_a_line_counts_in_each_section_that_may_apply_to_this_pi()
{
	local model section counts

	while IFS='|' read -r model section counts; do
		as_model "$model"
		takes_gpio_5 "$counts" "$section\ndtoverlay=tm1637,clk=5"
	done <<-'EOF'
	4 Model B|[pi4]|true
	4 Model B|[PI4] # mine|true
	4 Model B|[cm4]|false
	4 Model B|[pi5]\n[pi4]|true
	4 Model B|[pi4]\n[gpio4=1]|true
	4 Model B|[pi5]\n[gpio4=1]|false
	4 Model B|[pi5]\n[board-type=0x11]|true
	4 Model B|[none]\n[pi4]|false
	4 Model B|[none]\n[all]|true
	400|[pi4]|true
	Compute Module 5|[pi5]|true
	3 Model B|[pi3+]|false
	3 Model B Plus|[pi3+]|true
	Zero 2 W|[pi0w]|true
	Zero|[pi0w]|false
	of the future|[pi6]|true
	EOF
}

test_a_line_counts_in_an_included_file_and_a_folder_or_a_pipe_has_none()
{
	as_model '4 Model B'
	printf 'include user.txt\r\ninclude missing.txt\r\n[pi5]\r\ninclude other.txt\r\n' >config.txt
	mkfifo pipe
	printf 'include %s\n' . pipe user.txt more.txt >user.txt
	echo dtparam=data=6 >>user.txt
	echo dtoverlay=tm1637,clk=5 >more.txt
	echo dtoverlay=tm1637 >other.txt
	on_scratch_pi timeout 10 tm16xx add --replace tm1640
	fails_with "more.txt, line 1, already has dtoverlay=tm1637,clk=5,data=6" add tm1640,clk=6
}

test_a_comment_at_the_end_of_our_line_is_kept()
{
	block 'dtoverlay=tm1640,data=25 # hall' >config.txt
	add tm1640,data=25
	add tm1642,clk=22,stb=26
	same "$(overlay_lines)" "dtoverlay=tm1640,data=25 # hall dtoverlay=tm1642,clk=22,stb=26"

	# A line that is rewritten leaves its comment on a line of its own.
	tm16xx set -d clk=23 width=4
	same "$(grep -A1 tm1640 config.txt)" $'dtoverlay=tm1640,data=25,width=4\n# hall'
}

# What DietPi's update does: each dtoverlay line goes to the end, commented or not.
move_lines_to_the_end()
{
	local pattern='^[[:blank:]#]*dtoverlay='

	{ grep -v "$pattern" config.txt && grep "$pattern" config.txt; } >moved
	mv moved config.txt
}

test_lines_that_were_moved_out_of_the_block_are_still_ours()
{
	local line others=$'dtoverlay=w1-gpio\n#dtoverlay=spi1-1cs\n'

	mkdir dietpi
	printf %s "$others$STOCK" >config.txt
	add tm1637,clk=7,data=8
	add $LONG,clk=5,data=6
	move_lines_to_the_end
	add tm1637,clk=7,data=9
	same "$(overlay_lines)" "dtparam=audio=on dtoverlay=tm1637,clk=7,data=9 dtoverlay=$LONG\
 dtparam=clk=5,data=6 dtoverlay=w1-gpio"

	# One of these lines could be the user's, so the backup keeps them.
	move_lines_to_the_end
	cp config.txt before
	remove_all_leaves "$STOCK"$'[all]\n'"$others"
	cmp before config.txt.tm16xx-backup

	# A line below the block is the user's if the block still has one, and on any other system.
	for line in dtoverlay=tm1640 ''; do
		{ block $line && echo dtoverlay=tm1650,clk=5; } >config.txt
		remove_all_leaves $'dtoverlay=tm1650,clk=5\n'
		rm -rf dietpi
	done
}

test_on_volumio_the_block_is_in_the_file_that_updates_keep()
{
	local volumio=$'### DO NOT EDIT THIS FILE ###\ninclude userconfig.txt\ndtoverlay=tm1637,clk=5,data=6\n'

	printf %s "$volumio" >config.txt
	fails_with "/config.txt, line 3, already has" add tm1640,clk=5
	add tm1640
	is userconfig.txt "$(block dtoverlay=tm1640)"$'\n'

	# Where an older release put it, it cannot leave a user's parameter behind.
	{ cat userconfig.txt && echo dtparam=retain; } >>config.txt
	printf a=1 >userconfig.txt
	holds "$(add tm1640 2>&1)" "update will erase"
	sed -i /retain/d config.txt
	tm16xx set -d clk=23 width=4
	is config.txt "$volumio"
	grep -x dtoverlay=tm1640,width=4 userconfig.txt
	remove_all
	is userconfig.txt a=1
}

test_a_commented_line_and_the_section_of_later_lines_are_kept()
{
	start_with_a_display
	sed -i 's/^dtoverlay/#&/' config.txt
	echo dtparam=spi=on >>config.txt
	add tm1642
	remove_all_leaves "$STOCK"$'#dtoverlay=tm1640\n[all]\ndtparam=spi=on\n'
}

test_a_file_that_cannot_be_edited_safely_is_refused()
{
	local cause text

	while IFS='|' read -r cause text; do
		printf %b "$text" | tee before >config.txt
		fails_with "$cause" add tm1640
		fails_with "$cause" remove_all
		cmp before config.txt
	done <<-EOF
	not as UTF-16|\\xff\\xfea\\x00\\n\\x00
	CR alone|a=1\\rb=2\\r
	is missing from|$BEGIN\\n[all]\\ndtoverlay=tm1640\\n
	'dtparam=spi=on' inside|$BEGIN\\n[all]\\ndtoverlay=tm1640\\ndtparam=spi=on\\n$END\\n
	'dtoverlay=w1-gpio' inside|$BEGIN\\n[all]\\ndtoverlay=w1-gpio\\n$END\\n
	EOF
}

test_a_link_and_a_mode_survive()
{
	printf %s "$STOCK" >real.txt
	chmod 750 real.txt
	ln -s real.txt config.txt
	add tm1640
	same "$(stat -c '%F %a' config.txt real.txt | xargs)" "symbolic link 777 regular file 750"
	grep -x dtoverlay=tm1640 real.txt
}

test_each_way_to_write_a_line_counts_as_the_documentation_says()
{
	local text counts

	as_model '4 Model B'
	while IFS='|' read -r counts text; do
		takes_gpio_5 "$counts" "$text"
	done <<-EOF
	true|\\xef\\xbb\\xbfdtoverlay=tm1637,clk=5
	true|device_tree_overlay=tm1637\\ndevice_tree_param=clk=5
	true|dtoverlay=TM1637:clk=5
	true|dtoverlay=tm1637, clk=5
	true|dtoverlay=tm1637,dio=5
	true|dtoverlay=tm1637\\ndtparam=data=9,din=5
	false|dtoverlay=tm1637,data=5,din=8
	true|dtoverlay=tm1637,data=0x5 # clock
	false|dtoverlay=tm1637 # clock, data=5
	false|dtoverlay=tm1637\\ndtoverlay=\\ndtparam=clk=5
	false|dtoverlay=tm1637\\n[pi5]\\ndtparam=clk=5
	true|dtoverlay=tm1637\\n[pi5]\\ndtoverlay=w1-gpio\\n[all]\\ndtparam=clk=5
	true|dtoverlay=tm1637,message=$(printf %067d 0),clk=51
	false|dtoverlay=tm1637,message=$(printf %066d 0),clk=51
	EOF
}

test_a_users_parameter_below_the_block_stays_with_its_display()
{
	{ block dtoverlay=tm1640 && echo dtparam=width=4,i2c_arm=on; } >config.txt
	add tm1637,clk=5,data=6
	same "$(overlay_lines)" "dtoverlay=tm1637,clk=5,data=6 dtoverlay=tm1640 dtparam=width=4,i2c_arm=on"

	same "$(tm16xx set -n -d clk=23 retain)" dtoverlay=tm1640,width=4,retain
	add tm1640,retain
	holds "$(overlay_lines)" " dtoverlay=tm1640,retain dtparam=width=4,i2c_arm=on"
	holds "$(refusal "config.txt, line 6, gives this display width=4" set -d clk=23 width=6)" \
		"  dtparam=width=6,i2c_arm=on"
	fails_with "Take width=4 out" tm16xx unset -d clk=23 width
	fails_with "Take width=4 out" add tm1637-clock
	fails_with "already has width=4" tm16xx set -d clk=23 overlay=tm1637-clock

	# With its own display gone, it must not reach another.
	tm16xx remove -d clk=23
	add tm1642,clk=7,data=8
	same "$(overlay_lines)" "dtoverlay=tm1637,clk=5,data=6 dtoverlay=tm1642,clk=7,data=8\
 dtoverlay= dtparam=width=4,i2c_arm=on"
	remove_all_leaves $'dtparam=width=4,i2c_arm=on\n'
}

test_a_users_parameter_that_does_not_always_apply_stays_with_its_display()
{
	local filter

	as_model '4 Model B'
	for filter in pi5 tryboot gpio4=1; do
		{ block dtoverlay=tm1640,width=6 && printf '[%s]\ndtparam=width=4\n' $filter; } >config.txt
		tm16xx set retain
		add tm1640,clk=7,data=8
		same "$(overlay_lines)" \
			"dtoverlay=tm1640,clk=7,data=8 dtoverlay=tm1640,width=6,retain dtparam=width=4"
	done
}

test_os_prefix_counts_for_overlays_only_if_their_readme_is_there()
{
	: >config.txt
	printf 'next/\0' | install -D /dev/stdin sys/firmware/devicetree/base/chosen/os_prefix
	install -D /dev/null next/overlays/tm1640.dtbo
	add tm1640
	touch next/overlays/README
	fails_with "next/overlays/tm1637.dtbo does not exist" add tm1637
}

test_another_drivers_overlay_with_a_name_like_ours_is_not_a_display()
{
	mkdir overlays
	cp "$BUILD/overlays/tm1640.dtbo" overlays
	dtc -q -o overlays/tm1637-other.dtbo - <<<'/dts-v1/; / { };'
	echo dtoverlay=tm1637-other,gpio=3 >config.txt
	tm16xx add tm1640
	tm16xx remove
	is config.txt $'dtoverlay=tm1637-other,gpio=3\n'
}

test_a_users_parameter_does_not_fall_to_the_overlay_above()
{
	local line

	mkdir overlays
	dtc -q -o overlays/video.dtbo - <<<'/dts-v1/; / { __overrides__ { audio = <0>, "=1"; }; };'

	for line in "dtoverlay= dtparam=audio=off" dtparam=spi=on; do
		{ echo dtoverlay=video && block dtoverlay=tm1640 && echo "${line#* }"; } >config.txt
		remove_all
		same "$(overlay_lines)" "dtoverlay=video $line"
	done
}

test_a_users_parameter_on_one_of_our_lines_is_kept()
{
	block dtoverlay=tm1640 dtparam=width=4,i2c_arm=on | tee before >config.txt
	remove_all_leaves $'dtparam=i2c_arm=on\n'

	cp before config.txt
	tm16xx set width=6
	is config.txt "$(block dtoverlay=tm1640,width=6)"$'\ndtparam=i2c_arm=on\n'

	# So is one on a line that DietPi has moved.
	mkdir dietpi
	{ block && printf 'dtoverlay=tm1640\ndtparam=width=4,i2c_arm=on\n'; } >config.txt
	remove_all_leaves $'dtparam=i2c_arm=on\n'
}

test_blanks_after_our_lines_and_text_after_a_marker_do_no_harm()
{
	printf %s "$STOCK" >config.txt
	block dtoverlay=tm1640,label=hall dtparam=width=4 | sed 's/$/ \t/' >>config.txt
	same "$(tm16xx set -n -d hall retain)" dtoverlay=tm1640,label=hall,width=4,retain
	remove_all_leaves "$STOCK"

	block dtoverlay=tm1640 | sed '$s/$/ dtparam=spi=on/' >config.txt
	tm16xx set 'message=Hi  '
	same "$(tm16xx set -n retain)" 'dtoverlay=tm1640,message=Hi  ,retain'
	remove_all_leaves $'# dtparam=spi=on\n'
}

test_a_backup_that_has_lost_its_end_marker_is_kept()
{
	block dtoverlay=tm1640 >config.txt
	block dtoverlay=tm1637 | sed '$d' >config.txt.tm16xx-backup
	holds "$(remove_all)" "Keeping /boot/config.txt.tm16xx-backup"
	is config.txt ''
}

# A reader whose time grew with the square of the size would take hours.
test_a_large_file_is_quick_and_a_larger_one_is_refused()
{
	block dtoverlay=tm1640 >config.txt
	awk 'BEGIN { for (i = 0; i < 50000; i++)
		printf "# note\ndtparam=p%d=1\n[pi%d]\ndtoverlay=other%d\n[all]\ngpu_mem=1\n", i, i % 6, i % 99
	}' >>config.txt
	[ "$(wc -c <config.txt)" -gt 3000000 ]
	on_scratch_pi bash -c 'ulimit -t 10 -v 100000 && tm16xx set width=4'
	grep -x dtoverlay=tm1640,width=4 config.txt

	tail -n+5 config.txt >more.txt
	echo include more.txt >>config.txt
	fails_with "limit is 4 MiB" add tm1640
	printf %4194300s '' >config.txt
	fails_with "With this change.* 4 MiB" add tm1640
	truncate -s 1G config.txt
	fails_with "limit is 4 MiB" add tm1640

	printf 'dtoverlay=tm1640\n%.0s' {1..300} >config.txt
	fails_with "more than 256 displays" add tm1640
}

# The installers of 0.1.0, 0.2.0 and 0.3.0 each write just this, after a last line with no end.
test_the_block_of_each_release_can_be_changed()
{
	printf %s "$STOCK" >config.txt
	cat >>config.txt <<-EOF
	# tm16xx-gpio begin: 'make uninstall' removes this block and the line end before it
	[all]
	dtoverlay=tm1642,width=4,message=Hi there
	dtoverlay=$LONG
	dtparam=rotate=180,clk=5,data=6
	# tm16xx-gpio end
	EOF
	tm16xx add tm1638 clk=7 data=8 stb=9 label=keys
	tm16xx set -d display brightness=2
	tm16xx unset -d abcdefghijklmnopqrst digits
	same "$(overlay_lines)" "dtparam=audio=on dtoverlay=tm1642,width=4,message=Hi there,brightness=2\
 dtoverlay=tm1640,label=abcdefghijklmnopqrst,rotate=180,clk=5,data=6\
 dtoverlay=tm1638,clk=7,data=8,stb=9,label=keys"
	tm16xx remove tm1642
	remove_all_leaves "${STOCK%$'\n'}"
}

test_debians_own_file_gets_each_change_too()
{
	echo '# see /etc/default/raspi-firmware-custom' >config.txt
	add tm1640
	rm default/*
	add tm1640
	grep -x dtoverlay=tm1640 default/raspi-firmware-custom
	add tm1637,clk=5,data=6
	tm16xx set -d clk=23 clk=7 data=8
	fails_with "Cannot replace /etc/default/raspi-firmware-custom: Input/output" on_scratch_pi \
		strace -e inject=/^rename:error=EIO:when=4 tm16xx set -d clk=5 width=2
	ln -s /dev/full default/raspi-firmware-custom.tm16xx-new
	fails_with "Cannot write /etc/default/raspi-firmware-custom: No space" tm16xx remove tm1637
	same "$(config_files)" "./config.txt ./config.txt.tm16xx-backup"
	tm16xx remove tm1637

	# A misspelt line gets the default pins, which another display may have.
	sed -i '/^dtoverlay/a dtoverlay=tm1637,clk=7,dat=9' config.txt default/*custom
	tm16xx remove tm1637,clk=7
	is default/raspi-firmware-custom "$(block dtoverlay=tm1640,clk=7,data=8)"$'\n'
	remove_all
	silent cat default/*
}

test_the_file_is_found_where_the_firmware_reads_it()
{
	fails_with "Mount the boot partition" add tm1640
	remove_all

	mkdir firmware
	ln -s "$BUILD/overlays" firmware/overlays
	echo 'The file you are looking for has moved to /boot/firmware/config.txt' | tee before >config.txt
	fails_with "no config.txt" add tm1640
	: >firmware/config.txt
	add tm1640
	cmp before config.txt
	grep -x dtoverlay=tm1640 firmware/config.txt

	holds "$(fails_with "sudo mount -o remount,rw /boot/firmware" on_scratch_pi sh -c '
		mount --bind -o ro /boot/firmware /boot/firmware && tm16xx set -n width=4 &&
		tm16xx set width=4')" dtoverlay=tm1640,width=4
}

# fail_in_turn 'WRAPPER' ARGUMENT...: runs tm16xx again and again, with FAIL_AT counting up, until
# the wrapper has nothing left to break. It runs on the scratch Pi.
fail_in_turn()
{
	local old new said result

	old=$(<config.txt)
	tm16xx "${@:2}"
	new=$(<config.txt)
	for ((FAIL_AT = 1; ; FAIL_AT++)); do
		echo "$old" >config.txt
		echo lost=1 >config.txt.tm16xx-backup
		said=$(eval "FAIL_AT=$FAIL_AT exec $1 tm16xx ${*:2} 2>&1") && result=ok || result=failed
		case $result:$said:$(<config.txt):$(<config.txt.tm16xx-backup) in
		failed:*:"$old":lost=1) ;;
		*"No file has changed"*) false ;;
		*:"$new":lost=1 | *:"$new:$old" | failed:*:"$old:$old") ;;
		*) false ;;
		esac || die "$* at $FAIL_AT: $said"
		[[ $said =~ INJECTED|SIGKILL ]] || break
	done
	echo "$old" >config.txt
	[ $FAIL_AT -gt 1 ]
}

# shellcheck disable=SC2016 # fail_in_turn expands it
test_each_failure_and_each_kill_leaves_the_old_file_or_the_new()
{
	local fault run=(on_scratch_pi bash -ec "$(declare -f fail_in_turn die)"'; fail_in_turn "$@"' -)

	{ printf '#%09000d\n' 0 && block dtoverlay=tm1640 && echo a=1; } >config.txt
	for fault in {write,/^rename,fsync}:{signal=KILL,error=EIO} {read,close}:error=EIO; do
		"${run[@]}" "strace -e trace=${fault%:*} -e inject=$fault:when=\$FAIL_AT" set width=4
	done
	gcc -shared -fPIC -o no-memory.so "$HERE/no-memory.host.c"
	touch config.txt.tm16xx-new
	"${run[@]}" "env LD_PRELOAD=./no-memory.so" remove --all
	test ! -e config.txt.tm16xx-new
}

test_commands_at_the_same_time_lose_nothing()
{
	local pin

	start_with_a_display
	for pin in {2..20..2}; do
		tm16xx add tm1640 clk="$pin" data=$((pin + 1)) label=d"$pin" &
	done
	tm16xx set -d display width=4 &
	tm16xx set -d display retain &
	wait
	same "$(grep -c ^dtoverlay=tm1640,clk config.txt)" 10
	grep -xE 'dtoverlay=tm1640,(width=4,retain|retain,width=4)' config.txt
}

setup()
{
	need strace
	build_scratch_pi
}
