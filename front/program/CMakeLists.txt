find_package(CLI11 REQUIRED)

rcrs_sources(sources)
add_executable(rcrs-cli ${sources})
set_target_properties(rcrs-cli PROPERTIES OUTPUT_NAME rcrs RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(rcrs-cli PRIVATE rcrs_commands CLI11::CLI11)
set_source_files_properties(memory.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
install(TARGETS rcrs-cli)

add_custom_command(TARGET rcrs-cli POST_BUILD BYPRODUCTS ${PROJECT_BINARY_DIR}/rcrs.1
                   COMMAND ${CMAKE_COMMAND} -DRCRS=$<TARGET_FILE:rcrs-cli> -DPAGE=${PROJECT_BINARY_DIR}/rcrs.1
                           -P ${CMAKE_CURRENT_SOURCE_DIR}/man_page.cmake)
install(FILES ${PROJECT_BINARY_DIR}/rcrs.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
