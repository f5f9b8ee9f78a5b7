add_to_unit(pulsegraph_objects files
  allowed_pairs.cpp
  assignment_file.cpp
  dimacs_pairs.cpp
  matrix_pairs.cpp
  table_pairs.cpp)
