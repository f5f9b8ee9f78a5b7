add_to_unit(pulsegraph_objects files
  read_assignment.cpp
  read_graph.cpp
  read_max_flow.cpp
  read_min_cost.cpp
  vertex_reader.cpp
  write_assignment.cpp
  write_graph.cpp
  write_max_flow.cpp
  write_min_cost.cpp
  write_table.cpp)
