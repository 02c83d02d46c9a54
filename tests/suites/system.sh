# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A new user's first day, with the commands that the manual prints. Each step
# builds on the last.

STOCK_CONFIG=$'dtparam=audio=on\n\n[cm4]\notg_mode=1'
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

# readme_lines RANGE: of its first block.
readme_lines()
{
	code_block README.md . | sed -n "$1p" | grep .
}

in_clone()
{
	as_user pi "cd clone; $1"
}

# What the chip has made of its pins so far. It must have seen no fault.
chip_state()
{
	on_system 'sleep 1; cat /sys/kernel/debug/tm16xx-model/0/state' | "$BUILD/host/replay" state "$1"
}

# systemd does not wait for udev to load modules.
it_comes_up_with_no_failed_unit()
{
	same "$(await_reply 1)" running
	on_system 'udevadm settle --timeout=600'
}

the_readmes_first_command_installs()
{
	on_system "$ALL_FILES >/var/log/files"
	holds "$(in_clone "$(readme_lines 1)")" "Reboot to start the display"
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

the_clock_starts_at_boot_and_shows_the_time()
{
	local font=(3f 06 5b 4f 66 6d 7d 07 7f 6f) now seen

	# The service tries again every five seconds until the display is there.
	on_system "for _ in {1..60}; do ! grep -q : $DISPLAY_DIR/message || break; sleep 1; done"
	same "$(on_system 'systemctl is-active tm16xx-clock')" active
	until [ "${now:-}" = "$(on_system 'date +%H%M')" ]; do
		now=$(on_system 'date +%H%M')
		seen=$(chip_state tm1640)
	done
	holds "$seen" "ram: ${font[${now:0:1}]} $(printf %x $((0x${font[${now:1:1}]} | 0x80)))\
 ${font[${now:2:1}]} ${font[${now:3:1}]} 00"
	on_system 'systemctl stop tm16xx-clock'
}

a_member_of_gpio_runs_the_rest_of_the_readme()
{
	local seen

	holds "$(in_clone "$(readme_lines '2,$')")" "$DISPLAY_DIR: tm1640"
	seen=$(chip_state tm1640)
	holds "$seen" "ram: 06 db 4f 66 00"
	holds "$seen" "brightness: 8"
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
	holds "$(chip_state tm1640)" "ram: 06 db 4f 66 00"
}

make_remove_darkens_the_display_and_takes_its_line_out()
{
	in_clone "$(code_block Documentation/install.md 'make remove')"
	same "$(on_system 'ls /sys/class/leds; cat /boot/firmware/config.txt')" "$STOCK_CONFIG"
	holds "$(chip_state tm1640)" "brightness: 0"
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
	same "$(on_system "dkms status; getent group gpio || true; systemctl list-units -q --all 'tm16xx*'
		grep -hs tm16xx.gpio /proc/modules /lib/modules/*/modules.{dep,alias} || true")" ""
}

system_suite()
{
	new_system "$STOCK_CONFIG"
	trap 'kill "${SYSTEM_PID:-}" 2>/dev/null || true; rm -rf "$SCRATCH" "$GUEST/root.img"' EXIT

	suite "first boot"
	boot_system tm1640
	scenario it_comes_up_with_no_failed_unit
	scenario the_readmes_first_command_installs
	scenario the_manual_adds_a_user_and_enables_the_clock
	stop_system

	suite "second boot"
	boot_system tm1640
	scenario it_comes_up_with_no_failed_unit
	scenario the_module_loads_by_itself
	scenario the_clock_starts_at_boot_and_shows_the_time
	scenario a_member_of_gpio_runs_the_rest_of_the_readme
	scenario the_manual_gives_the_thread_a_real_time_priority
	scenario another_user_cannot_write
	scenario make_remove_darkens_the_display_and_takes_its_line_out
	scenario the_manual_sets_up_a_keypad
	scenario the_kernel_has_not_complained
	stop_system

	suite "third boot"
	boot_system tm1638
	scenario it_comes_up_with_no_failed_unit
	scenario all_16_keys_type_on_the_console
	scenario the_keypad_is_a_keyboard_and_no_joystick
	scenario uninstall_leaves_nothing
	scenario the_kernel_has_not_complained
	stop_system
}
