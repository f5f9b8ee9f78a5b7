add_to_unit(pulsegraph_objects files edge_list.cpp graph_builder.cpp metis.cpp read_graph.cpp read_pattern.cpp
  read_rows.cpp)
