target_sources(pulsegraph_objects PRIVATE max_flow.cpp min_cost.cpp)
