add_executable(pulsegraph-bench
  bench.cpp
  main.cpp
  peers/command.cpp
  peers/isolated.cpp
  peers/report.cpp
  peers/solvers.cpp
  table31/command.cpp
  table31/measure.cpp
  table31/plot.cpp
  table31/report.cpp)
target_link_libraries(pulsegraph-bench PRIVATE pulsegraph_tools)

# A peer joins the race if its header is installed. It is compiled for this very CPU, and we are not.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-march=native PULSEGRAPH_CAN_TUNE)

function(add_peer name header)
  string(TOUPPER ${name} upper)
  find_path(PULSEGRAPH_${upper}_INCLUDE ${header} PATH_SUFFIXES ${ARGN})
  if(NOT PULSEGRAPH_${upper}_INCLUDE)
    message(STATUS "No ${header}: pulsegraph-bench peers will run without ${name}")
    return()
  endif()
  add_library(peer_${name} STATIC peers/${name}.cpp)
  set_target_properties(peer_${name} PROPERTIES CXX_STANDARD 17)
  target_include_directories(peer_${name} SYSTEM PRIVATE ${PULSEGRAPH_${upper}_INCLUDE})
  target_compile_options(peer_${name} PRIVATE $<$<BOOL:${PULSEGRAPH_CAN_TUNE}>:-march=native>)
  target_compile_definitions(peer_${name} INTERFACE PULSEGRAPH_WITH_${upper})
  target_link_libraries(pulsegraph-bench PRIVATE peer_${name})
endfunction()

add_peer(lemon lemon/preflow.h)
add_peer(boost boost/graph/push_relabel_max_flow.hpp)
add_peer(bk maxflow.h maxflow-3.0)

if(TARGET peer_lemon)
  find_library(PULSEGRAPH_LEMON_LIBRARY NAMES lemon emon REQUIRED)
  target_link_libraries(peer_lemon PRIVATE ${PULSEGRAPH_LEMON_LIBRARY})
endif()
