add_to_unit(pulsegraph_objects files
  foreign_formats.cpp
  matrix_or_pairs.cpp
  matrix_or_table.cpp
  recognize.cpp
  unexplained_rows.cpp)
