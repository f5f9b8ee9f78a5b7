add_library(pulsegraph_kernels STATIC
  coloring/solve_on_cpu.cpp maxflow/solve_on_cpu.cpp mincost/solve_on_cpu.cpp
  mincost/value_bounds.cpp dense/passes_on_cpu.cpp)
add_to_unit(pulsegraph_kernels grids grids/passes_on_cpu.cpp grids/tiling.cpp)
target_link_libraries(pulsegraph_kernels PUBLIC pulsegraph_sim)

if(PULSEGRAPH_HAS_CUDA)
  add_to_unit(pulsegraph_kernels cuda
    coloring/solve_on_cuda.cu maxflow/solve_on_cuda.cu mincost/solve_on_cuda.cu)
  add_to_unit(pulsegraph_kernels cuda_grids grids/layer_passes_on_cuda.cu grids/passes_on_cuda.cu)
  target_sources(pulsegraph_kernels PRIVATE dense/passes_on_cuda.cu)
else()
  target_sources(pulsegraph_kernels PRIVATE without_cuda.cpp)
endif()
