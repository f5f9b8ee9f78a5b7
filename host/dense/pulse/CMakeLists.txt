add_to_unit(pulsegraph_objects dense
  assign_one.cpp auction.cpp machine_matrix.cpp placement.cpp small_answers.cpp)
