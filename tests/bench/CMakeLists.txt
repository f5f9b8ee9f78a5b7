add_to_unit(cpu-tests bench_cold audit_test.cpp shapes_test.cpp)
target_link_libraries(cpu-tests PRIVATE pulsegraph_audit pulsegraph_shapes)

if(PULSEGRAPH_BENCH)
  add_to_unit(cpu-tests bench_cold bench_test.cpp gpu_test.cpp)
  # If the peers were asked for, one that is missing fails its test.
  target_compile_definitions(cpu-tests PRIVATE PULSEGRAPH_PEERS=$<BOOL:${PULSEGRAPH_PEERS}>)
  add_dependencies(tests pulsegraph-bench)
endif()
