add_to_unit(pulsegraph_objects files tntp.cpp)
