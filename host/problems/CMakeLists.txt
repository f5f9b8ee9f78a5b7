add_to_unit(pulsegraph_objects dense cost_matrix.cpp)
add_to_unit(pulsegraph_objects grids grid_problem.cpp)
add_to_unit(pulsegraph_objects grid_passes grid_runs.cpp)
