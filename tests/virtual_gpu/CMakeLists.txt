set(with_ptx ${CMAKE_CUDA_ARCHITECTURES})
list(FILTER with_ptx INCLUDE REGEX "^[0-9]+(-virtual)?$")
if(NOT with_ptx)
  message(STATUS "No PTX in this build: leaving out the virtual GPU")
  return()
endif()

add_library(virtual_gpu OBJECT)
add_to_unit(virtual_gpu chip
  clock/card.cpp
  clock/chip.cpp
  clock/timeline.cpp
  clock/warp_clock.cpp
  interpreter/access.cpp
  interpreter/block.cpp
  interpreter/collectives.cpp
  interpreter/grid.cpp
  interpreter/memory.cpp
  interpreter/races.cpp
  interpreter/timed_grid.cpp
  interpreter/warp.cpp)
add_to_unit(virtual_gpu ptx ptx/arithmetic.cpp ptx/decode.cpp ptx/doubles.cpp ptx/parser.cpp
  ptx/slots.cpp)
add_to_unit(virtual_gpu runtime_cold
  counts.cpp
  fault.cpp
  runtime/api.cpp
  runtime/device_api.cpp
  runtime/gpu.cpp
  runtime/host_memory.cpp
  runtime/limits.cpp
  runtime/memory_api.cpp
  runtime/registry.cpp
  runtime/settings.cpp
  runtime/stream_api.cpp)
target_include_directories(virtual_gpu SYSTEM PRIVATE ${CMAKE_CUDA_TOOLKIT_INCLUDE_DIRECTORIES})
target_compile_options(virtual_gpu PRIVATE -fopenmp-simd)
target_link_libraries(virtual_gpu PRIVATE fmt::fmt nlohmann_json::nlohmann_json)

# Links a program to the virtual GPU in place of NVIDIA's runtime.
function(use_virtual_gpu program)
  target_link_libraries(${program} PRIVATE virtual_gpu)
  set_target_properties(${program} PROPERTIES CUDA_RUNTIME_LIBRARY None)
endfunction()

add_command(pulsegraph-vgpu)
use_virtual_gpu(pulsegraph-vgpu)

if(PULSEGRAPH_BENCH)
  add_library(pulsegraph_grid_program STATIC)
  add_to_unit(pulsegraph_grid_program grid_cold
    ../../bench/gpu/grid_jobs.cpp ../../bench/gpu/grid_program.cpp)
  target_link_libraries(pulsegraph_grid_program PRIVATE pulsegraph_program)
  add_program(pulsegraph-vgpu-grid pulsegraph_grid_program)
  use_virtual_gpu(pulsegraph-vgpu-grid)
  add_dependencies(pulsegraph-bench pulsegraph-vgpu-grid)

  add_library(pulsegraph_matrix_program STATIC)
  add_to_unit(pulsegraph_matrix_program matrix_cold ../../bench/gpu/matrix_program.cpp)
  target_link_libraries(pulsegraph_matrix_program PRIVATE pulsegraph_program)
  add_program(pulsegraph-vgpu-matrix pulsegraph_matrix_program)
  use_virtual_gpu(pulsegraph-vgpu-matrix)
endif()
