# The commands and their reports, which the program and the Python package share.
rcrs_sources(sources)
list(FILTER sources EXCLUDE REGEX "/cli/program/[^/]*$")
add_library(rcrs_commands STATIC ${sources})

# They see their own headers and the libraries' installed ones, and no others.
set(own_headers ${CMAKE_CURRENT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${own_headers})
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${own_headers}/cli SYMBOLIC)
target_include_directories(rcrs_commands PUBLIC ${own_headers})

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS reports/page/style.css)
file(READ reports/page/style.css style)
file(CONFIGURE OUTPUT ${own_headers}/style.css.inc CONTENT "R\"css(\n@style@)css\"" @ONLY)

target_link_libraries(rcrs_commands PUBLIC rcrs::properties fmt::fmt PRIVATE nlohmann_json::nlohmann_json)
target_compile_options(rcrs_commands PUBLIC $<$<CONFIG:Release>:-O1>)
target_compile_definitions(rcrs_commands PRIVATE RCRS_VERSION="${PROJECT_VERSION}")
set_target_properties(rcrs_commands PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

if(RCRS_BUILD_CLI)
  add_subdirectory(program)
endif()
