add_library(pulsegraph_ranks STATIC)
add_to_unit(pulsegraph_ranks ranks
  bottleneck.cpp
  check_shares.cpp
  deal.cpp
  dimacs_share.cpp
  job.cpp
  launch.cpp
  max_flow_driver.cpp
  min_cost_driver.cpp
  read_share.cpp
  write_shares.cpp)
target_link_libraries(pulsegraph_ranks PUBLIC pulsegraph_core PRIVATE ${CMAKE_DL_LIBS})
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_LIBDIR BASE_DIRECTORY ${CMAKE_INSTALL_FULL_BINDIR}
           OUTPUT_VARIABLE libraries)
target_compile_definitions(pulsegraph_ranks PRIVATE PULSEGRAPH_LIBRARIES_FROM_PROGRAMS="${libraries}")

# A module of its own, so that the command starts on a machine without MPI.
if(PULSEGRAPH_MPI AND PULSEGRAPH_HAS_OPEN_MPI)
  add_library(pulsegraph-mpi MODULE mpi.cpp)
  set_target_properties(pulsegraph-mpi PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_libraries(pulsegraph-mpi PRIVATE MPI::MPI_CXX)
endif()
