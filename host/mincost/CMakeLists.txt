target_sources(pulsegraph_objects PRIVATE algorithms.cpp)
add_to_unit(pulsegraph_objects drivers bounds.cpp driver.cpp engine.cpp feasibility.cpp plan.cpp side_problems.cpp
  cpu/race.cpp)
add_to_unit(pulsegraph_objects cost_reductions reduction/elimination.cpp reduction/reduction.cpp)
