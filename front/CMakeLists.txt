# The commands and their reports, which the program and the Python package share.
rcrs_sources(sources)
list(FILTER sources EXCLUDE REGEX "/front/(program|python/binding|live|dialogue|system)/[^/]*$")
add_library(rcrs_commands STATIC ${sources})
rcrs_own_headers(rcrs_commands)

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS reports/page/style.css)
file(READ reports/page/style.css style)
file(CONFIGURE OUTPUT include/style.css.inc CONTENT "R\"css(\n@style@)css\"" @ONLY)

target_link_libraries(rcrs_commands PUBLIC rcrs::properties rcrs::live fmt::fmt PRIVATE nlohmann_json::nlohmann_json)
target_compile_options(rcrs_commands PUBLIC $<$<CONFIG:Release>:-O1>)
target_compile_definitions(rcrs_commands PRIVATE RCRS_VERSION="${PROJECT_VERSION}")
set_target_properties(rcrs_commands PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

if(RCRS_BUILD_CLI)
  add_subdirectory(program)
endif()
