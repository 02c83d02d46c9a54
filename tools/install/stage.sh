#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Usage: stage.sh ROOT PREFIX DOC-FOLDER
# Builds what is installed, and copies it to ROOT. Run it in the source folder.

set -eu
# shellcheck source=dkms.conf
. ./dkms.conf
root=$1
prefix=$root$2
module=$root/usr/src/$PACKAGE_NAME-$PACKAGE_VERSION

make -s -j"$(nproc)" overlays helper HELPER=build/tm16xx

install -Dm644 -t "$module" Kbuild dkms.conf
find drivers -name '*.[ch]' | while read -r file; do
	install -Dm644 "$file" "$module/$file"
done
install -Dm755 -t "$prefix/bin" build/tm16xx
install -Dm644 -t "$prefix/share/man/man1" tools/tm16xx.1
install -Dm644 tools/tm16xx.bash "$prefix/share/bash-completion/completions/tm16xx"
install -Dm644 -t "$prefix/lib/udev/rules.d" tools/60-tm16xx-gpio.rules
install -Dm644 -t "$prefix/lib/systemd/system" tools/tm16xx-clock.service
install -Dm644 -t "$prefix/share/$PACKAGE_NAME/overlays" build/overlays/*.dtbo \
	build/overlays/README
install -Dm644 build/overlays/README "$prefix/share/doc/$3/README.overlays"
install -Dm755 -t "$prefix/share/$PACKAGE_NAME" tools/install/boot-overlays \
	tools/install/build-modules

# Some systems create the overlays folder again for each kernel.
hook=$root/etc/kernel/postinst.d/zz-$PACKAGE_NAME
mkdir -p "${hook%/*}"
cat >"$hook" <<EOF
#!/bin/sh
tool=$2/share/$PACKAGE_NAME/boot-overlays
[ ! -x \$tool ] || \$tool add >&2 || true
EOF
chmod 755 "$hook"
