# A project outside pulsegraph, which has no CUDA of its own. WAY is how it gets the library.
cmake_minimum_required(VERSION 3.22)
project(outside LANGUAGES CXX)

if(WAY STREQUAL "find_package")
  find_package(pulsegraph 0.1 REQUIRED)
elseif(WAY STREQUAL "add_subdirectory")
  add_subdirectory(${SOURCE} _deps/pulsegraph-build)
else()
  include(FetchContent)
  FetchContent_Declare(pulsegraph GIT_REPOSITORY ${SOURCE} GIT_TAG ${COMMIT})
  FetchContent_MakeAvailable(pulsegraph)
endif()

foreach(example max_flow min_cost_flow coloring)
  add_executable(${example} ../../examples/${example}.cpp)
  target_link_libraries(${example} PRIVATE pulsegraph::pulsegraph)
endforeach()
