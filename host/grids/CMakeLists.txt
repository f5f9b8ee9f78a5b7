add_to_unit(pulsegraph_objects drivers driver.cpp)
add_to_unit(pulsegraph_objects grids problem.cpp)
add_to_unit(pulsegraph_objects exact exact_cut.cpp rounded_grid.cpp whole_grid.cpp)
add_to_unit(pulsegraph_objects grids pulse/engine.cpp pulse/tiled_grid.cpp)
