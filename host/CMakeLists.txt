add_library(pulsegraph STATIC
  certificates/graphs.cpp
  certificates/max_flow.cpp
  certificates/min_cost_flow.cpp
  certificates/well_formed.cpp
  drivers/coloring.cpp
  drivers/cost_bounds.cpp
  drivers/cost_engine.cpp
  drivers/cost_proofs.cpp
  drivers/flow_bounds.cpp
  drivers/folded_preflow.cpp
  drivers/kernel_preflow.cpp
  drivers/max_flow.cpp
  drivers/max_flow_plan.cpp
  drivers/min_cost_flow.cpp
  drivers/min_cost_plan.cpp
  drivers/placement.cpp
  formats/amount_grid.cpp
  formats/capacity_grid.cpp
  formats/cost_grid.cpp
  formats/decimal.cpp
  formats/edge_list.cpp
  formats/graph_builder.cpp
  formats/input_file.cpp
  formats/line_blocks.cpp
  formats/line_reader.cpp
  formats/metis.cpp
  formats/network_reader.cpp
  formats/output_file.cpp
  formats/read_graph.cpp
  formats/read_graph_solution.cpp
  formats/read_max_flow.cpp
  formats/read_max_flow_solution.cpp
  formats/read_min_cost.cpp
  formats/read_min_cost_solution.cpp
  formats/read_rows.cpp
  formats/vertex_names.cpp
  formats/write_graph.cpp
  formats/write_max_flow.cpp
  formats/write_min_cost.cpp
  serial/mincost/solve.cpp
  serial/open_arcs.cpp
  serial/rooting.cpp)
add_library(pulsegraph::pulsegraph ALIAS pulsegraph)
target_include_directories(pulsegraph PUBLIC include)
target_compile_features(pulsegraph PUBLIC cxx_std_20)
target_link_libraries(pulsegraph PRIVATE pulsegraph_kernels fmt::fmt ZLIB::ZLIB)

# What the command line, the benchmarks and the tests share beyond the library.
add_library(pulsegraph_tools STATIC
  cli/parser.cpp
  cli/program.cpp
  drivers/platform.cpp
  generators/catalog.cpp
  generators/cost_families.cpp
  generators/graphs.cpp
  generators/grids.cpp
  generators/layered.cpp
  generators/pipe.cpp
  generators/random_graphs.cpp
  generators/triangulations.cpp)
target_compile_definitions(pulsegraph_tools PRIVATE PULSEGRAPH_VERSION="${PROJECT_VERSION}")
target_link_libraries(pulsegraph_tools
  PUBLIC pulsegraph pulsegraph_kernels fmt::fmt nlohmann_json::nlohmann_json ZLIB::ZLIB
  PRIVATE CLI11::CLI11)

add_library(pulsegraph_commands OBJECT
  cli/commands.cpp
  cli/generate_command.cpp
  cli/graph_commands.cpp
  cli/info_command.cpp
  cli/main.cpp
  cli/maxflow_command.cpp
  cli/min_cost_summary.cpp
  cli/mincost_command.cpp
  cli/solving.cpp
  cli/verify_command.cpp)
target_link_libraries(pulsegraph_commands PUBLIC pulsegraph_tools)

add_executable(pulsegraph_cli)
set_target_properties(pulsegraph_cli PROPERTIES OUTPUT_NAME pulsegraph)
target_link_libraries(pulsegraph_cli PRIVATE pulsegraph_commands)
