add_to_unit(pulsegraph_objects exact answers.cpp problem.cpp short_decimals.cpp)
