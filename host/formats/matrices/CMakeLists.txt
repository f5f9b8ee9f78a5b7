add_to_unit(pulsegraph_objects files
  array_rows.cpp
  coordinate_rows.cpp
  cost_layout.cpp
  dense_matrix.cpp
  entries.cpp
  matrix_entries.cpp
  matrix_layout.cpp
  matrix_market.cpp
  matrix_table_rows.cpp)
