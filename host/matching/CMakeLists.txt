add_to_unit(pulsegraph_objects matching driver.cpp)
