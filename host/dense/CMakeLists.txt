add_to_unit(pulsegraph_objects dense
  algorithms.cpp answers.cpp assignment.cpp batch.cpp counters.cpp inputs.cpp
  solve_assignment.cpp cpu/host_matrix.cpp cpu/listed_matrix.cpp)
add_to_unit(pulsegraph_objects dense_scans cpu/row_scan.cpp cpu/small_solver.cpp)
add_to_unit(pulsegraph_objects dense_solvers cpu/auction.cpp cpu/shortest_paths.cpp cpu/simplex.cpp)
add_to_unit(pulsegraph_objects dense
  transport/amounts.cpp transport/driver.cpp transport/generation.cpp transport/network.cpp
  transport/solve.cpp)
