# What is timed is in the library and in the peers. This only starts it and reports.
add_library(pulsegraph_bench STATIC)
add_to_unit(pulsegraph_bench bench_cold bench.cpp bounds.cpp main.cpp model.cpp ranks.cpp warm_start.cpp)
add_to_unit(pulsegraph_bench bench_cold
  coloring/columns.cpp
  coloring/command.cpp
  coloring/race.cpp
  coloring/rounds.cpp
  coloring/turns.cpp)
add_to_unit(pulsegraph_bench bench_cold
  gpu/command.cpp
  gpu/json.cpp
  gpu/measure.cpp
  gpu/report.cpp
  gpu/targets.cpp)
add_to_unit(pulsegraph_bench bench_cold
  peers/command.cpp
  peers/inputs.cpp
  peers/isolated.cpp
  peers/max_flow_contest.cpp
  peers/min_cost_contest.cpp
  peers/plain_file.cpp
  peers/plain_network.cpp
  peers/plot.cpp
  peers/programs.cpp
  peers/race.cpp
  peers/report.cpp
  peers/rules.cpp
  peers/scaling.cpp
  peers/shapes.cpp)
add_to_unit(pulsegraph_bench bench_cold
  table31/command.cpp
  table31/json.cpp
  table31/measure.cpp
  table31/plot.cpp
  table31/report.cpp
  table31/speedups.cpp)
add_to_unit(pulsegraph_bench bench_cold busy.cpp)
target_link_libraries(pulsegraph_bench PRIVATE pulsegraph_audit pulsegraph_shapes pulsegraph_program)
configure_file(peers/or_tools_peer.py ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/or_tools_peer.py COPYONLY)

# With PULSEGRAPH_PEERS, a peer joins the race if its header is installed. It is compiled for this
# very CPU, and we are not.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-march=native PULSEGRAPH_CAN_TUNE)

function(add_peer name header)
  cmake_parse_arguments(PARSE_ARGV 2 the "" "" "SOURCES;FOLDERS;LIBRARY")
  if(NOT PULSEGRAPH_PEERS)
    return()
  endif()
  string(TOUPPER ${name} upper)
  find_path(PULSEGRAPH_${upper}_INCLUDE ${header} PATH_SUFFIXES ${the_FOLDERS})
  if(NOT PULSEGRAPH_${upper}_INCLUDE)
    message(STATUS "No ${header}: pulsegraph-bench will run without ${name}")
    return()
  endif()
  add_library(peer_${name} STATIC ${the_SOURCES})
  target_include_directories(peer_${name} PRIVATE ../host/include)
  target_include_directories(peer_${name} SYSTEM PRIVATE ${PULSEGRAPH_${upper}_INCLUDE})
  target_compile_options(peer_${name} PRIVATE $<$<BOOL:${PULSEGRAPH_CAN_TUNE}>:-march=native>)
  target_compile_definitions(peer_${name} INTERFACE PULSEGRAPH_WITH_${upper})
  target_link_libraries(pulsegraph_bench PRIVATE peer_${name})
  set(peers ${peers} peer_${name} PARENT_SCOPE)
  if(the_LIBRARY)
    find_library(PULSEGRAPH_${upper}_LIBRARY NAMES ${the_LIBRARY} REQUIRED)
    target_link_libraries(peer_${name} PRIVATE ${PULSEGRAPH_${upper}_LIBRARY} OpenMP::OpenMP_CXX)
  endif()
endfunction()

add_peer(lemon lemon/preflow.h SOURCES peers/lemon.cpp peers/lemon_min_cost.cpp LIBRARY lemon emon)
add_peer(boost boost/graph/push_relabel_max_flow.hpp SOURCES coloring/boost.cpp peers/boost.cpp)
add_peer(bk maxflow.h SOURCES peers/bk.cpp FOLDERS maxflow-3.0)
add_peer(colpack ColPack/ColPackHeaders.h SOURCES coloring/colpack.cpp LIBRARY ColPack)

if(TARGET peer_lemon)
  set_target_properties(peer_lemon PROPERTIES CXX_STANDARD 17)
  # Its graphs copy new nodes and arcs before they fill them in.
  target_compile_options(peer_lemon PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
endif()

add_program(pulsegraph-bench ${peers} pulsegraph_generators pulsegraph_audit pulsegraph_bench
            pulsegraph_shapes)
add_dependencies(pulsegraph-bench pulsegraph_cli)
