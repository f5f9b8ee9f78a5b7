# The tests that run our atomics on several threads, for a build with ThreadSanitizer. It is slow,
# so the filter leaves out the other tests of the same files.
add_tests(thread-tests FILTER *Thread*:InOrder.*:LargeFile.* ../sim/cpu_test.cpp)
add_to_unit(thread-tests threads
  cpu_solvers_test.cpp
  sanitizer_test.cpp
  ../host/dense/pulse_test.cpp
  ../host/formats/dimacs/read_large_files_test.cpp
  ../host/matching/matching_test.cpp
  ../host/mincost/race_test.cpp
  ../kernels/coloring/coloring_test.cpp
  ../kernels/maxflow/threads_test.cpp
  ../kernels/mincost/scaling_test.cpp
  ../sim/pool_test.cpp)
target_link_libraries(thread-tests PRIVATE pulsegraph_shapes)
