# find_package(rcrs) gives rcrs::reference, rcrs::exact and rcrs::live, and rcrs::properties where RapidCheck is installed.
include(CMakeFindDependencyMacro)
find_dependency(Boost 1.74)
find_dependency(fmt)
find_dependency(hwy)
find_dependency(pugixml)
find_dependency(TBB)
find_dependency(ZLIB)

include(${CMAKE_CURRENT_LIST_DIR}/rcrs-reference.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/rcrs-exact.cmake OPTIONAL)
include(${CMAKE_CURRENT_LIST_DIR}/rcrs-live.cmake OPTIONAL)
find_package(rapidcheck QUIET)
if(rapidcheck_FOUND)
  include(${CMAKE_CURRENT_LIST_DIR}/rcrs-properties.cmake OPTIONAL)
endif()

foreach(_rcrs_component IN LISTS rcrs_FIND_COMPONENTS)
  if(rcrs_FIND_REQUIRED_${_rcrs_component} AND NOT TARGET rcrs::${_rcrs_component})
    set(rcrs_FOUND FALSE)
    set(rcrs_NOT_FOUND_MESSAGE
        "rcrs::${_rcrs_component} is missing. There are reference, exact, live and, with RapidCheck, properties.")
  endif()
endforeach()
