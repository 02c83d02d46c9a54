# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A whole arm64 Debian that boots on QEMU's virt machine, with the chip model for
# pins. The host plays the Pi's firmware, and types at the serial console.

SYSTEM_SUITE=trixie

# with_arm64_programs COMMAND...: as root, where they run by user-mode emulation.
with_arm64_programs()
{
	if [ "$(dpkg --print-architecture)" = arm64 ]; then
		as_root "$@"
		return
	fi

	need qemu-user-static mount
	# shellcheck disable=SC2016 # the inner shell expands these
	as_root unshare --mount sh -ec '
		formats=/proc/sys/fs/binfmt_misc
		[ -e $formats/register ] || mount -t binfmt_misc none $formats
		[ -e $formats/qemu-aarch64 ] || cat /usr/lib/binfmt.d/qemu-aarch64.conf >$formats/register
		exec "$@"
	' sh "$@"
}

# The compiler and the headers are there already, so the guest needs no network.
# Each module that is left out would cost depmod time in the guest.
make_system_root()
{
	local dir=$1 sources kept

	say "Making an arm64 $SYSTEM_SUITE root (about ten minutes, once)"
	need mmdebstrap debian-archive-keyring
	sources=$(apt_sources $SYSTEM_SUITE)
	kept=(drivers/{virtio/*,block/virtio*,input/{evdev,joydev}*} fs/{ext4/*,jbd2/*,mbcache*,fat/*}
		fs/nls/nls_{ascii,cp437,utf8}* {lib,crypto}/crc*)
	# shellcheck disable=SC2016 # mmdebstrap's shell expands these
	quietly with_arm64_programs mmdebstrap --variant=apt --architectures=arm64 --skip=check/qemu \
		--include=systemd-sysv,udev,dbus,login,sudo,adduser,kbd,make,procps,initramfs-tools,zstd \
		--include=linux-image-arm64,linux-headers-arm64,dkms,gcc,libc6-dev,device-tree-compiler \
		--include=ccache \
		--dpkgopt=force-unsafe-io --dpkgopt=path-exclude='/usr/lib/modules/*/kernel/*.ko*' \
		"${kept[@]/#/--dpkgopt=path-include=/usr/lib/modules/*/kernel/}" \
		--essential-hook='mkdir -p "$1/etc/initramfs-tools/conf.d"' \
		--essential-hook='echo COMPRESSLEVEL=1 >"$1/etc/initramfs-tools/conf.d/quick"' \
		--customize-hook='chroot "$1" useradd -ms /bin/bash -G sudo pi' \
		--customize-hook='chroot "$1" useradd -ms /bin/bash guest' \
		$SYSTEM_SUITE "$dir/root" "$sources"

	mkdir "$dir/kernel"
	fetch_kernel $SYSTEM_SUITE arm64 arm64 "$dir/kernel"
}

use_system()
{
	cached system make_system_root
	# shellcheck disable=SC2034 # for the rest of the rig
	KERNEL=system KERNEL_DIR=$CACHE/system/kernel KERNEL_ARCH=arm64 KERNEL_SUITE=$SYSTEM_SUITE
}

# new_root DIR: a copy of the root that has the source in pi's home. What is added for the
# test is in /opt/rig.
new_root()
{
	local extra=$GUEST/extra

	mkdir -p "$extra"/{boot/firmware,home/pi/clone,opt/rig,etc/sudoers.d}
	source_archive | tar -C "$extra/home/pi/clone" -xf -
	cp -a "$CACHE/userland-arm64/run/usr/lib/aarch64-linux-gnu"/lib{cmocka,gpiod,fdt}* \
		"$BUILD/guest-arm64/bin/press" "$BUILD/$KERNEL/model/tm16xx-model.ko" \
		"$TOP/tests/system/serve" "$extra/opt/rig"
	install -Dm644 -t "$extra/etc/systemd/system" "$TOP"/tests/system/*.service
	echo 'pi ALL=(ALL) NOPASSWD: ALL' >"$extra/etc/sudoers.d/pi"
	echo pi >"$extra/etc/hostname"
	echo 127.0.0.1 localhost pi >"$extra/etc/hosts"
	printf '/dev/vda / ext4 defaults\n/dev/vdb /boot/firmware vfat defaults\n' >"$extra/etc/fstab"

	as_root cp -al "$CACHE/system/root" "$1"
	as_root cp -r --remove-destination "$extra/." "$1"
	as_root chown -R --reference="$1/home/pi" "$1/home/pi/clone"
	use_ccache "$1" arm64
}

# cross_build: the package, onto the boot partition. The guest is slow to compile the module and
# the helper, so the same release's cross compiler also leaves their objects in ccache.
cross_build()
{
	local PI

	say "Building for arm64"
	new_pi cross
	use_ccache "$PI" arm64
	printf 'host-arch=arm64\nno-check-builddeps\n' | put_on_pi /etc/dpkg/buildpackage.conf
	quietly on_pi "apt-get -qq update
		apt-get -y --no-install-recommends install dkms {libc6-dev,linux-headers-arm64}:arm64
		cd /srv/repo; dkms add .; dkms build tm16xx-gpio/$(source_version)
		make deb; ln -sf aarch64-linux-gnu-gcc /usr/bin/cc; CFLAGS=-O2 make -j$(nproc) helper"
	mcopy -i "$GUEST/boot.img" "$PI"/srv/repo/build/*.deb ::package.deb
	remove_pi
}

# new_system CONFIG.TXT: set GUEST, with the images of both partitions.
new_system()
{
	local root=$CACHE/system-$$

	need dosfstools mtools e2fsprogs
	new_guest system
	mkfs.vfat -C "$GUEST/boot.img" 16384 >/dev/null
	mcopy -i "$GUEST/boot.img" - ::config.txt <<<"$1"
	mmd -i "$GUEST/boot.img" ::overlays

	cross_build
	new_root "$root"
	as_root cp -a "$CACHE/ccache/." "$root$CCACHE_FOLDER"
	: >"$GUEST/root.img"
	quietly as_root mke2fs -t ext4 -d "$root" "$GUEST/root.img" 3G
	as_root rm -rf --one-file-system "$root"
}

# The firmware's part: the board's tree, with each overlay that config.txt names.
system_tree()
{
	local line

	quietly "${QEMU[@]}" -machine dumpdtb="$GUEST/virt.dtb"
	dtc -q -@ -o "$GUEST/model.dtbo" "$TOP/tests/model/model.dtso"
	fdtoverlay -i "$GUEST/virt.dtb" -o "$GUEST/guest.dtb" "$GUEST/model.dtbo"

	rm -rf "$GUEST/overlays"
	mcopy -si "$GUEST/boot.img" ::overlays "$GUEST"
	mtype -i "$GUEST/boot.img" ::config.txt | sed -n 's/^dtoverlay=//p' | while read -r line; do
		merge_overlay "$GUEST/guest.dtb" "$GUEST/overlays" "$line"
	done
}

# boot_system CHIP: with that chip on the overlays' default pins. The first reply
# comes when it is up.
boot_system()
{
	local boot=$CACHE/system/root/boot

	# shellcheck disable=SC2054 # the commas are QEMU's
	QEMU=(qemu-system-aarch64 -M virt -cpu cortex-a53 -m 2048 -smp 2 -nodefaults -display none
		-no-reboot)
	system_tree

	rm -f "$GUEST"/serial.{in,out}
	mkfifo "$GUEST"/serial.{in,out}
	timeout -k 5 "${LIMIT:-3600}" "${QEMU[@]}" -kernel "$boot"/vmlinuz-* -initrd "$boot"/initrd.img-* \
		-dtb "$GUEST/guest.dtb" -serial "pipe:$GUEST/serial" \
		-drive "file=$GUEST/root.img,format=raw,if=virtio,cache=unsafe" \
		-drive "file=$GUEST/boot.img,format=raw,if=virtio,cache=unsafe" \
		-append "console=ttyAMA0 root=/dev/vda rw loglevel=1 panic=-1 $SHORTCUTS CHIP=$1 \
			systemd.wants=rig-shell.service systemd.mask=serial-getty@ttyAMA0.service \
			systemd.default_timeout_start_sec=600 systemd.default_device_timeout_sec=600" \
		</dev/null &>"$GUEST/qemu.log" &
	SYSTEM_PID=$!
	: >"$GUEST/console"
	cat "$GUEST/serial.out" >>"$GUEST/console" &
}

# await_reply N: print the output of the guest's nth reply, and return its status.
await_reply()
{
	local status output

	until [ "$(grep -ac 'REPLY .* END' "$GUEST/console")" -ge "$1" ]; do
		kill -0 "$SYSTEM_PID" 2>/dev/null ||
			die "the system has stopped: $(tail -n 30 "$GUEST/console" "$GUEST/qemu.log")"
		sleep 0.2
	done
	read -r _ status output _ < <(grep -ao 'REPLY .* END' "$GUEST/console" | sed -n "$1p")
	base64 -d <<<"${output#:}"
	return "$status"
}

# on_system 'COMMAND': as root.
on_system()
{
	local replies

	replies=$(grep -ac 'REPLY .* END' "$GUEST/console")
	base64 -w0 <<<"$1" | xargs 1<>"$GUEST/serial.in"
	await_reply $((replies + 1))
}

# as_user NAME 'COMMAND': after a fresh login.
as_user()
{
	on_system "runuser -l $1 -c $(printf %q "set -e; $2")"
}

stop_system()
{
	base64 <<<'systemctl reboot' 1<>"$GUEST/serial.in"
	wait
}
