// A pin file for Quartus is most often a board's whole QSF, which also names another project's top unit and files.
import { tclWord } from './tcl.ts';

/** Tcl that copies the file's assignments into the open project, without those that belong to the other project. */
export function importPins(pinsFile: string, part: string): string {
  return String.raw`# Take the pin file's assignments, but not its top unit, source files or output folder.
proc take {command args} {
  set at [lsearch -exact $args -name]
  set name [expr {$at < 0 ? "" : [string toupper [lindex $args [expr {$at + 1}]]]}]
  set value [lindex $args [expr {$at + 2}]]
  if {$name eq "DEVICE" && ![string equal -nocase $value ${tclWord(part)}]} {
    error "the pin file is for $value: choose that part"
  }
  if {[regexp {^(FAMILY|DEVICE|TOP_LEVEL_ENTITY|SEED|PROJECT_\w+|(PARTITION|SLD|EDA)_\w+)$|_FILE$|SIGNALTAP|_VERSION$} $name]} return
  $command {*}$args
}
set pins [interp create -safe]
foreach command {set_location_assignment set_instance_assignment set_global_assignment} {
  interp alias $pins $command {} take $command
}
# A QSF writes x[0] without braces.
$pins eval {
  proc package args {}
  proc unknown args {
    if {![regexp {^[0-9.*]+$} $args]} { error "the pin file holds $args, which is not an assignment" }
    return "\[$args\]"
  }
}
$pins eval [contents ${tclWord(pinsFile)}]`;
}

export const READ_FILE = `proc contents {path} {
  set channel [open $path]
  fconfigure $channel -encoding utf-8
  set text [read $channel]
  close $channel
  return [string trimleft $text \\ufeff]
}`;

/** Quartus only warns, and puts such a port on any pin, which can harm a board. */
export const REQUIRE_ALL_PINS = `if {[string first "No exact pin location assignment" [contents design.fit.rpt]] >= 0} {
  error "the pin file leaves some ports without a pin: design.fit.rpt lists them"
}`;
