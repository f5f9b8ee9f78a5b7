add_to_unit(pulsegraph_objects terms integers.cpp paths.cpp restatement.cpp solve.cpp)
