add_to_unit(cpu-tests files
  formats/assignments/read_assignment_test.cpp
  formats/dimacs/read_large_files_test.cpp
  formats/dimacs/read_max_flow_test.cpp
  formats/dimacs/read_min_cost_test.cpp
  formats/fuzz/readers.cpp
  formats/fuzz/seeds_test.cpp
  formats/graphs/read_graph_test.cpp
  formats/matrices/dense_matrix_test.cpp
  formats/recognition/recognize_test.cpp
  formats/solutions/max_flow_test.cpp
  formats/solutions/min_cost_test.cpp
  formats/tables/read_table_test.cpp
  formats/tntp/tntp_test.cpp)
add_to_unit(cpu-tests commands
  cli/assign_test.cpp
  cli/cli_test.cpp
  cli/ctrl_c_test.cpp
  cli/flow_terms_test.cpp
  cli/graphs_test.cpp
  cli/launched_test.cpp
  cli/long_numbers_test.cpp
  cli/mincost_test.cpp
  cli/tables_test.cpp
  cli/trace_test.cpp
  generators/graphs_test.cpp
  generators/max_flow_test.cpp
  generators/min_cost_test.cpp)
add_to_unit(cpu-tests ranks
  distributed/distributed_test.cpp
  ranks/ranks_test.cpp
  distributed/thread_job.cpp
  distributed/transport_test.cpp)
add_to_unit(cpu-tests numbers
  numbers/dyadic_test.cpp
  numbers/exact_test.cpp
  numbers/floating_test.cpp
  terms/flow_terms_test.cpp)
add_to_unit(cpu-tests solvers
  certificates/graphs_test.cpp
  certificates/matrix_test.cpp
  certificates/max_flow_test.cpp
  certificates/min_cost_test.cpp
  coloring/coloring_test.cpp
  coloring/columns_test.cpp
  coloring/few_colors_test.cpp
  dense/assignment_test.cpp
  dense/transport_test.cpp
  matching/matching_test.cpp
  maxflow/choice_test.cpp
  maxflow/handover_test.cpp
  maxflow/max_flow_test.cpp
  maxflow/reductions_test.cpp
  maxflow/work_test.cpp
  mincost/hybrid_test.cpp
  mincost/min_cost_flow_test.cpp
  mincost/race_test.cpp
  mincost/reduction_test.cpp
  run/algorithms_test.cpp
  run/progress_test.cpp
  structures/dynamic_trees_test.cpp)
target_link_libraries(cpu-tests PRIVATE pulsegraph_ranks)

add_to_unit(test_support grids grids/plain_grid.cpp grids/properties.cpp)
add_to_unit(cpu-tests grids grids/grid_cut_test.cpp)
target_sources(gpu_tests PRIVATE grids/gpu_test.cpp)
target_sources(test_support PRIVATE grids/pulse_grids.cpp)
add_to_unit(cpu-tests solvers grids/pulse_test.cpp)
target_sources(gpu_tests PRIVATE grids/pulse_gpu_test.cpp)

add_to_unit(cpu-tests solvers dense/pulse_test.cpp)
target_sources(gpu_tests PRIVATE dense/pulse_gpu_test.cpp)

if(TARGET vgpu-tests)
  add_to_unit(vgpu-tests host dense/pulse_costs_test.cpp grids/pulse_costs_test.cpp)
  add_to_unit(vgpu-tests host run/gpu_placement_test.cpp run/virtual_gpu_test.cpp)
endif()

if(TARGET pulsegraph-mpi)
  add_tests(mpi-tests ranks/mpi_test.cpp)
  target_compile_definitions(mpi-tests PRIVATE PULSEGRAPH_MPIRUN="${MPIEXEC_EXECUTABLE}"
                             $<$<BOOL:${PULSEGRAPH_BENCH}>:PULSEGRAPH_WITH_BENCH>)
endif()
