add_to_unit(pulsegraph_objects drivers graphs.cpp max_flow.cpp min_cost_flow.cpp)
add_to_unit(pulsegraph_objects grid_passes closure.cpp grid_cut.cpp)
add_to_unit(pulsegraph_objects exact exact_flows.cpp)
add_to_unit(pulsegraph_objects dense matrix.cpp)
