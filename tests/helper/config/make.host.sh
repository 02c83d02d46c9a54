# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2016 # nothing that is typed may be expanded
#
# The overlay line that 'make install' reads from what was typed. Nothing is installed:
# a script that runs only that step, and prints the line, takes the place of the installer.

test_make_variables_stay_out_of_the_line_and_parameters_go_in()
{
	local typed expected

	cp -r "$TOP"/{Makefile,dkms.conf,dt-bindings,tools} .
	echo '. tools/install/common.sh; . tools/install/request.sh; read_request; echo "<$LINE>"' \
		>tools/install/install.sh
	while IFS='|' read -r typed expected; do
		holds "$(eval "make -s $typed" 2>&1)" "$expected"
	done <<-'EOF'
	install ARCH=arm CROSS_COMPILE=x- SHELL=/bin/bash HELPER=h CHIP=tm1637 CLK=5 cs=1|<>
	uninstall ARCH=arm DEBIAN_FRONTEND=x DESTDIR=/d KERNELRELEASE=6.1|<>
	install field1=5|field1= is a parameter, but there is no OVERLAY
	install OVERLAY=tm1640 ARCH=arm width=4 prefix=/usr|<tm1640,width=4>
	install OVERLAY=tm1640 DAT=6|warning: DAT is not a parameter
	install overlay=tm1638, CS2=6, SCROLL-MODE=once STB3=7 dat=6|<tm1638,,CS2=6,,SCROLL-MODE=once,STB3=7,dat=6>
	install OVERLAY=tm1640 'message=$5 $$ $(shell false) `x` "%s" *;'|<tm1640,message=$5 $ $(shell false) `x` "%s" *;>
	install OVERLAY=tm1637,message=all clean|takes 'clean' for a target
	install dtoverlay=tm1637 message=please remove|takes 'remove' for a target
	EOF
	same "$(OVERLAY='a$$ $(shell false)' make -s install)" '<a$$ $(shell false)>'
}
