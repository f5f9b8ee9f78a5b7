add_to_unit(pulsegraph_objects files
  named_vertices.cpp
  number_style.cpp
  read_record.cpp
  record.cpp
  spreadsheet.cpp
  table.cpp
  table_columns.cpp
  table_layout.cpp
  arcs/read_arc_rows.cpp
  arcs/table_rows.cpp
  arcs/zones.cpp)
