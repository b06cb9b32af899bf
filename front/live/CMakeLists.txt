# Live runs, with the transcripts and files that they need. The commands build on this library too.
file(GLOB sources CONFIGURE_DEPENDS *.cpp ../dialogue/*.cpp ../system/*.cpp)
rcrs_library(live ${sources})
target_link_libraries(rcrs_live PUBLIC rcrs::reference PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_compile_options(rcrs_live PRIVATE $<$<CONFIG:Release>:-O1>)
