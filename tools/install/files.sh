# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Everything except the kernel module: the files, and the group that the udev rule names.

PREFIX=/usr/local
SHARE=$PREFIX/share/$PACKAGE_NAME
# What was installed, so that a later version can remove it.
MANIFEST=$SHARE/manifest
MADE_GROUP=$SHARE/made-group

reload_daemons()
{
	[ ! -d /run/systemd/system ] || systemctl daemon-reload
	if [ -S /run/udev/control ]; then
		udevadm control --reload
		udevadm trigger --subsystem-match=leds
	fi
}

# files_install STAGE
files_install()
{
	local stage=$1 list file changed=false

	list=$(cd "$stage" && find ./etc ".$PREFIX" -type f | cut -c2- | sort)
	if [ -e "$MANIFEST" ] && [ "$(cat "$MANIFEST")" != "$list" ]; then
		"$SHARE/boot-overlays" remove
		comm -23 "$MANIFEST" - <<<"$list" | xargs -r rm -f
	fi

	for file in $list; do
		! cmp -s "$stage$file" "$file" || continue
		$changed || say "Installing the overlays, the udev rule and the tm16xx helper"
		changed=true
		install -Dm "$(stat -c %a "$stage$file")" "$stage$file" "$file"
	done
	cmp -s - "$MANIFEST" <<<"$list" || echo "$list" >"$MANIFEST"
	"$SHARE/boot-overlays" add

	if ! getent group gpio >/dev/null; then
		say "Adding the group gpio, whose members may write to a display"
		groupadd --system gpio
		touch "$MADE_GROUP"
	fi
	! $changed || reload_daemons
}

# It would fail when its display is removed, and systemd keeps a failed unit in its lists.
stop_clock()
{
	[[ -e $MANIFEST && -d /run/systemd/system ]] || return 0
	systemctl stop tm16xx-clock.service || true
	systemctl reset-failed tm16xx-clock.service 2>/dev/null || true
}

files_remove()
{
	[ -e "$MANIFEST" ] || return 0
	say "Removing the overlays, the udev rule and the tm16xx helper"

	rm -f /etc/systemd/system/*.wants/tm16xx-clock.service
	if [ -e "$MADE_GROUP" ] && [[ $(getent group gpio) = *: ]]; then
		groupdel gpio
	fi

	[ ! -x "$SHARE/boot-overlays" ] || "$SHARE/boot-overlays" remove
	xargs rm -f <"$MANIFEST"
	rm -rf "$SHARE" "$PREFIX/share/doc/$PACKAGE_NAME"
	# A fresh system lacks these folders. Any that holds other files stays.
	rmdir "$PREFIX"/lib/{systemd{/system,},udev{/rules.d,}} \
		"$PREFIX"/share/{bash-completion{/completions,},doc,man/man1} 2>/dev/null || true
	reload_daemons
}
