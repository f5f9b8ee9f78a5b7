# What the command line, the benchmarks and the tests share beyond the library.
add_library(pulsegraph_tools STATIC
  parser.cpp
  program.cpp
  ../drivers/platform.cpp
  ../generators/catalog.cpp
  ../generators/cost_families.cpp
  ../generators/graphs.cpp
  ../generators/grids.cpp
  ../generators/layered.cpp
  ../generators/pipe.cpp
  ../generators/random_graphs.cpp
  ../generators/triangulations.cpp)
target_compile_definitions(pulsegraph_tools PRIVATE PULSEGRAPH_VERSION="${PROJECT_VERSION}")
target_link_libraries(pulsegraph_tools
  PUBLIC pulsegraph_core nlohmann_json::nlohmann_json
  PRIVATE CLI11::CLI11)

# For the benchmarks and the tests only.
add_library(pulsegraph_audit STATIC EXCLUDE_FROM_ALL ../audit/max_flow.cpp ../audit/min_cost.cpp)
target_link_libraries(pulsegraph_audit PUBLIC pulsegraph_core)

# The page of a trace, as one string literal.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ../trace/page.html ../trace/page.js)
file(READ ../trace/page.html page)
file(READ ../trace/page.js script)
string(REPLACE "{{script}}" "${script}" page "${page}")
file(CONFIGURE OUTPUT trace_page.inc CONTENT "R\"page(@page@)page\"" @ONLY)

add_library(pulsegraph_commands OBJECT
  commands.cpp
  generate_command.cpp
  graph_commands.cpp
  info_command.cpp
  job.cpp
  main.cpp
  maxflow_command.cpp
  min_cost_summary.cpp
  mincost_command.cpp
  reading.cpp
  solving.cpp
  trace_command.cpp
  verify_command.cpp
  watch.cpp
  ../trace/trace.cpp)
target_include_directories(pulsegraph_commands PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(pulsegraph_commands PUBLIC pulsegraph_tools Threads::Threads ${CMAKE_DL_LIBS})
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_LIBDIR BASE_DIRECTORY ${CMAKE_INSTALL_FULL_BINDIR}
           OUTPUT_VARIABLE libraries)
set_source_files_properties(job.cpp PROPERTIES
  COMPILE_DEFINITIONS PULSEGRAPH_LIBRARIES_FROM_PROGRAMS="${libraries}")

add_executable(pulsegraph_cli)
set_target_properties(pulsegraph_cli PROPERTIES OUTPUT_NAME pulsegraph)
target_link_libraries(pulsegraph_cli PRIVATE pulsegraph_commands)
if(TARGET pulsegraph-mpi)
  add_dependencies(pulsegraph_cli pulsegraph-mpi)
endif()
