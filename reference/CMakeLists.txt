find_package(Boost 1.74 REQUIRED GLOBAL)
find_package(TBB REQUIRED)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)
find_library(RCRS_GMP_LIBRARY gmp REQUIRED)

rcrs_sources(sources)
rcrs_library(reference ${sources})
target_link_libraries(rcrs_reference
  PUBLIC Boost::headers $<BUILD_INTERFACE:${RCRS_GMP_LIBRARY}> $<INSTALL_INTERFACE:gmp>
  PRIVATE TBB::tbb hwy::hwy pugixml::pugixml ZLIB::ZLIB $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# Highway includes a kernel's file once for each instruction set.
list(FILTER sources INCLUDE REGEX "_kernel\\.cpp$")
set_source_files_properties(${sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# LEMON is used through its headers alone, which do not compile as C++20.
find_path(RCRS_LEMON_INCLUDE_DIR lemon/matching.h REQUIRED)
target_include_directories(rcrs_reference SYSTEM PRIVATE ${RCRS_LEMON_INCLUDE_DIR})
set_source_files_properties(fast/blossom.cpp PROPERTIES COMPILE_OPTIONS -std=c++17 SKIP_UNITY_BUILD_INCLUSION ON)
