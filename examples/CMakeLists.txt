foreach(example max_flow min_cost_flow coloring grids assignment)
  string(REPLACE "_" "-" name ${example})
  add_executable(example_${example} EXCLUDE_FROM_ALL ${example}.cpp)
  set_target_properties(example_${example} PROPERTIES OUTPUT_NAME example-${name})
  target_link_libraries(example_${example} PRIVATE pulsegraph::pulsegraph)
endforeach()

# Each kernels/my_kernel.cpp gives example-my-kernel for threads and, with nvcc,
# example-my-kernel-cuda for a GPU and example-my-kernel-vgpu for the virtual one.
file(GLOB kernel_sources CONFIGURE_DEPENDS kernels/*.cpp)
foreach(source IN LISTS kernel_sources)
  cmake_path(GET source STEM stem)
  string(REPLACE "_" "-" program example-${stem})
  add_executable(${program} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${program} PRIVATE pulsegraph_sim)
  if(NOT PULSEGRAPH_HAS_CUDA)
    continue()
  endif()

  # CMake gives a file one language, so nvcc gets it under another name.
  file(CONFIGURE OUTPUT ${stem}.cu CONTENT "#include \"@source@\"\n" @ONLY)
  add_library(${program}-object OBJECT EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/${stem}.cu)
  target_link_libraries(${program}-object PUBLIC pulsegraph_sim)
  add_executable(${program}-cuda EXCLUDE_FROM_ALL)
  target_link_libraries(${program}-cuda PRIVATE ${program}-object)
  if(TARGET virtual_gpu)
    add_executable(${program}-vgpu EXCLUDE_FROM_ALL)
    target_link_libraries(${program}-vgpu PRIVATE ${program}-object)
    use_virtual_gpu(${program}-vgpu)
  endif()
endforeach()

function(test_list_ranking test program)
  if(TARGET tests AND TARGET ${program})
    add_dependencies(tests ${program})
    add_test(NAME ${test} COMMAND ${program})
    set_tests_properties(${test} PROPERTIES ${ARGN} PASS_REGULAR_EXPRESSION
      "^ranks: 6 4 1 7 2 0 5 3\nrouting cycles: 6\nsums: 1 3 6 4 9 6 7 15\nrouting cycles: 1\n$")
  endif()
endfunction()
test_list_ranking(Examples.ListRanking example-list-ranking ENVIRONMENT OMP_NUM_THREADS=3)
test_list_ranking(Virtual/Examples.ListRanking example-list-ranking-vgpu ENVIRONMENT VGPU_SEED=1)
test_list_ranking(Cuda/Examples.ListRanking example-list-ranking-cuda
                  SKIP_REGULAR_EXPRESSION "no NVIDIA driver|looking for a GPU")
