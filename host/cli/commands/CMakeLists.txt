add_to_unit(pulsegraph_commands commands_cold
  assign.cpp
  commands.cpp
  generate.cpp
  graphs.cpp
  info.cpp
  maxflow.cpp
  mincost.cpp
  trace.cpp
  verify.cpp)
