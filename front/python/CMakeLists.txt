set(Python_EXECUTABLE ${RCRS_PYTHON})
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

# The package is put together in the build folder, where its sources are links.
set(package ${CMAKE_CURRENT_BINARY_DIR}/package/rcrs)
file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/rcrs rcrs/*.*)
file(GLOB old_files ${package}/*)
foreach(file ${old_files})
  if(IS_SYMLINK ${file})
    file(REMOVE ${file})
  endif()
endforeach()
file(MAKE_DIRECTORY ${package})
foreach(file ${files})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/rcrs/${file} ${package}/${file} SYMBOLIC)
endforeach()

rcrs_sources(sources)
Python_add_library(rcrs-python MODULE WITH_SOABI ${sources})
set_target_properties(rcrs-python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package}
                      CXX_VISIBILITY_PRESET hidden)
target_link_libraries(rcrs-python PRIVATE rcrs_commands pybind11::headers)

# Debian's RapidCheck is not position-independent. It links into a module only if every symbol that it uses is
# local to that module, so the module has a libstdc++ of its own, and shares no state with other pybind11 modules.
file(CONFIGURE OUTPUT exports.map CONTENT "{ global: PyInit__core; local: *; };")
target_link_options(rcrs-python PRIVATE -static-libstdc++ LINKER:--version-script=${CMAKE_CURRENT_BINARY_DIR}/exports.map)
target_compile_definitions(rcrs-python PRIVATE PYBIND11_COMPILER_TYPE="_rcrs")

# The options, the result types and most functions are generated from the commands, and so is a page of the manual.
set(generator ${CMAKE_CURRENT_SOURCE_DIR}/generate.py)
set(generated ${package}/_options.py ${package}/_result_types.py ${package}/_commands.py)
set_target_properties(rcrs-python PROPERTIES LINK_DEPENDS ${generator})
add_custom_command(TARGET rcrs-python POST_BUILD BYPRODUCTS ${generated}
                   COMMAND ${RCRS_PYTHON} ${generator} ${package} VERBATIM)
add_custom_target(options-page DEPENDS rcrs-python
                  COMMAND ${RCRS_PYTHON} ${generator} ${package} ${PROJECT_SOURCE_DIR}/docs/options.md VERBATIM)

install(FILES ${generated} DESTINATION rcrs COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS rcrs-python LIBRARY DESTINATION rcrs COMPONENT python EXCLUDE_FROM_ALL)
install(DIRECTORY rcrs DESTINATION . COMPONENT python EXCLUDE_FROM_ALL PATTERN __pycache__ EXCLUDE)
add_custom_target(wheel DEPENDS rcrs-python
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${PROJECT_BINARY_DIR}/wheel
  COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/wheel
  COMMAND ${RCRS_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/build_backend.py ${PROJECT_BINARY_DIR} ${PROJECT_BINARY_DIR}/wheel
  VERBATIM)
