add_to_unit(pulsegraph_objects grids arrays.cpp entries.cpp)
