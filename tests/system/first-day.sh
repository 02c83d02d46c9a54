# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A new user's first day, with the commands that the manual prints. Each step
# builds on the last.

STOCK_CONFIG=$'dtparam=audio=on\n\n[cm4]\notg_mode=1'
OWN_OVERLAY=dt-bindings/overlays/tm1640b-timer.dtso
DISPLAY_DIR=/sys/class/leds/display
# Each name on both partitions, but for what the system itself keeps and logs.
ALL_FILES='find / /boot/firmware -xdev \( -path /var/log -o -path /var/tmp -o -path /var/cache \
	-o -path /var/lib/systemd -o -path /var/lib/sudo -o -path /var/backups \) -prune -o -print |
	sort -u'

# code_block PAGE PATTERN: the first block of commands on the page that matches.
code_block()
{
	awk -v pattern="$2" '
		/^```/ && inside && block ~ pattern { printf "%s", block; found = 1; exit }
		/^```/ { inside = !inside; block = ""; next }
		{ block = block $0 "\n" }
		END { exit !found }' "$TOP/$1"
}

in_clone()
{
	as_user pi "cd clone; $1"
}

# chip_has CHIP PIECE...: in what it has made of its pins so far. It must have seen no fault.
chip_has()
{
	local seen piece

	seen=$(on_system 'cat /sys/kernel/debug/tm16xx-model/0/state' |
		"$BUILD/host/replay" state "$1") || { echo "$seen"; return 1; }
	for piece in "${@:2}"; do
		holds "$seen" "$piece" || return
	done
}

# systemd does not wait for udev to load modules.
it_comes_up_with_no_failed_unit()
{
	same "$(await_reply 1)" running
	on_system 'udevadm settle --timeout=600'
}

the_readmes_first_commands_install_and_add_a_display()
{
	on_system "$ALL_FILES >/var/log/files"
	in_clone "$(code_block README.md 'git clone' | grep ^sudo)"
	holds "$(in_clone "$(code_block README.md 'tm16xx add')")" "Reboot to start the display"
	holds "$(on_system 'dkms status')" "tm16xx-gpio/$(source_version), $(kernel_release), aarch64: installed"
}

the_manual_adds_a_user_and_enables_the_clock()
{
	in_clone "$(code_block Documentation/install.md adduser)"
	in_clone "$(code_block Documentation/install.md 'enable --now')"
}

the_module_loads_by_itself()
{
	same "$(on_system 'cat /sys/module/tm16xx_gpio/version')" "$(source_version)"
	holds "$(on_system 'cat /sys/kernel/debug/pinctrl/model-gpio/pinmux-pins')" "(gpio23): display@17"
}

chip_has_the_time()
{
	local font=(3f 06 5b 4f 66 6d 7d 07 7f 6f) now

	now=$(on_system 'date +%H%M')
	chip_has tm1640 "ram: ${font[${now:0:1}]} $(printf %x $((0x${font[${now:1:1}]} | 0x80)))\
 ${font[${now:2:1}]} ${font[${now:3:1}]} 00"
}

the_clock_starts_at_boot_and_shows_the_time()
{
	# The service tries again every five seconds until the display is there.
	eventually chip_has_the_time
	same "$(on_system 'systemctl is-active tm16xx-clock')" active
	on_system 'systemctl stop tm16xx-clock'
}

a_member_of_gpio_uses_the_display_as_the_readme_says()
{
	holds "$(in_clone "$(code_block README.md 'tm16xx test')")" "$DISPLAY_DIR: tm1640"
	eventually chip_has tm1640 "ram: 06 db 4f 66 00" "brightness: 8"
}

the_manual_gives_the_thread_a_real_time_priority()
{
	in_clone "$(code_block Documentation/development/performance.md chrt)"
	holds "$(on_system 'ps -o cls= -C tm16xx/display')" FF
}

another_user_cannot_write()
{
	fails_with "message: Permission denied" as_user guest "echo 8888 >$DISPLAY_DIR/message"
	fails_with "brightness: Permission denied" as_user guest "echo 0 >$DISPLAY_DIR/brightness"
	eventually chip_has tm1640 "ram: 06 db 4f 66 00"
}

make_remove_darkens_the_display_and_takes_its_line_out()
{
	in_clone "$(code_block Documentation/install-reference.md 'make remove')"
	same "$(on_system 'ls /sys/class/leds; cat /boot/firmware/config.txt')" "$STOCK_CONFIG"
	eventually chip_has tm1640 "brightness: 0"
}

the_manual_installs_an_overlay_of_ones_own()
{
	local source

	source=$(code_block Documentation/boards.md 'display.dtsi')
	in_clone "echo ${source@Q} >$OWN_OVERLAY"
	holds "$(in_clone "$(code_block Documentation/boards.md OVERLAY=tm1640b-timer)")" Reboot
}

that_overlay_lights_its_linked_leds()
{
	# The clock is still enabled, and would write over the text.
	on_system 'systemctl stop tm16xx-clock'
	in_clone "$(code_block Documentation/boards.md timer/message)"
	eventually chip_has tm1640b "ram: 00 8b 00 00 5f 5b da fa de 73 5b 8b 09 09 77 73"
	in_clone "rm $OWN_OVERLAY; sudo tm16xx remove"
}

the_manual_sets_up_a_keypad()
{
	holds "$(in_clone "$(code_block Documentation/keys.md hwdb)")" "Reboot to replace"
}

# The last key is Enter, which ends the line that the console hands to its reader.
all_16_keys_type_on_the_console()
{
	# shellcheck disable=SC2016 # for the guest's shell
	same "$(on_system 'chvt 8; exec 3</dev/tty8
		for k in 1 2; do for ks in {1..8}; do LD_LIBRARY_PATH=/opt/rig /opt/rig/press $k $ks; done; done
		timeout 10 head -n1 <&3')" '789/456*123-0.+'
}

the_keypad_is_a_keyboard_and_no_joystick()
{
	local properties

	on_system 'modprobe joydev; udevadm settle'
	same "$(on_system 'ls /dev/input | grep -e event -e js')" event0
	properties=$(on_system 'udevadm info /dev/input/event0')
	holds "$properties" ID_INPUT_KEY=1
	[[ $properties != *JOYSTICK* ]]
}

the_kernel_has_not_complained()
{
	local log

	log=$(on_system dmesg)
	holds "$log" "Linux version"
	! grep -E -A40 "$KERNEL_TROUBLE" <<<"$log"
}

# What remains is the user's own, DKMS's signing key, and what sudo and the account
# tools keep.
uninstall_leaves_nothing()
{
	local changed

	in_clone "sudo deluser pi gpio; sudo make uninstall"
	changed=$(on_system "$ALL_FILES | comm -3 /var/log/files -")
	same "$(grep -vE '/dkms/mok\.|/\.sudo_|^\s/etc/[a-z]*-$' <<<"$changed" | xargs)" \
		"/etc/default/tm16xx-clock /etc/udev/hwdb.bin /etc/udev/hwdb.d/70-keypad.hwdb"
	same "$(on_system 'cat /boot/firmware/config.txt')" "$STOCK_CONFIG"
	silent on_system "dkms status; getent group gpio || true; systemctl list-units -q --all 'tm16xx*'
		grep -hs tm16xx.gpio /proc/modules /lib/modules/*/modules.{dep,alias} || true"
}

# asks_for_a_reboot 'COMMAND': one that cannot take effect at once, and says so.
asks_for_a_reboot()
{
	holds "$(as_user pi "$1")" Reboot
}

the_package_installs_with_no_source()
{
	as_user pi 'rm -r clone; sudo apt-get -qq -y install /boot/firmware/package.deb'
	as_user pi "$(code_block Documentation/install.md adduser)"
	same "$(on_system 'command -v tm16xx')" /usr/bin/tm16xx
}

a_tm1642_is_added_with_clk_and_dio_swapped()
{
	asks_for_a_reboot 'sudo tm16xx add tm1642 clk=24 dio=23 width=4'
}

the_doctors_advice_swaps_them_back()
{
	local output

	output=$(fails_with 'sudo tm16xx set ' as_user pi 'sudo tm16xx doctor')
	asks_for_a_reboot "$(grep -m1 -o 'sudo tm16xx set .*' <<<"$output")"
	holds "$(on_system 'cat /boot/firmware/config.txt')" width=4
}

the_tm1642_shows_text()
{
	as_user pi 'sudo tm16xx doctor; tm16xx show 1234'
	eventually chip_has tm1642 "ram: 06 00 5b 00 4f 00 66 00" "brightness: 4"
}

# paste_advice USER PIECE: run the command with that piece, which the doctor prints for that user.
paste_advice()
{
	local advice

	advice=$(as_user "$1" 'tm16xx doctor || true' | grep "^ *sudo $2")
	as_user pi "$advice; sudo udevadm settle"
}

the_doctors_advice_lets_a_user_write()
{
	on_system "chmod g-w $DISPLAY_DIR/message"
	paste_advice guest udevadm
	paste_advice guest adduser
	as_user guest "echo 1 >$DISPLAY_DIR/message"
}

# A busy host may stretch the press into a long one.
the_tm1642_reports_a_key()
{
	# shellcheck disable=SC2016 # for the guest's shell
	same "$(on_system 'tm16xx keys --once --timeout 120 &
		until ! kill -0 $! || grep -qs poll /proc/$!/wchan; do sleep 0.1; done
		LD_LIBRARY_PATH=/opt/rig /opt/rig/press 1 1; wait $!' | cut -d' ' -f2)" button1
}

the_manuals_unit_runs_a_users_script()
{
	as_user pi "echo tm16xx show 7777 >show-ip; $(code_block Documentation/recipes.md my-display)"
	eventually chip_has tm1642 "ram: 07 00 07 00 07 00 07 00"
	on_system 'systemctl disable my-display'
}

a_setting_is_changed()
{
	asks_for_a_reboot 'sudo tm16xx set brightness=7 message=4321'
}

the_display_starts_with_the_new_setting()
{
	eventually chip_has tm1642 "ram: 66 00 4f 00 5b 00 06 00" "brightness: 7"
}

tm16xx_remove_darkens_the_display_and_takes_its_line_out()
{
	as_user pi "$(code_block Documentation/install.md '^sudo tm16xx remove')"
	same "$(on_system 'ls /sys/class/leds; cat /boot/firmware/config.txt')" "$STOCK_CONFIG"
	eventually chip_has tm1642 "brightness: 0"
}

# one_boot NUMBER CHIP SCENARIO...
one_boot()
{
	local step

	suite "boot $1"
	boot_system "$2"
	for step in it_comes_up_with_no_failed_unit "${@:3}" the_kernel_has_not_complained; do
		scenario "$step"
	done
	stop_system
}

from_a_clone()
{
	one_boot 1 tm1640 \
		the_readmes_first_commands_install_and_add_a_display \
		the_manual_adds_a_user_and_enables_the_clock
	one_boot 2 tm1640 \
		the_module_loads_by_itself \
		the_clock_starts_at_boot_and_shows_the_time \
		a_member_of_gpio_uses_the_display_as_the_readme_says \
		the_manual_gives_the_thread_a_real_time_priority \
		another_user_cannot_write \
		make_remove_darkens_the_display_and_takes_its_line_out \
		the_manual_installs_an_overlay_of_ones_own
	one_boot 3 tm1640b \
		that_overlay_lights_its_linked_leds \
		the_manual_sets_up_a_keypad
	one_boot 4 tm1638 \
		all_16_keys_type_on_the_console \
		the_keypad_is_a_keyboard_and_no_joystick \
		uninstall_leaves_nothing
}

from_the_package()
{
	one_boot 5 tm1642 \
		the_package_installs_with_no_source \
		a_tm1642_is_added_with_clk_and_dio_swapped
	one_boot 6 tm1642 \
		the_doctors_advice_swaps_them_back
	one_boot 7 tm1642 \
		the_tm1642_shows_text \
		the_tm1642_reports_a_key \
		the_doctors_advice_lets_a_user_write \
		the_manuals_unit_runs_a_users_script \
		a_setting_is_changed
	one_boot 8 tm1642 \
		the_display_starts_with_the_new_setting \
		tm16xx_remove_darkens_the_display_and_takes_its_line_out
}

# on_fresh_disks BOOTS: run that function on a copy of the disks of $GUEST.
on_fresh_disks()
{
	local fresh=$GUEST

	new_guest "$1"
	trap 'kill "${SYSTEM_PID:-}" 2>/dev/null || true; rm -f "$GUEST/root.img"' EXIT
	cp --sparse=always "$fresh"/{root,boot}.img "$GUEST"
	"$1"
}
