# The tests solve these networks too. Making them is never timed.
add_library(pulsegraph_shapes STATIC EXCLUDE_FROM_ALL)
add_to_unit(pulsegraph_shapes shapes_cold
  allocation.cpp
  builders.cpp
  catalog.cpp
  computing.cpp
  energy.cpp
  parts.cpp
  production.cpp
  scheduling.cpp
  selection.cpp
  statistics.cpp
  transport.cpp
  unseen/max_flow.cpp
  unseen/min_cost.cpp
  utilities.cpp
  vision.cpp)
target_link_libraries(pulsegraph_shapes PUBLIC pulsegraph_core)
