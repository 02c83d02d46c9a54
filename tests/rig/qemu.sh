# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Boots $KERNEL, and checks what comes back.

KERNEL_TROUBLE='WARNING:|BUG:|Oops|Kernel panic|UBSAN:|Call trace:|INFO: (task|rcu)'
KERNEL_TROUBLE+='|kmemleak: [0-9]+ new|OF: ERROR: memory leak'

# These only save time.
SHORTCUTS='cryptomgr.notests rcupdate.rcu_expedited=1'

# An instruction takes 1 ns and sleeping takes no time, whatever the host is doing.
# shellcheck disable=SC2054 # the commas are QEMU's
COUNTED_TIME=(-icount shift=0,sleep=off -rtc clock=vm)

# new_guest NAME: set GUEST, a fresh folder.
new_guest()
{
	GUEST=$BUILD/$KERNEL/run/$1
	rm -rf "$GUEST"
	mkdir -p "$GUEST"
}

# prepare_guest NAME SCRIPT [OVERLAY...]: make a new guest, and set QEMU, the
# command that boots the virt machine with the model. CPUS and BOOT_ARGS may be set.
prepare_guest()
{
	new_guest "$1"
	make_initramfs "$GUEST" "$2"
	shift 2

	# shellcheck disable=SC2054
	case $KERNEL_ARCH in
	arm64) QEMU=(qemu-system-aarch64 -M virt -cpu cortex-a53) ;;
	armhf) QEMU=(qemu-system-arm -M virt,highmem=off -cpu cortex-a7) ;;
	esac
	QEMU+=(-m 1024 -smp "${CPUS:-1}" -nodefaults -display none -no-reboot)

	quietly "${QEMU[@]}" -machine dumpdtb="$GUEST/virt.dtb"
	# These 32 empty slots would be most of the tree, and only take time.
	fdtget -l "$GUEST/virt.dtb" / | sed -n 's|^virtio|/&|p' | xargs fdtput -r "$GUEST/virt.dtb"
	dtc -q -@ -o "$GUEST/model.dtbo" "$TOP/tests/model/model.dtso"
	fdtoverlay -i "$GUEST/virt.dtb" -o "$GUEST/guest.dtb" "$GUEST/model.dtbo" "$@"

	QEMU+=(-kernel "$KERNEL_DIR/vmlinuz" -initrd "$GUEST/initramfs" -dtb "$GUEST/guest.dtb"
		-append "console=ttyAMA0 loglevel=5 panic=-1 panic_on_warn=1 $SHORTCUTS ${BOOT_ARGS:-}")
}

# run_guest [QEMU ARGUMENT...]: boot it, for at most $LIMIT seconds. The console
# goes to $GUEST/console, and the guest's /out to $GUEST/out.
run_guest()
{
	timeout --foreground -k 5 "${LIMIT:-600}" "${QEMU[@]}" "$@" -serial "file:$GUEST/console" \
		</dev/null 2>"$GUEST/qemu.log" || echo "$?" >"$GUEST/status"
	rm "$GUEST/initramfs"
	unpack_output
}

unpack_output()
{
	mkdir -p "$GUEST/out"
	tr -d '\r' <"$GUEST/console" | sed -n '/^BEGIN OUTPUT$/,/^END OUTPUT$/{/ OUTPUT$/!p}' |
		base64 -d | tar -xzmf - -C "$GUEST/out" 2>/dev/null || true
}

# The console without the lines of /out, whose base64 can spell "Oops".
console_text()
{
	tr -d '\r' <"$GUEST/console" | sed '/^BEGIN OUTPUT$/,/^END OUTPUT$/{\|^[A-Za-z0-9+/=]*$|d}'
}

# guest_is_sound: it ran to its end, and the kernel did not complain.
guest_is_sound()
{
	if [ -e "$GUEST/status" ] || [ ! -s "$GUEST/out/dmesg" ]; then
		echo "The guest hung or crashed. From $GUEST/console:"
		grep -ahE -m1 -A40 "$KERNEL_TROUBLE" <(console_text) ||
			tail -n 40 "$GUEST/console" "$GUEST/qemu.log"
		return 1
	fi
	! grep -ahE -m1 -A40 "$KERNEL_TROUBLE" <(console_text) "$GUEST/out/dmesg"
}

# record_guest: count the guest's tests, and the guest itself.
record_guest()
{
	local name=$KERNEL/${GUEST##*/}

	[ ! -e "$GUEST/out/tap" ] || record_tap "$KERNEL" <"$GUEST/out/tap"
	check "$name: the guest ends with no kernel warning" guest_is_sound
	check "$name: the guest runs all of its tests" ran_all_tests "$GUEST/out/tap"
}

# guest_tests NAME FILE...: run those C files of tests/ in counted time.
guest_tests()
{
	local name=$1

	shift
	prepare_guest "$name" "tap ${ONLY:+--only $ONLY} ${FEW:+--few} $*"
	run_guest "${COUNTED_TIME[@]}"
	record_guest
}
