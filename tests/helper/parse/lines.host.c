// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every spelling and misspelling of an overlay line, and the commands that take one.
 * The real helper runs on a scratch Pi, whose config.txt is in the current folder.
 */

#include <fnmatch.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "config/config_txt.h"

#define LONG_TEXT	"0123456789012345678901234567890123456789012345678901234567890123456789"

static const struct accepted {
	const char *line;
	/* NULL if the line is written as it was typed */
	const char *written;
} accepted[] = {
	{ "TM1637", "tm1637" },
	{ "tm1637,CLK=5,DIO=6", "tm1637,clk=5,data=6" },
	{ "tm1640,sclk=5,din=6", "tm1640,clk=5,data=6" },
	{ "tm1650,scl=5,sda=6", "tm1650,clk=5,data=6" },
	{ "tm1637, clk=5, data=6", "tm1637,clk=5,data=6" },
	{ "tm1637 clk=5 data=6", "tm1637,clk=5,data=6" },
	{ "tm1640:clk=5", "tm1640,clk=5" },
	{ "tm1640,clk=GPIO5", "tm1640,clk=5" },
	{ "tm1640,digits=3:2:1:0", "tm1640,digits=03:02:01:00" },
	{ "tm1640,speed=100k", "tm1640,speed=100000" },
	{ "tm1640,align=centre", "tm1640,align=center" },
	{ "tm1640.dtbo", "tm1640" },
	{ " DTOVERLAY = TM1637_Clock;clk = 05;;dio2=BCM 13, # hall",
	  "tm1637-clock,clk=5,data2=13" },
	{ "tm1638 strobe=GPIO010 clk=0x11 retain Max-Brightness=2 anode=Y",
	  "tm1638,stb=10,clk=17,retain,max_brightness=2,anode=on" },
	{ "tm1638,speed=12.5 kHz,poll=50ms,refresh=2s",
	  "tm1638,speed=12500,poll=50,refresh=2000" },
	{ "tm1640 digits=a 9 0x0f speed=1MHz", "tm1640,digits=0a:09:0f,speed=1000000" },
	{ "tm1640, message=Hi  There, align=Right",
	  "tm1640,message=Hi  There,align=right" },
	{ "tm1640 message=T = 5 C clk=5", "tm1640,message=T = 5 C,clk=5" },
	{ "tm1640,label=Hall clk=5", "tm1640,label=Hall,clk=5" },
	{ "tm1640,message= a; clk=5 retain ,label=my retain" },
	{ "tm1640,message=-n,label=-e" },
	{ "tm1640,clk=0,clk=1,separate,retain=off,digits=0A:0100,message=" },
	{ "tm1640\tclk=5\r\n\x20\n", "tm1640,clk=5" },
	{ "tm1637,,DIO=6,,clk=5,", "tm1637,data=6,clk=5" },
	{ "tm1637;label=clock;clk=5", "tm1637,label=clock,clk=5" },
	{ "tm1637:label=clock:clk=5:retain", "tm1637,label=clock,clk=5,retain" },
	{ "tm1640,message=a:clk=5" },
	{ "tm1640,digits=03020100" },
	{ "tm1640,label=my x=1" },
	{ "tm1640,speed=100k hz", "tm1640,speed=100000" },
	{ "tm1640,digits=04" },
	{ "tm1640,digits=0", "tm1640,digits=00" },
	{ "fd650", "tm1650" },
	{ "FD650-4digit", "tm1650-4digit" },
	{ "fd628", "tm1628" },
	{ "pt6964,cs=5", "tm1628,stb=5" },
	{ "aip1640", "tm1640" },
	{ "tm1640,label=\"' hall'\",clk=\"5\"", "tm1640,label=hall,clk=5" },
	{ "tm1640,message=\"Hi\"" },
	{ "tm1640 message=my name=Bob", "tm1640,message=my name=Bob" },
	{ }
};

static const struct refused {
	const char *command;
	/* The cause, then a * for any text, then the example or the help that it points to */
	const char *output;
} refused[] = {
	{ "add tm1641", "no overlay 'tm1641'. Did you mean tm1640?*  tm16xx overlays\n" },
	{ "add tm1673", "no overlay 'tm1673'*tm1637" },
	{ "add ../overlays/tm1640", "no overlay*tm16xx overlays" },
	{ "overlays tm1637clock", "no overlay*Did you mean tm1637-clock?" },
	{ "add tm1637 clock", "'clock'*tm1637-clock" },
	{ "add --make -n lcd", "no overlay 'lcd'*ls dt-bindings/overlays" },

	{ "add tm1640,dat=6,ckl=5", "'dat'. Did you mean data?*Example: data=6" },
	{ "add tm1640,clk_pin=5,dio_pin=6", "'clk_pin'*clk=5" },
	{ "add 'tm1637 mssage=Hi there'", "'mssage'*message=" },
	{ "add 'tm1637 label=clock dat=6'", "'dat'*data=6" },
	{ "add tm1640,rotation=180", "'rotation'*rotate=180" },
	{ "add tm1640,scroll=bounce", "'scroll'*scroll_mode=bounce" },
	{ "add tm1640,volume=6", "'volume'.\n*tm16xx overlays tm1640" },
	{ "add --make -n tm1640,no-anode",
	  "'no-anode'.\n*cat dt-bindings/overlays/parameters.txt" },
	{ "add tm1640,=4", "no parameter ''*tm16xx overlays tm1640" },
	{ "add tm1640,stb=4", "tm1640 has no parameter 'stb'.\n*tm16xx overlays tm1640" },
	{ "add tm1638,data2=26", "share CLK and DIO*stb2=26" },
	{ "add tm1638,stb9=26", "Up to 8*stb2=26" },
	{ "add tm1640,stb2=26", "share CLK.*data2=26" },
	{ "add tm1640,clk2=26", "share CLK.*data2=26" },
	{ "set name=clock", "'name'*label=" },
	{ "set flip", "'flip'*rotate=180" },
	{ "set mirror", "'mirror'*digits=" },
	{ "set chip=tm1637", "'chip'*overlay=tm1637" },
	{ "set tm1637 clk=5", "'tm1637' is an overlay*overlay=tm1637" },
	{ "unset mssage", "Did you mean message?*tm16xx unset message" },

	{ "set clk 5", "'clk' needs =*clk=5" },
	{ "set clk = 5", "'clk' needs =*clk=5" },
	{ "add tm1637 --clk 5", "'--clk'*clk=5" },
	{ "add tm1640,5,6", "'5' has no name*clk=5 data=6" },
	{ "add tm1638 stb=6,26", "has a comma*stb=6 stb2=26" },
	{ "add tm1638,stb=6,26", "has a comma*stb=6 stb2=26" },
	{ "add tm1640 clk=5,data=6", "'clk=5,data=6' has a comma*clk=5" },
	{ "add tm1640,speed=100,000", "has a comma*speed=100000" },
	{ "add tm1640,digits=3,2,1,0", "has a comma*digits=03:02:01:00" },
	{ "add tm1640 'message=Hi, you'", "has a comma*message=" },
	{ "add tm1640,message=1,5", "cannot have a comma*'message=Hi there'" },
	{ "add tm1640 message=Hi there", "needs quotes*'message=Hi there'" },
	{ "add 'tm1640 message=Hi retain'", "'retain' may be a parameter*Hi there,retain" },
	{ "add tm1640:message=a:clk=5", "'clk=5' may be a parameter*Hi there,retain" },
	{ "add 'tm1640 message=a clk_pin=5'", "may be a parameter*Hi there,retain" },
	{ "add tm1637,clk=5,#dio=6,width=4", "'#dio=6,width=4' would be ignored*overlays" },
	{ "add tm1640,data=5,dio=6", "data=5 and dio=6 set the same*Example: data=" },
	{ "add tm1637,dio=5 data=7", "data=5 and data=7 set the same*Example: data=" },
	{ "set clk=5 data=6 clk=7", "clk=5 and clk=7 set the same*Example: clk=" },
	{ "set overlay=tm1640 overlay=tm1638", "given twice*overlays" },

	{ "add tm1640,clk=010", "as octal*clk=5" },
	{ "add tm1640,clk=pin29", "not of a header pin*clk=5" },
	{ "add tm1640,clk=5k", "'clk=5k' is not valid*clk=5" },
	{ "add 'tm1640 clk=1 2'", "'clk=1 2' is not valid*clk=5" },
	{ "add tm1640,speed=1.2345k", "a whole number*speed=100000" },
	{ "add tm1640,speed=fast", "a whole number*speed=100000" },
	{ "add tm1640,speed=5000M", "too large*speed=100000" },
	{ "add tm1640,digits=11:10:09", "may be decimal*digits=03:02:01:00" },
	{ "add tm1642,keymap=1:0:0:28", "may be decimal*keymap=01:00:00:1c" },
	{ "add tm1640,digits=3210", "hex bytes*digits=03:02:01:00" },
	{ "add tm1640,digits=4", "the number of digits*width=" },
	{ "add tm1642,keymap=01:00:1c", "four bytes*keymap=01:00:00:1c" },
	{ "add tm1642,keymap=$(printf %072d 0)", "1 to 32 hex bytes*keymap=01:00:00:1c" },
	{ "add tm1640,anode=maybe", "on or off*anode=on" },
	{ "add 'tm1640,message=a\\q'", "a backslash*Example: message=" },
	{ "add tm1640,message=No#1", "or #*Example: message=" },
	{ "add 'tm1640,message=a\tb'", "a tab*Example: message=" },
	{ "add 'tm1640,message=a\nkernel=x'", "control character*overlays" },
	{ "set 'message=a\033b'", "control character*overlays" },
	{ "add tm1640,$(printf %0100000d 0)", "at most 2000*overlays" },

	{ "set poll=0", "poll: 0; it must be 1 to*poll=20" },
	{ "add tm1640,speed=2M", "it must be 1000 to 1000000*speed=100000" },
	{ "add tm1637,speed=1M", "it must be 1000 to 500000*speed=100000" },
	{ "add tm1640,brightness=9", "it must be 0 to 8*brightness=2" },
	{ "add fd655,brightness=4", "it must be 0 to 3*brightness=2" },
	{ "add tm1640,rotate=45", "it must be 0 or 180*rotate=180" },
	{ "add tm1640,width=17", "has 1 to 16*width=4" },
	{ "add tm1616,digits=04", "digits: no grid 4*digits=03:02:01:00" },
	{ "add tm1642,segments=00:01:02:03:04:05:0a", "has segments 0-9*segments=00:01" },
	{ "add tm1642,keymap=03:00:00:1c", "has rows 0-1*keymap=01:00:00:1c" },
	{ "add tm1640,label=a/b", "label: \"a/b\"*label=kitchen" },
	{ "add tm1640,align=top", "left, right or center*align=right" },
	{ "set width=4", "but width is 4*already has digits=01:00" },
	{ "set overlay=tm1637-clock", "no parameter 'digits'*tm16xx unset" },

	{ "add tm1640,dio=23", "GPIO 23 is named for two*clk and data*Example: clk=" },
	{ "add tm1638,stb2=26,stb3=26", "GPIO 26 is named for two*stb2 and stb3" },
	{ "add tm1640,data2=23", "GPIO 23 is named for two*clk and data2" },
	{ "add tm1638,stb3=26", "stb2 is skipped*overlays" },
	{ "add tm1640,data2=5,data4=6", "data3 is skipped*overlays" },
	{ "add tm1640,clk=99", "out of range*0 to 27" },
	{ "add --any-gpio tm1640,clk=99", "out of range*0 to 53" },
	{ "add tm1638,stb2=28", "Pin 28 of the header is GPIO 1.*stb2=1." },
	{ "set data=39", "data=39 is not on the header*--any-gpio" },
	{ "add --make -n tm1640,clk=38", "Pin 38 of the header is GPIO 20*ANY_GPIO=1" },

	{ "set", "needs NAME=VALUE*set clk=5" },
	{ "install", "no command 'install'*tm16xx add" },
	{ "rm", "no command 'rm'*tm16xx remove" },
	{ "list", "no command 'list'*tm16xx overlays" },
	{ "clear", "no command 'clear'*tm16xx show ''" },
	{ "docter", "no command 'docter'*Did you mean doctor?" },
	{ "$(printf %0100000d 0)", "no command*000" },
	{ "remove all", "every display*remove --all" },
	{ }
};

#define SIGN_AND_CLOCK	"tm1640,label=sign\ndtoverlay=tm1637,clk=5,data=6,message=$5 it"

/* 'follow N ARGUMENT...' pastes the Nth command that tm16xx prints. */
static const struct command_row {
	const char *line;
	const char *commands;
	/* The end of their output, which is followed by the overlay lines. A * is any text. */
	const char *output;
} commands[] = {
	{ "tm1640", "tm16xx add --replace TM1640,CLK=5 anode 'message=$5 a=b clk=7'",
	  "=tm1640,clk=5,anode,message=$5 a=b clk=7" },
	{ "tm1640,message=a:clk=5", "tm16xx add tm1637 clk=5 data=6 label=b", ",label=b" },
	{ "tm1640", "tm16xx set 'message=\"Hi\"' 'label=\"a\"'; tm16xx doctor | grep '^ *sudo'",
	  "/message\n    sudo reboot\ndtoverlay=tm1640,message=\"Hi\",label=a" },

	{ "tm1640", "tm16xx add tm1638 clk=16 data=5 stb2=27 label=b 2>said",
	  "CLK: GPIO 16, header pin 36\nDATA: GPIO 5, header pin 29\n"
	  "STB: GPIO 25, header pin 22\nSTB2: GPIO 27, header pin 13\n*" },
	{ "tm1640", "tm16xx set -n dio=5 >said", "DATA: GPIO 5, header pin 29\ndtoverlay=tm1640" },
	{ "tm1640", "test -z \"$(tm16xx set width=4 | grep GPIO)\"", ",width=4" },
	{ "tm1640", "tm16xx set --any-gpio clk=38; tm16xx set width=4",
	  "CLK: GPIO 38\n*=tm1640,clk=38,width=4" },
	{ "tm1640,CLK=38", "tm16xx unset width", "=tm1640,clk=38" },
	{ "tm1640,clk=38", "! tm16xx set data=44", "data=44 is not on the header*,clk=38" },

	{ "tm1637,clk=5,dio=6,message=Hi there,digits=01:00", "tm16xx set clk=6 data=5",
	  "=tm1637,clk=6,data=5,message=Hi there,digits=01:00" },
	{ "tm1637,clk=5,width=4,message=a", "tm16xx unset message width retain", "=tm1637,clk=5" },
	{ "tm1637,clk=5,data=6", "tm16xx unset clk,dio", "=tm1637" },
	{ "tm1637,clk=5", "tm16xx set overlay=TM1637_clock", "=tm1637-clock,clk=5" },
	{ "tm1637,clk=5", "tm16xx set overlay=tm1642,data=9", "=tm1642,clk=5,data=9" },
	{ "tm1637,data=6", "tm16xx --only set clk=7 overlay=tm1640", "=tm1640,clk=7" },
	{ "tm1637", "tm16xx remove; ! tm16xx set width=4",
	  "Removed the display 'display'*There is no display*tm16xx overlays" },
	{ "tm1640,CLK=5,DIO=7,dat=6\ndtoverlay=tm1637,label=b", "tm16xx unset -d clk=5 dat",
	  "=tm1640,clk=5,data=7\ndtoverlay=tm1637,label=b" },
	{ "tm1641,retain=maybe,digits=01,00,clk=5", "tm16xx set overlay=tm1642 retain=0 digits=1:0",
	  "=tm1642,digits=01:00,clk=5,retain=0" },

	{ SIGN_AND_CLOCK, "! tm16xx set width=4", "There are 2 displays*'sign'*-d clk=23 *" },
	{ SIGN_AND_CLOCK, "! tm16xx set -d hall width=4", "names 0 of the displays*" },
	{ SIGN_AND_CLOCK, "! tm16xx remove --make",
	  "sudo make remove 'OVERLAY=tm1637,clk=5,data=6,message=$$5 it'\n*" },
	{ SIGN_AND_CLOCK, "tm16xx -d sign set width=4; follow 2 remove", "=sign,width=4" },
	{ SIGN_AND_CLOCK, "tm16xx overlays --displays",
	  "sign\tclk=23\ttm1640,label=sign\ndisplay\tclk=5\ttm1637,clk=5,*" },
	{ SIGN_AND_CLOCK, "! tm16xx set -d sign label=display", "with the same label*=sign*" },
	{ SIGN_AND_CLOCK, "follow 1 set -d sign data=5", "on one of these pins*=sign" },

	{ "tm1637,clk=5,width=4", "cp config.txt before; tm16xx add tm1637 width=4 sclk=5;"
	  "cmp before config.txt", "has this already*" },
	{ "tm1637,clk=5,data=6,width=4", "follow 1 add tm1640 clk=6 data=5",
	  "on one of these pins*\ndtoverlay=tm1640,clk=6,data=5,width=4" },
	{ "tm1640,width=4", "follow 1 add tm1637-clock",
	  "with all its settings*\ndtoverlay=tm1637-clock" },
	{ "tm1637,width=4", "follow 1 add tm1637 clk=7 data=8",
	  "such as label=hall*why.\ndtoverlay=tm1637,width=4,clk=7,data=8" },

	{ "tm1640,clk=29,data=31", "tm16xx doctor | tee said; ! grep reboot said",
	  "not on the header*Use GPIO numbers*" },
	{ "tm1640", "tm16xx overlays", "\ntm1637-clock       TM1637 clock module*" },
	{ "tm1640", "tm16xx overlays TM1637", "\n  clk   * GPIO for CLK (default 23)\n*" },
	{ "tm1640", "tm16xx overlays tm1638 | grep -oE '^  (stb|field)[^ ]*' | xargs",
	  "stb stb2..stb8 field1..field8\n*" },
	{ }
};

/* Lines that were edited by hand in config.txt */
static const struct edited {
	const char *line;
	const char *doctor_says;
	/* The line after the doctor's 'tm16xx set' command, or NULL if it knows no fix */
	const char *fixed;
	/* Why a change of another parameter is refused, or NULL if that makes the same fix */
	const char *refusal;
} edited[] = {
	{ "tm1637, clk=5", "the blank is part of the name", "tm1637,clk=5" },
	{ "tm1637:CLK=5", "ignores CLK=5", "tm1637,clk=5" },
	{ "tm1637,clk=GPIO5", "clk takes a plain number", "tm1637,clk=5" },
	{ "tm1637,speed=100k", "ignores speed=100k", "tm1637,speed=100000" },
	{ "TM1637,digits=3:2:1:0,data=010", "two hex digits",
	  "tm1637,digits=03:02:01:00,data=010" },
	{ "tm1637,retain=True", "in small letters", "tm1637,retain=true" },
	{ "tm1637,align=Right", "would refuse", "tm1637,align=right" },
	{ "tm1637,label=\"hall\"", "keeps the quotes", "tm1637,label=hall" },
	{ "\"tm1637,clk=5\"", "does not exist", "tm1637,clk=5" },
	{ "tm1637,width=4 # four digits", "a comment needs a line", "tm1637,width=4" },
	{ "tm1637,message=" LONG_TEXT ",clk=5", "reads only 98 characters",
	  "tm1637,message=" LONG_TEXT "\ndtparam=clk=5" },
	{ "tm1637\r\n# more\r\ndtparam=DIO=6\r", "line 5: dtparam=DIO=6\n", "tm1637,data=6" },

	{ "tm1637,dat=6", "dat=6: the overlay has no such parameter", "tm1637",
	  "Did you mean data?" },
	{ "tm1637-clock,width=4", "ignores width=4", "tm1637-clock", "no parameter 'width'" },
	{ "tm1637,=4", "ignores =4", "tm1637", "no parameter ''" },
	{ "tm1637,retain=maybe,speed=5000", "ignores retain=maybe", "tm1637,speed=5000",
	  "on or off" },
	{ "tm1637,digits=3210", "digits=03:02:01:00", "tm1637", "hex bytes" },
	{ "tm1637,digits=01,00", "ignores 00", "tm1637,digits=01", "'00' has no name" },
	{ "tm1637,message=Room #5,clk=5", "'#5,clk=5'", "tm1637,message=Room",
	  "may start a comment" },
	{ "tm1637,brightness=50", "it must be 0 to 8", NULL, "already has brightness=50" },
	{ "tm1637,clk=5,data=5", "named for two", NULL, "named for two" },
	{ "tm1641,clk=5", "tm1641.dtbo does not exist", NULL, "no overlay 'tm1641'" },
	{ }
};

static char output[1 << 17];

/* Runs shell commands, with $1 set to @argument. Returns whether they all succeed. */
static bool run(const char *script, const char *argument)
{
	FILE *pipe;

	setenv("SCRIPT", script, 1);
	setenv("ARGUMENT", argument, 1);
	pipe = popen("sh -ec \"$SCRIPT\" sh \"$ARGUMENT\" 2>&1", "r");
	output[fread(output, 1, sizeof(output) - 1, pipe)] = '\0';
	return !pclose(pipe);
}

/* Whether the output matches a shell pattern, which is @text put into @format. */
static bool output_is(const char *format, const char *text)
{
	char pattern[PATH_MAX];

	snprintf(pattern, sizeof(pattern), format, text);
	return !fnmatch(pattern, output, 0);
}

static void expect(bool condition, const char *row)
{
	if (!condition)
		fail_msg("%s:\n%s", row, output);
}

/* The overlay line is line 3 of the file. */
static void write_block(const char *line)
{
	run("printf '%s\n' \"" BLOCK_BEGIN "\" [all] \"dtoverlay=$1\" '" BLOCK_END "' >config.txt",
	    line);
}

static void each_spelling_becomes_the_firmwares_form(void **state)
{
	for (const struct accepted *row = accepted; row->line; row++)
		expect(run(": >config.txt; tm16xx add -n -- \"$1\"", row->line) &&
		       output_is("*\ndtoverlay=%s\n", row->written ?: row->line), row->line);
}

static void a_refusal_gives_its_cause_and_an_example_and_changes_nothing(void **state)
{
	write_block("tm1637,clk=12,data=16,label=hall,digits=01:00");
	for (const struct refused *row = refused; row->command; row++)
		expect(run("cp config.txt before; eval \"tm16xx $1\" && exit 1;"
			   "cmp before config.txt", row->command) &&
		       output_is("*%s*", row->output), row->command);
}

static void each_command_gives_its_output_and_its_lines(void **state)
{
	for (const struct command_row *row = commands; row->line; row++) {
		write_block(row->line);
		expect(run("follow() { n=$1; shift; tm16xx \"$@\" >said 2>&1 && exit 1; cat said;"
			   "grep '^ *sudo' said | sed -n ${n}p | sh -e; };"
			   "eval \"$1\"; sed -n /^dt/p config.txt", row->commands) &&
		       output_is("*%s\n", row->output), row->commands);
	}
}

static void the_example_of_each_parameter_is_accepted(void **state)
{
	/* stb3 needs stb2, field2 needs field1, and so on. */
	for_each_parameter(parameter, catalog_find("tm1642"))
		expect(strpbrk(parameter->name, "2345678") ||
		       run(": >config.txt; tm16xx add -n tm1642 width=4 \"${1#*Example: }\"",
			   parameter_example(parameter)), parameter->name);
}

static void the_doctor_explains_an_edited_line_and_its_command_fixes_it(void **state)
{
	for (const struct edited *row = edited; row->line; row++) {
		write_block(row->line);
		run("tm16xx doctor | tee said", "");
		expect(strchr(row->line, '\n') ||
		       output_is("*config.txt, line 3: dtoverlay=%s\n*", row->line), row->line);
		expect(strstr(output, row->doctor_says), row->line);
		expect(!strstr(output, "would refuse") || !strstr(output, "reboot"), row->line);

		if (row->fixed)
			expect(run("grep '^ *sudo tm16xx set' said | sh >/dev/null;"
				   "tm16xx doctor | grep 'The firmware' || grep ^dt config.txt",
				   "") && output_is("dtoverlay=%s\n", row->fixed), row->line);
		else
			expect(!strstr(output, "tm16xx set"), row->line);
	}
}

static void another_change_fixes_an_edited_line_but_never_guesses(void **state)
{
	for (const struct edited *row = edited; row->line; row++) {
		write_block(row->line);
		if (run("tm16xx unset -n rotate", ""))
			expect(!row->refusal && output_is("*dtoverlay=%s\n", row->fixed),
			       row->line);
		else
			expect(row->refusal && strstr(output, row->refusal), row->line);
	}
}

/* The other display has the same label, and the pins that the firmware gives most of the lines. */
static void an_edited_line_can_be_selected_among_others(void **state)
{
	for (const struct edited *row = edited; row->line; row++) {
		write_block(row->line);
		expect(run("sed -i '$i dtoverlay=tm1640' config.txt;"
			   "choice=$(tm16xx remove 2>&1 | grep -o -m1 -e '-d .*');"
			   "tm16xx set -n $choice --only overlay=tm1650 clk=7 data=8 label=b >said 2>&1;"
			   "tm16xx remove $choice >said; grep ^dt config.txt", "") &&
		       !strcmp(output, "dtoverlay=tm1640\n"), row->line);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_spelling_becomes_the_firmwares_form),
		cmocka_unit_test(a_refusal_gives_its_cause_and_an_example_and_changes_nothing),
		cmocka_unit_test(each_command_gives_its_output_and_its_lines),
		cmocka_unit_test(the_example_of_each_parameter_is_accepted),
		cmocka_unit_test(the_doctor_explains_an_edited_line_and_its_command_fixes_it),
		cmocka_unit_test(another_change_fixes_an_edited_line_but_never_guesses),
		cmocka_unit_test(an_edited_line_can_be_selected_among_others),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
