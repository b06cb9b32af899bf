cmake_minimum_required(VERSION 3.25)
# The version is written in one place, which is the one that people cite.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS CITATION.cff)
file(STRINGS CITATION.cff cited_version REGEX "^version: ")
string(REPLACE "version: " "" cited_version ${cited_version})
project(rcrs VERSION ${cited_version} LANGUAGES CXX
        DESCRIPTION "Contention resolution schemes for matching with random vertex arrival")

include(CMakeDependentOption)
include(GNUInstallDirs)

# Inside another project, the libraries whose dependencies are missing are left out.
set(reference_only OFF)
if(NOT PROJECT_IS_TOP_LEVEL)
  find_path(RCRS_CGAL_INCLUDE_DIR CGAL/QP_functions.h)
  find_package(rapidcheck QUIET GLOBAL)
  if(NOT RCRS_CGAL_INCLUDE_DIR OR NOT rapidcheck_FOUND)
    set(reference_only ON)
  endif()
endif()
option(RCRS_REFERENCE_ONLY "Build rcrs::reference alone, which needs no CGAL, RapidCheck or Coq" ${reference_only})
cmake_dependent_option(RCRS_BUILD_CLI "Build the rcrs program" ${PROJECT_IS_TOP_LEVEL} "NOT RCRS_REFERENCE_ONLY" OFF)
cmake_dependent_option(RCRS_BUILD_PYTHON "Build the Python package" OFF "NOT RCRS_REFERENCE_ONLY" OFF)
cmake_dependent_option(RCRS_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL}
                       "RCRS_BUILD_CLI;EXISTS \"${PROJECT_SOURCE_DIR}/tests\"" OFF)
cmake_dependent_option(RCRS_BUILD_PROOFS "Check the Coq proofs" ON RCRS_BUILD_TESTS OFF)
option(RCRS_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(RCRS_BUILD_FUZZERS "Build the libFuzzer targets, with Clang" OFF)
option(RCRS_WARNINGS_AS_ERRORS "Stop on any compiler warning" OFF)
option(RCRS_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
  endif()
  if(CMAKE_CXX_FLAGS_RELEASE STREQUAL "-O3 -DNDEBUG")
    set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG") # as fast here, and much quicker to compile
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
# Most of a file's compile time goes to Boost's headers, so files are compiled in batches.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 32)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

# No fused multiply-add behind the code's back: a seed must give the same doubles on every machine.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -ffp-contract=off
                    $<$<BOOL:${RCRS_WARNINGS_AS_ERRORS}>:-Werror>
                    # GCC 12 sees overlaps in std::string that do not exist, and takes batched files for headers.
                    "$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-subobject-linkage>"
                    # Clang warns of a function that libstdc++ 12 calls itself.
                    $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
if(RCRS_SANITIZE)
  # The code asks for GCC's macro, which Clang does not define.
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS
                      $<$<CXX_COMPILER_ID:Clang>:-D__SANITIZE_ADDRESS__>)
  add_link_options(-fsanitize=address,undefined)
endif()

# Every .cpp file below the current folder.
function(rcrs_sources variable)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS *.cpp)
  set(${variable} ${files} PARENT_SCOPE)
endfunction()

# The library rcrs::<name>. Only include/ is installed; other headers are included by their path from the root.
function(rcrs_library name)
  add_library(rcrs_${name} STATIC ${ARGN})
  add_library(rcrs::${name} ALIAS rcrs_${name})
  set_target_properties(rcrs_${name} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(rcrs_${name} PUBLIC cxx_std_20)
  target_include_directories(rcrs_${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(rcrs_${name} PRIVATE fmt::fmt)
  install(TARGETS rcrs_${name} EXPORT rcrs-${name})
  install(DIRECTORY include/ TYPE INCLUDE)
  install(EXPORT rcrs-${name} NAMESPACE rcrs:: DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/rcrs)
endfunction()

# Lets a target include the current folder's headers by their path from the root, but no private ones of the libraries.
function(rcrs_own_headers target)
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME folder)
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/include)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${CMAKE_CURRENT_BINARY_DIR}/include/${folder} SYMBOLIC)
  target_include_directories(${target} PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/include)
endfunction()

find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)

add_subdirectory(reference)
if(NOT RCRS_REFERENCE_ONLY)
  if(NOT PROJECT_IS_TOP_LEVEL)
    set(only_when_linked EXCLUDE_FROM_ALL)
  endif()
  add_subdirectory(exact ${only_when_linked})
  add_subdirectory(properties ${only_when_linked})
  add_subdirectory(front/live ${only_when_linked})
endif()
if(RCRS_SANITIZE AND NOT RCRS_REFERENCE_ONLY)
  # The tests spend their time in these two. Optimising the rest would take longer than it saves.
  target_compile_options(rcrs_reference PRIVATE -O1)
  target_compile_options(rcrs_exact PRIVATE -O1)
endif()
if(RCRS_BUILD_CLI OR RCRS_BUILD_PYTHON)
  add_subdirectory(front)
endif()
if(RCRS_BUILD_PYTHON)
  find_program(RCRS_PYTHON python3 DOC "The interpreter that the package is built for" REQUIRED)
  add_subdirectory(front/python python)
endif()
if(RCRS_BUILD_TESTS)
  enable_testing()
  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  add_subdirectory(tests)
endif()
if(RCRS_BUILD_PROOFS)
  add_subdirectory(properties/proofs)
  add_subdirectory(tests/proofs)
endif()
if(RCRS_BUILD_BENCHMARKS)
  add_subdirectory(tests/bench)
endif()
if(RCRS_BUILD_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()

include(CMakePackageConfigHelpers)
write_basic_package_version_file(rcrsConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES reference/rcrsConfig.cmake ${PROJECT_BINARY_DIR}/rcrsConfigVersion.cmake
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/rcrs)

if(PROJECT_IS_TOP_LEVEL)
  add_custom_target(api-reference WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                    COMMAND ${CMAKE_COMMAND} -E env RCRS_BINARY_DIR=${PROJECT_BINARY_DIR} doxygen docs/Doxyfile)

  install(DIRECTORY docs/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/rcrs)
  install(FILES README.md CITATION.cff TYPE DOC)
  install(DIRECTORY docs TYPE DOC)

  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The rcrs contributors")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  # The program's shared libraries are worked out; these are what linking the static libraries needs.
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
      "libboost-dev (>= 1.74), libgmp-dev, libfmt-dev, libhwy-dev, libpugixml-dev, libtbb-dev, librapidcheck-dev, zlib1g-dev")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libgtest-dev, nauty")
  include(CPack)
endif()
