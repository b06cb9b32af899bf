find_package(GTest REQUIRED)
find_package(ZLIB REQUIRED)
include(GoogleTest)

# One program a folder. Tests are compiled without optimisation, since their time goes to the code they test.
foreach(folder reference exact properties cli release)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  target_include_directories(${folder}_tests PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_options(${folder}_tests PRIVATE -O0)
  target_compile_definitions(${folder}_tests PRIVATE RCRS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${folder}_tests PRIVATE GTest::gmock GTest::gtest_main fmt::fmt nlohmann_json::nlohmann_json)
  gtest_discover_tests(${folder}_tests TEST_PREFIX ${folder}. DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                       DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 600)
endforeach()

target_link_libraries(reference_tests PRIVATE rcrs::reference rapidcheck hwy::hwy ZLIB::ZLIB)
target_link_libraries(exact_tests PRIVATE rcrs::exact hwy::hwy)
target_link_libraries(properties_tests PRIVATE rcrs::properties rcrs::live rapidcheck)
target_link_libraries(release_tests PRIVATE rcrs::properties)
target_link_libraries(cli_tests PRIVATE rcrs::reference)
target_compile_definitions(cli_tests PRIVATE RCRS_PROGRAM="$<TARGET_FILE:rcrs-cli>"
                                             RCRS_WRONG_ARITHMETIC="$<TARGET_FILE:wrong_arithmetic>")
add_library(wrong_arithmetic MODULE support/wrong_arithmetic.cpp)
add_dependencies(cli_tests rcrs-cli wrong_arithmetic)

add_test(NAME untidy.true_claims_hold COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/cli/untidy.py $<TARGET_FILE:rcrs-cli> 300)
set_tests_properties(untidy.true_claims_hold PROPERTIES COST 1000)

# Debian's packages serve only its own interpreter, which need not be the first on the path.
function(has_graph_libraries found python)
  execute_process(COMMAND ${python} -c "import igraph, networkx, openpyxl, pandas, scipy" RESULT_VARIABLE status ERROR_QUIET)
  if(status)
    set(${found} FALSE PARENT_SCOPE)
  endif()
endfunction()
find_program(RCRS_PYTHON_WITH_GRAPHS python3 VALIDATOR has_graph_libraries REQUIRED)
add_test(NAME input.other_programs_files
         COMMAND ${RCRS_PYTHON_WITH_GRAPHS} ${CMAKE_CURRENT_SOURCE_DIR}/cli/other_programs.py $<TARGET_FILE:rcrs-cli>)

add_test(NAME release.commands
         COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/release/commands.py check $<TARGET_FILE:rcrs-cli>
                 ${CMAKE_CURRENT_SOURCE_DIR}/release/commands-0.1.0.json
                 ${CMAKE_CURRENT_SOURCE_DIR}/release/commands-0.2.0.json)
set_tests_properties(release.commands input.other_programs_files PROPERTIES COST 1000)
add_test(NAME release.a_lost_key_fails
         COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/release/commands.py check $<TARGET_FILE:rcrs-cli>
                 ${CMAKE_CURRENT_SOURCE_DIR}/release/broken-promises.json)
set_tests_properties(release.a_lost_key_fails PROPERTIES PASS_REGULAR_EXPRESSION "\n4 faults")

file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md
     ${PROJECT_SOURCE_DIR}/docs/notes/*.md)
foreach(page ${pages})
  cmake_path(GET page STEM name)
  add_test(NAME docs.${name}
           COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/docs/check_page.py $<TARGET_FILE:rcrs-cli> ${page})
endforeach()
add_test(NAME docs.a_stale_page_fails
         COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/docs/check_page.py $<TARGET_FILE:rcrs-cli>
                 ${CMAKE_CURRENT_SOURCE_DIR}/docs/stale.md)
set_tests_properties(docs.a_stale_page_fails PROPERTIES PASS_REGULAR_EXPRESSION "stale.md: 10 faults")

add_test(NAME docs.api_reference COMMAND bash tests/docs/api_reference.sh WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})

foreach(way package fetch_content apt_lock)
  add_test(NAME install.${way} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/install/${way}.sh ${PROJECT_BINARY_DIR})
  set_tests_properties(install.${way} PROPERTIES COST 1000) # the longest tests start first
endforeach()

if(RCRS_BUILD_PYTHON)
  file(GLOB files CONFIGURE_DEPENDS python/test_*.py)
  foreach(file ${files})
    cmake_path(GET file STEM name)
    string(REPLACE test_ python. name ${name})
    add_test(NAME ${name} COMMAND ${RCRS_PYTHON} -m pytest -q ${file})
    set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
                         "PYTHONPATH=${PROJECT_BINARY_DIR}/python/package;RCRS_PROGRAM=$<TARGET_FILE:rcrs-cli>")
  endforeach()
  add_test(NAME install.wheel COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/install/wheel.sh ${PROJECT_BINARY_DIR} ${RCRS_PYTHON})
endif()
