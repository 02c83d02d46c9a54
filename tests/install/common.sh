# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What both ways of installing must do, to the Pi at $PI whose boot folder is $BOOT
# and whose source is in $CLONE.

VERSION=$(source_version)

running_kernel()
{
	cat "$PI/etc/running-kernel"
}

second_kernel()
{
	on_pi 'ls /lib/modules | grep -vxFf /etc/running-kernel'
}

# dkms_has VERSION KERNEL...: those are installed, and nothing else is known.
dkms_has()
{
	local version=$1

	shift
	same "$(on_pi 'dkms status' | sort)" \
		"$(printf "tm16xx-gpio/$version, %s, aarch64: installed\n" "$@" | sort)"
	same "$(on_pi "modinfo -k $1 -F version tm16xx-gpio")" "$version"
	same "$(on_pi 'echo /usr/src/tm16xx*')" "/usr/src/tm16xx-gpio-$version"
}

# has_the_overlays [FOLDER]
has_the_overlays()
{
	same "$(basename -s .dtbo "${1:-$PI$BOOT/overlays}"/*.dtbo | grep -vx other)" \
		"$(basename -s .dtso "$TOP"/dt-bindings/overlays/*.dtso)"
}

# boot_files KERNEL: the Pi's own kernel, tree and module, into this folder.
boot_files()
{
	pi_module "$1"
	on_pi "cat /boot/vmlinuz-$1" >vmlinuz
	on_pi "cat \$(find /usr/lib/linux-image-$1/ /lib/modules/$1/ -name bcm2837-rpi-3-b.dtb |
		head -n1)" >pi.dtb
}

# shows_text_with KERNEL [FOLDER]: with the Pi's own overlay, or the one in that folder.
shows_text_with()
{
	local seen

	boot_files "$1"
	seen=$(KERNEL=${PI##*/} raspi_shows vmlinuz pi.dtb "$PI${2:-$BOOT/overlays}/tm1640.dtbo" \
		tm16xx-gpio.ko tm1640 12.34)
	holds "$seen" "ram: 06 db 4f 66 00"
	holds "$seen" "brightness: 4"
}

check_installed_files()
{
	same "$(on_pi 'tm16xx --version')" "tm16xx $VERSION"
	on_pi 'ls /usr/{,local/}share/man/man1/tm16xx.1* 2>/dev/null || true' | grep .
	on_pi 'shopt -s nullglob; udevadm verify /usr/{,local/}lib/udev/rules.d/*tm16xx*' |
		grep 'Success: 1$'
	silent on_pi 'systemd-analyze verify --man=no tm16xx-clock.service 2>&1'
	same "$(on_pi 'systemctl is-enabled tm16xx-clock 2>/dev/null || true')" disabled
}

# completions 'LINE': what Tab offers at its end, in a bash that has loaded nothing of ours.
completions()
{
	# shellcheck disable=SC2016 # for the shell on the Pi
	on_pi "COMP_LINE=${1@Q}"'
		set +e
		. /usr/share/bash-completion/bash_completion
		_completion_loader tm16xx
		compopt() { COMPREPLY+=("($2)"); }
		COMP_POINT=${#COMP_LINE}
		$(complete -p tm16xx | cut -d" " -f3) tm16xx
		echo "${COMPREPLY[*]}"'
}

check_completion()
{
	local leds=/sys/bus/platform/drivers/tm16xx-gpio/display@7/leds

	on_pi "cp $BOOT/config.txt /tmp; tm16xx add tm1640 clk=5 data=6 label=sign anode
		tm16xx add tm1642 'label=big clock' clk=20 data=21 stb=26
		mkdir -p $leds/{scale,scale::icon}; touch $leds/scale/message"

	same "$(completions 'tm16xx s')" "set show"
	same "$(completions 'tm16xx -d sign u')" unset
	same "$(completions 'tm16xx add --r')" --replace
	same "$(completions 'tm16xx add tm1637')" "tm1637 tm1637-6digit tm1637-clock"
	same "$(completions 'tm16xx overlays tm1616')" tm1616
	same "$(completions 'tm16xx add -n tm1640 cl')" "clk= (nospace)"
	same "$(completions 'tm16xx add tm1640 clk=5 ano')" anode
	silent completions 'tm16xx add tm1640 stb'
	same "$(completions 'tm16xx set -d big\ clock stb2')" "stb2= (nospace)"
	silent completions 'tm16xx set -d sign stb2'
	same "$(completions 'tm16xx set overlay=tm1637-c')" tm1637-clock
	same "$(completions 'tm16xx unset -d clk=5 ')" "anode clk data label"
	same "$(completions 'tm16xx set -d clk=')" "20 5"
	silent completions 'tm16xx set align='
	same "$(completions 'tm16xx remove -d sign ')" tm1640
	same "$(completions 'tm16xx show -d s')" "scale sign"
	same "$(completions 'tm16xx show --display=b')" 'big\ clock'

	on_pi "tm16xx remove -d sign; tm16xx remove -d 'big clock'; rm -r ${leds%/*}
		cmp $BOOT/config.txt /tmp/config.txt"
}

# add_kernel NAME [SED-SCRIPT]: with the running one's headers, or else with no more of
# them than an edited .config.
add_kernel()
{
	local headers build=/lib/modules/$1/build

	headers=/lib/modules/$(running_kernel)/build
	if [ $# = 1 ]; then
		on_pi "mkdir ${build%/*}; ln -s $headers $build"
	else
		on_pi "mkdir -p $build/include; touch $build/Makefile; sed '$2' $headers/.config >$build/.config"
	fi
}

check_second_kernel()
{
	local image headers

	read -r image headers < <(kernel_pair "$NEWEST_SUITE" arm64 arm64)
	on_pi "find $BOOT/overlays -type f ! -name other.dtbo -delete
		apt-get -qq -y --no-install-recommends install -t $NEWEST_SUITE $image:arm64 $headers:arm64"
	dkms_has "$VERSION" "$(running_kernel)" "$(second_kernel)"
	has_the_overlays "$PI$BOOT/overlays"
	shows_text_with "$(second_kernel)"
}

# in_block: the overlay lines of config.txt.
in_block()
{
	sed -n 's/\r$//; s/^dtoverlay=//p' "$PI$BOOT/config.txt"
}

# install_release VERSION LINE: with that release's own make install, from $CLONE.
install_release()
{
	on_pi "cd $CLONE; git checkout -q $1; make install OVERLAY=$2; git checkout -q main
		rm -rf /root/released; mkdir /root/released; cp -r $BOOT/overlays $BOOT/config.txt /root/released"
	dkms_has "$1" "$(running_kernel)"
}

check_set_and_remove()
{
	local line

	line=$(in_block)
	on_pi 'tm16xx set brightness=2'
	diff <(sed "s/^dtoverlay=$line/&,brightness=2/" "$PI/root/released/config.txt") "$PI$BOOT/config.txt"
	on_pi 'tm16xx remove'
	cmp "$PI$BOOT/config.txt" "$PI/root/config.txt"
	on_pi "cp /root/released/config.txt $BOOT"
}

# upgrade_from VERSION: on a Pi that has nothing of ours. The source may have that version too.
upgrade_from()
{
	boot_partition "$STOCK"
	install_release "$1" tm1640,width=4
	on_pi "make -C $CLONE install; diff -r {$CLONE,/usr/src/tm16xx-gpio-$VERSION}/drivers"
	dkms_has "$VERSION" "$(running_kernel)"
	diff -r -x other.dtbo -x README -x '.*' "$PI$BOOT/overlays" "$PI/usr/local/share/tm16xx-gpio/overlays"
	same "$(in_block)" tm1640,width=4
	cmp "$PI$BOOT/config.txt" "$PI/root/released/config.txt"

	check_set_and_remove
	shows_text_with "$(running_kernel)" /root/released/overlays
	on_pi "make -C $CLONE uninstall"
	nothing_is_left
}

# on_overlay_root 'COMMAND': with the root in memory, as raspi-config arranges it.
on_overlay_root()
{
	on_pi "mount -t tmpfs none /mnt; cd /mnt; mkdir upper work root
		mount -t overlay -o lowerdir=/,upperdir=upper,workdir=work overlayroot root
		mount -t tmpfs none root/proc; echo rootwait overlayroot=tmpfs >root/proc/cmdline
		chroot root sh -c ${1@Q}"
}

nothing_is_left()
{
	silent on_pi 'find /boot /etc /usr /var/lib/dkms -name "*tm16*"; dkms status'
	cmp "$PI$BOOT/config.txt" "$PI/root/config.txt"
	same "$(ls "$PI$BOOT/overlays")" other.dtbo
}

# boot_partition TEXT: that is its config.txt.
boot_partition()
{
	printf %s "$1" | put_on_pi "$BOOT/config.txt"
	printf %s "$1" | put_on_pi /root/config.txt
	echo other | put_on_pi "$BOOT/overlays/other.dtbo"
}
