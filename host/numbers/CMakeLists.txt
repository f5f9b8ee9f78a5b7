add_to_unit(pulsegraph_objects files amount_scale.cpp capacity_scale.cpp cost_scale.cpp decimal.cpp)
add_to_unit(pulsegraph_objects exact column.cpp dyadic.cpp)

add_subdirectory(exact)
