# A project that uses rcrs: installed, or with -DRCRS_GIT=URL fetched and built along with it.
cmake_minimum_required(VERSION 3.25)
project(consumer CXX)

if(RCRS_GIT)
  include(FetchContent)
  FetchContent_Declare(rcrs GIT_REPOSITORY ${RCRS_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(rcrs)
else()
  find_package(rcrs 0.1 REQUIRED)
endif()

add_executable(estimate estimate.cpp)
target_link_libraries(estimate PRIVATE rcrs::reference)

if(TARGET rcrs::properties)
  add_executable(verify verify.cpp)
  target_link_libraries(verify PRIVATE rcrs::properties)

  find_package(GTest REQUIRED)
  add_executable(even_pace_test even_pace_test.cpp)
  target_link_libraries(even_pace_test PRIVATE rcrs::properties GTest::gtest_main)
endif()
