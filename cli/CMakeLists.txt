find_package(CLI11 REQUIRED)

rcrs_sources(sources)
add_executable(rcrs-cli ${sources})
set_target_properties(rcrs-cli PROPERTIES OUTPUT_NAME rcrs RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The program sees its own headers and the libraries' installed ones, and no others.
set(own_headers ${CMAKE_CURRENT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${own_headers})
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${own_headers}/cli SYMBOLIC)
target_include_directories(rcrs-cli PRIVATE ${own_headers})

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS reports/page/style.css)
file(READ reports/page/style.css style)
file(CONFIGURE OUTPUT ${own_headers}/style.css.inc CONTENT "R\"css(\n@style@)css\"" @ONLY)

target_link_libraries(rcrs-cli PRIVATE rcrs::properties CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
target_compile_options(rcrs-cli PRIVATE $<$<CONFIG:Release>:-O1>)
set_source_files_properties(system/memory.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_DEFINITIONS RCRS_VERSION="${PROJECT_VERSION}")
install(TARGETS rcrs-cli)

add_custom_command(TARGET rcrs-cli POST_BUILD BYPRODUCTS ${PROJECT_BINARY_DIR}/rcrs.1
                   COMMAND ${CMAKE_COMMAND} -DRCRS=$<TARGET_FILE:rcrs-cli> -DPAGE=${PROJECT_BINARY_DIR}/rcrs.1
                           -P ${CMAKE_CURRENT_SOURCE_DIR}/man_page.cmake)
install(FILES ${PROJECT_BINARY_DIR}/rcrs.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
