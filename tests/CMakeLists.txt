if(PULSEGRAPH_HAS_CUDA)
  add_subdirectory(virtual_gpu)
endif()

add_subdirectory(host/formats/fuzz)
if(PULSEGRAPH_PYTHON)
  add_subdirectory(host/python)
endif()

find_package(GTest)
if(NOT GTest_FOUND)
  message(STATUS "No GoogleTest: building without tests")
  return()
endif()
include(GoogleTest)

# Full optimization would cost more in compiling the tests than it saves in running them.
add_compile_options($<$<AND:$<COMPILE_LANGUAGE:CXX>,$<CONFIG:Release>>:-O1>)

# The tests are left out of the default build: `cmake --build build --target tests` builds them.
add_library(test_support STATIC EXCLUDE_FROM_ALL)
add_to_unit(test_support support
  support/cost_networks.cpp support/graphs.cpp support/networks.cpp support/scratch.cpp)
target_compile_definitions(test_support PRIVATE PULSEGRAPH_PROGRAMS="${PROJECT_BINARY_DIR}"
                           PUBLIC PULSEGRAPH_SOURCE="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC pulsegraph_generators nlohmann_json::nlohmann_json GTest::gtest_main)
add_custom_target(tests)

function(add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 the "" "PREFIX;FILTER" "")
  add_executable(${name} EXCLUDE_FROM_ALL ${the_UNPARSED_ARGUMENTS})
  target_link_libraries(${name} PRIVATE test_support)
  add_dependencies(tests ${name})
  gtest_discover_tests(${name} TEST_PREFIX "${the_PREFIX}" TEST_FILTER "${the_FILTER}"
                       NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60
                       PROPERTIES TIMEOUT 600)
endfunction()

if(PULSEGRAPH_SANITIZE_THREADS)
  add_subdirectory(threads)
  return()
endif()

add_dependencies(tests pulsegraph_cli example_assignment example_coloring example_grids example_max_flow
                 example_min_cost_flow)
add_tests(cpu-tests)
add_to_unit(cpu-tests commands docs_test.cpp)

# The same objects run on a real GPU, where they skip if there is none, and on the virtual one.
add_library(gpu_tests OBJECT EXCLUDE_FROM_ALL)
target_link_libraries(gpu_tests PRIVATE test_support)
add_tests(cuda-tests $<TARGET_OBJECTS:gpu_tests>)

if(TARGET virtual_gpu)
  add_tests(vgpu-tests PREFIX Virtual/ $<TARGET_OBJECTS:gpu_tests>)
  add_to_unit(vgpu-tests virtual_gpu
    virtual_gpu/tests/clock_test.cu
    virtual_gpu/tests/faults_test.cu
    virtual_gpu/tests/interpreter_test.cu)
  use_virtual_gpu(vgpu-tests)
  add_dependencies(tests pulsegraph-vgpu)
endif()

# Each folder adds its tests to those programs.
add_subdirectory(sim)
add_subdirectory(kernels)
add_subdirectory(host)
add_subdirectory(bench)

add_test(NAME Examples.Assignment COMMAND example_assignment)
set_tests_properties(Examples.Assignment PROPERTIES PASS_REGULAR_EXPRESSION
                     "job 1\n.* job 0\n.* cost 3\n.* cost 8.5\n")
add_test(NAME Examples.Coloring COMMAND example_coloring)
set_tests_properties(Examples.Coloring PROPERTIES PASS_REGULAR_EXPRESSION "^3 days are enough")
add_test(NAME Examples.Grids COMMAND example_grids)
set_tests_properties(Examples.Grids PROPERTIES PASS_REGULAR_EXPRESSION
                     "weighs 4\n.* side 1\n.* cost 3\n.* worth 2.5\n")
add_test(NAME Examples.MaxFlow COMMAND example_max_flow)
set_tests_properties(Examples.MaxFlow PROPERTIES PASS_REGULAR_EXPRESSION "^5 units can flow")
add_test(NAME Examples.MinCostFlow COMMAND example_min_cost_flow)
set_tests_properties(Examples.MinCostFlow PROPERTIES PASS_REGULAR_EXPRESSION "costs 190\n.*costs 300")
