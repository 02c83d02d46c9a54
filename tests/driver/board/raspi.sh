# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The shipped overlays on the kernel's own Raspberry Pi trees and GPIO driver.

only_on_kernel 6.12

. "$TOP/tests/driver/board/pins.sh"

# kernel_tree PATTERN: the trees of that name, of $KERNEL or of the kernel in $TREES.
kernel_tree()
{
	find "${TREES:-$KERNEL_DIR}/root" -type f -name "$1.dtb" | sort | grep .
}

raspi_tree()
{
	case ${MACHINE:-raspi3b} in
	raspi0) kernel_tree bcm2835-rpi-zero ;;
	raspi3b) kernel_tree bcm2837-rpi-3-b ;;
	raspi4b) kernel_tree bcm2711-rpi-4-b ;;
	esac
}

the_gpio_registers_spell_the_text_on_a()
{
	local seen

	seen=$(raspi_shows "$KERNEL_DIR/vmlinuz" "$(raspi_tree)" \
		"$BUILD/overlays/$1.dtbo" "$BUILD/$KERNEL/driver/tm16xx-gpio.ko" "$1" 12.34)
	case $1 in
	tm1640) holds "$seen" "ram: 06 db 4f 66 00 00 00 00 00 00 00 00 00 00 00 00" ;;
	tm1642) holds "$seen" "ram: 06 00 db 00 4f 00 66 00 00 00 00 00 00 00" ;;
	esac
	holds "$seen" "brightness: 4"
}

setup()
{
	build_replay
	scenario the_gpio_registers_spell_the_text_on_a tm1640
	scenario the_gpio_registers_spell_the_text_on_a tm1642
	scenario a_refused_display_changes_no_pin_and_the_owner_is_named
	scenario data_is_pulled_up_once_and_doctor_names_the_uart_on_a_refused_pin
}
