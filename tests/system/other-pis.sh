# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The shipped overlays on a Pi 4 and a Pi Zero, and the manual's pins on each Pi's tree.

# Each GPIO that an example in the manual names, and the overlays' defaults.
example_pins()
{
	{
		grep -rhoE '\b(clk|data|dio|din|stb)[2-8]?=[1-9][0-9]?\b' \
			"$TOP"/{README.md,Documentation,tools/tm16xx.1} | cut -d= -f2
		seq 23 25
	} | sort -nu
}

# Each of them as DATA, which has to be pulled up, with the next as CLK.
the_manuals_example_pins_work_on()
{
	local pins data clk nodes=()

	new_guest "${MACHINE:-raspi3b}-examples"
	cp "$(kernel_tree "$1")" pi.dtb
	mapfile -t pins < <(example_pins)
	[ ${#pins[@]} -gt 3 ]
	data=${pins[-1]}
	for clk in "${pins[@]}"; do
		with_displays "tm1637,clk=$clk,data=$data"
		nodes+=("$(printf display@%x "$clk")")
		data=$clk
	done

	LATE=1 raspi_run "$KERNEL_DIR/vmlinuz" pi.dtb "$BUILD/$KERNEL/driver/tm16xx-gpio.ko" "$STEPS
		for node in ${nodes[*]}; do
			try \$node
			echo \$node >\$DRIVER/unbind && echo \$node >>/out/worked
		done"
	grep 'display@.*: error' "$GUEST/out/dmesg" || true
	same "$(xargs <"$GUEST/out/worked")" "${nodes[*]}"
	# A Pi 4 has other registers for its pulls.
	[ "${MACHINE:-}" = raspi4b ] ||
		same "$(pin_changes "$GUEST/trace" | sed -n 's/ pull 2$//p' | sort -nu | head -n ${#pins[@]})" \
			"$(example_pins)"
	rm "$GUEST/trace"
}

# on_each_tree PATTERN: those that match, which QEMU's $MACHINE must be able to boot.
on_each_tree()
{
	local tree trees

	trees=$(kernel_tree "$1")
	for tree in $trees; do
		scenario the_manuals_example_pins_work_on "$(basename "$tree" .dtb)"
	done
}

# Only the newest kernel has the Pi 2's tree, but it refuses the test's two nodes on each pin.
# shellcheck disable=SC2034 # for kernel_tree
pi_3_trees_suite()
{
	local TREES

	use_kernel newest
	TREES=$KERNEL_DIR
	use_kernel 6.12
	build_driver

	suite "$KERNEL: raspi3b"
	on_each_tree 'bcm2837-rpi-*'
	TREES='' EVERY_LINE=1 scenario a_refused_display_changes_no_pin_and_the_owner_is_named
}

it_is_an_armv6_whose_clock_ticks_once_a_microsecond()
{
	local out=$BUILD/$KERNEL/run/raspi0-tm1640/out

	same "$(cat "$out/machine" "$out/clock" | xargs)" "armv6l timer"
	grep 'sched_clock: 32 bits at 1000kHz, resolution 1000ns' "$out/dmesg"
}

# The guest's programs are for arm64, so only busybox runs here.
# shellcheck disable=SC2034 # the rest of the rig reads these
pi_zero_suite()
{
	local KERNEL=armv6 KERNEL_DIR=$CACHE/kernel-armv6 KERNEL_SUITE=bookworm KERNEL_ARCH=arm64
	local MACHINE=raspi0 EMULATOR=qemu-system-arm EXTRA=$CACHE/kernel-armv6/extra
	# QEMU has no power domains to switch, and no clock for I2C to divide.
	local BOOT_ARGS=initcall_blacklist=bcm2835_pm_driver_init,bcm2835_i2c_driver_init

	need "$(cross_gcc armhf)"
	cached kernel-armv6 fetch_armv6
	KERNEL_ARCH=armhf build_driver

	suite raspi0
	scenario the_gpio_registers_spell_the_text_on_a tm1640
	scenario the_gpio_registers_spell_the_text_on_a tm1642
	on_each_tree 'bcm2835-rpi-*'
	scenario it_is_an_armv6_whose_clock_ticks_once_a_microsecond
}

# shellcheck disable=SC2034 # the rest of the rig reads these
pi_4_suite()
{
	local MACHINE=raspi4b EMULATOR=$CACHE/qemu/qemu
	# QEMU lacks the HDMI ports' interrupts, I2C and clocks: an access is a bus error.
	local BOOT_ARGS=initcall_blacklist=brcmstb_l2_driver_init,brcmstb_i2c_driver_init
	local BOOT_ARGS+=,clk_dvp_driver_init
	local -x QEMU_MODULE_DIR

	use_kernel 6.12
	cached qemu fetch_newer_qemu
	QEMU_MODULE_DIR=$(echo "$CACHE"/qemu/root/usr/lib/*/qemu)
	build_driver

	suite raspi4b
	on_each_tree 'bcm2711-rpi-*'
	scenario the_gpio_registers_spell_the_text_on_a tm1640
	scenario the_gpio_registers_spell_the_text_on_a tm1642
}
