add_to_unit(pulsegraph_objects files
  amount_scale.cpp
  capacity_scale.cpp
  cost_scale.cpp
  exact_file.cpp
  fractions.cpp
  rounded_solution.cpp)
