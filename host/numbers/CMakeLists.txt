add_to_unit(pulsegraph_objects files decimal.cpp)
add_to_unit(pulsegraph_objects exact column.cpp dyadic.cpp)

add_subdirectory(floating)
