add_to_unit(pulsegraph_objects drivers algorithms.cpp driver.cpp cpu/rooting.cpp)
add_to_unit(pulsegraph_objects coloring
  columns/conflicts.cpp
  columns/driver.cpp
  columns/plan.cpp
  cpu/greedy.cpp
  cpu/on_lists.cpp)
