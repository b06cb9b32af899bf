if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  message(FATAL_ERROR "RCRS_BUILD_FUZZERS needs Clang; configure with CXX=clang++-19")
endif()
find_package(pugixml REQUIRED)
find_package(TBB REQUIRED)
find_package(ZLIB REQUIRED)

# The readers are compiled again here, so that only the fuzzers carry the instrumentation.
file(GLOB_RECURSE readers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/reference/io/*.cpp)
foreach(name error graph instance number parallel resources slacks stochastic_graph)
  list(APPEND readers ${PROJECT_SOURCE_DIR}/reference/core/${name}.cpp)
endforeach()
add_library(fuzzed_readers STATIC ${readers} read_anything.cpp)
set_target_properties(fuzzed_readers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_features(fuzzed_readers PUBLIC cxx_std_20)
target_include_directories(fuzzed_readers PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/reference/include)
target_compile_options(fuzzed_readers PRIVATE -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS
                       -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
target_link_options(fuzzed_readers PUBLIC -fsanitize=fuzzer,address,undefined)
target_link_libraries(fuzzed_readers PUBLIC Boost::headers ${RCRS_GMP_LIBRARY} fmt::fmt pugixml::pugixml TBB::tbb
                      nlohmann_json::nlohmann_json ZLIB::ZLIB)

add_custom_target(fuzzers)
foreach(format automatic table networkx graph6 graphml node_link dimacs matrix_market wmd
               gml pajek konect sparse6 matrix counted pairs)
  add_executable(fuzz_${format} target.cpp)
  target_compile_definitions(fuzz_${format} PRIVATE RCRS_FUZZED_FORMAT=${format})
  target_link_libraries(fuzz_${format} PRIVATE fuzzed_readers)
  add_dependencies(fuzzers fuzz_${format})
endforeach()
