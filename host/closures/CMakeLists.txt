add_to_unit(pulsegraph_objects grid_layers
  by_offsets.cpp by_precedences.cpp closure.cpp slope.cpp whole_values.cpp)
target_sources(pulsegraph_objects PRIVATE parametric.cpp)
