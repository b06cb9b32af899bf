if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  message(FATAL_ERROR "RCRS_BUILD_FUZZERS needs Clang; configure with CXX=clang++-19")
endif()
find_package(pugixml REQUIRED)
find_package(TBB REQUIRED)
find_package(ZLIB REQUIRED)

# The readers are compiled again here, so that only the fuzzer carries the instrumentation.
file(GLOB_RECURSE readers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/reference/io/*.cpp)
foreach(name error graph instance number parallel resources slacks stochastic_graph)
  list(APPEND readers ${PROJECT_SOURCE_DIR}/reference/core/${name}.cpp)
endforeach()
add_executable(fuzz_readers ${readers} read_anything.cpp)
set_target_properties(fuzz_readers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_features(fuzz_readers PRIVATE cxx_std_20)
target_include_directories(fuzz_readers PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/reference/include)
target_compile_options(fuzz_readers PRIVATE -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS
                       -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer,address,undefined)
target_link_libraries(fuzz_readers PRIVATE Boost::headers ${RCRS_GMP_LIBRARY} fmt::fmt pugixml::pugixml TBB::tbb
                      nlohmann_json::nlohmann_json ZLIB::ZLIB)
