add_library(pulsegraph_kernels STATIC maxflow/solve_on_cpu.cpp)
target_link_libraries(pulsegraph_kernels PUBLIC pulsegraph_sim)

if(PULSEGRAPH_HAS_CUDA)
  target_sources(pulsegraph_kernels PRIVATE maxflow/solve_on_cuda.cu)
else()
  target_sources(pulsegraph_kernels PRIVATE maxflow/solve_without_cuda.cpp)
endif()
