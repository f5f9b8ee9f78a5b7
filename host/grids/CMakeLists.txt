add_to_unit(pulsegraph_objects grids
  by_arcs.cpp driver.cpp grid_cut.cpp settled_doubt.cpp grid_solver.cpp scales.cpp stored_weights.cpp)
add_to_unit(pulsegraph_objects grid_layers
  expansion/expansion.cpp expansion/labels.cpp expansion/metric.cpp)
add_to_unit(pulsegraph_objects grid_passes
  cpu/diffusion.cpp cpu/engine.cpp cpu/ledger.cpp cpu/loader.cpp cpu/survey.cpp)
target_sources(pulsegraph_objects PRIVATE cpu/flow.cpp)
add_to_unit(pulsegraph_objects grid_layers
  expansion/labels_on_a_gpu.cpp pulse/engine.cpp pulse/gpu_arrays.cpp pulse/tiled_grid.cpp)
