# Makes the man page from the program's own help: cmake -DRCRS=PROGRAM -DPAGE=FILE -P man_page.cmake

function(printed_by variable)
  execute_process(COMMAND ${RCRS} ${ARGN} OUTPUT_VARIABLE text OUTPUT_STRIP_TRAILING_WHITESPACE
                  COMMAND_ERROR_IS_FATAL ANY)
  set(${variable} "${text}" PARENT_SCOPE)
endfunction()

# The help as roff: headings in bold, a tagged paragraph for each option or command, and examples as they stand.
function(append_help)
  printed_by(text ${ARGN} --help)
  string(REPLACE "\\" "\\e" text "${text}")
  string(REPLACE "'" "\\(aq" text "${text}")
  string(REPLACE "-" "\\-" text "${text}")
  string(REGEX REPLACE "\n  ((rcrs|nauty|seq)[^\n]*)" "\n.IP \"\" 4\n\\1" text "${text}")
  string(REGEX REPLACE "\n  ([^ \n]+( [^ \n]+)*) *\n? +([^\n]+)" "\n.TP\n\\\\fB\\1\\\\fR\n\\3" text "${text}")
  string(REGEX REPLACE "\n+([A-Z][^\n]*:)\n" "\n.SS \\1\n" text "${text}")
  string(REGEX REPLACE "\n+(Usage|Exit status):" "\n.PP\n\\1:" text "${text}")
  file(APPEND ${PAGE} "${text}\n")
endfunction()

printed_by(version --version)
file(WRITE ${PAGE} ".TH RCRS 1 \"\" \"${version}\"\n.ad l\n.SH NAME\n"
                   "rcrs \\- contention resolution schemes for matching\n.SH DESCRIPTION\n")
append_help()
printed_by(help --help)
string(REGEX MATCH "Subcommands:.*Examples:" list "${help}")
string(REGEX MATCHALL "\n  [a-z]+" commands "${list}")
foreach(command ${commands})
  string(STRIP ${command} command)
  string(TOUPPER ${command} heading)
  file(APPEND ${PAGE} ".SH RCRS ${heading}\n")
  append_help(${command})
endforeach()
