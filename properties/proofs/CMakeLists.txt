# The target `proofs` checks every .v file below this folder. The compiled files share one build directory, so a
# module is named by its file alone, whichever subject it belongs to.
find_program(RCRS_COQC coqc DOC "The Coq compiler")
if(NOT RCRS_COQC)
  message(FATAL_ERROR "The proofs need Coq 8.16, MathComp and algebra-tactics (on Debian 12: coq, "
                      "libcoq-mathcomp-algebra and libcoq-mathcomp-algebra-tactics). "
                      "Install them, or configure with -DRCRS_BUILD_PROOFS=OFF.")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.v)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources})

set(compiled "")
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${name}.vo)

  # The order of the build is read off each file's "From Rcrs Require Import" sentences.
  file(READ ${source} text)
  string(REGEX MATCHALL "From Rcrs Require Import[^.]*" imports "${text}")
  string(REPLACE "From Rcrs Require Import" "" imports "${imports}")
  string(REGEX MATCHALL "[A-Za-z0-9_]+" imports "${imports}")
  list(TRANSFORM imports REPLACE ".+" "${CMAKE_CURRENT_BINARY_DIR}/\\0.vo")

  # Both warnings come from loading MathComp itself.
  add_custom_command(OUTPUT ${output}
    COMMAND ${RCRS_COQC} -q -noglob -w -notation-overridden,-ambiguous-paths
            -Q ${CMAKE_CURRENT_BINARY_DIR} Rcrs -o ${output} ${source}
    DEPENDS ${source} ${imports} ${RCRS_COQC}
    COMMENT "Checking ${name}.v"
    VERBATIM)
  list(APPEND compiled ${output})
endforeach()

add_custom_target(proofs ALL DEPENDS ${compiled})
