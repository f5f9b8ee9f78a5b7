add_to_unit(pulsegraph_objects grids arrays.cpp entries.cpp)
add_to_unit(pulsegraph_objects matching checked_pattern.cpp)
