add_to_unit(pulsegraph_objects drivers arrays.cpp)
