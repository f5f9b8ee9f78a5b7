add_library(pulsegraph_sim STATIC)
add_to_unit(pulsegraph_sim cpu cpu/field.cpp cpu/relay.cpp cpu/sort.cpp cpu/threads.cpp cpu/waiting.cpp)
target_link_libraries(pulsegraph_sim PUBLIC OpenMP::OpenMP_CXX Threads::Threads)

if(PULSEGRAPH_HAS_CUDA)
  add_to_unit(pulsegraph_sim cuda cuda/device.cu cuda/machine.cu cuda/memory.cu cuda/stream.cu)
else()
  target_sources(pulsegraph_sim PRIVATE cuda/no_device.cpp)
endif()
