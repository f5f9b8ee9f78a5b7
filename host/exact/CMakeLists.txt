add_to_unit(pulsegraph_objects exact
  doubles.cpp
  maxflow/cancel_cycles.cpp
  maxflow/driver.cpp
  maxflow/float_max_flow.cpp
  maxflow/refine_cut.cpp
  maxflow/refine_max_flow.cpp
  mincost/bounded_costs.cpp
  mincost/driver.cpp
  mincost/near_supplies.cpp
  mincost/refine_amounts.cpp
  mincost/refine_costs.cpp
  mincost/round_costs.cpp
  mincost/shortest_paths.cpp
  noise.cpp
  rounds.cpp
  settle.cpp
  whole.cpp)
