# What the stand-ins share. A file named `fault` beside them makes them fail as the real tool does.
proc slurp {path} { set f [open $path]; set text [read $f]; close $f; return $text }
proc spill {path text} { set f [open $path w]; puts -nonewline $f $text; close $f }
proc need {condition message} { if {![uplevel 1 [list expr $condition]]} { error "stand-in: $message" } }
set fault [expr {[file exists $home/fault] ? [slurp $home/fault] : ""}]

# Splits words by a command's documented options, each with 1 if it takes a value. Operands go under the key `_`.
proc options {known operands words} {
  set found {_ {}}
  while {[llength $words]} {
    set words [lassign $words word]
    if {![string match -* $word]} { dict lappend found _ $word; continue }
    need {[dict exists $known $word]} "unknown option $word"
    set value 1
    if {[dict get $known $word]} { need {[llength $words]} "$word needs a value"; set words [lassign $words value] }
    dict set found $word $value
  }
  need {[llength [dict get $found _]] == $operands} "wrong operands: [dict get $found _]"
  return $found
}

set done {}
proc step {name args} {
  foreach earlier $args { need {$earlier in $::done} "$name before $earlier" }
  lappend ::done $name
  puts "ran $name"
}

proc load_top {file top} {
  set text [slurp $file]
  set start [string first "module $top " $text]
  need {$start >= 0} "no module $top"
  set header [string range $text $start [string first ");" $text $start]]
  set ::ports {}
  foreach {_ name} [regexp -all -inline {(?:input|output)(?:\s+(?:wire|reg))?\s*(?:\[[^]]*\])?\s*([\w$]+)} $header] {
    lappend ::ports $name
  }
  return $text
}
proc get_ports {name} { need {[lindex [split $name \[] 0] in $::ports} "no port $name"; return $name }
proc create_clock {args} {
  set ::period [dict get [options {-name 1 -period 1 -waveform 1 -add 0} 1 $args] -period]
  step create_clock
}
proc slack {} { format %.3f [expr {$::period - 4}] }
proc report {name} { string map [list @SLACK [slack] @PERIOD [format %6.3f $::period]] [slurp $::home/$name] }
proc write_report {path name} {
  set text [report $name]
  spill $path [expr {$::fault eq "cut" ? [string range $text 0 [expr {[string length $text] / 2}]] : $text}]
}
