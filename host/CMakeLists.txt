add_library(pulsegraph_objects OBJECT)
target_include_directories(pulsegraph_objects PUBLIC include
  PRIVATE ${PULSEGRAPH_GMP_INCLUDE} ${PULSEGRAPH_UTF8PROC_INCLUDE})
target_link_libraries(pulsegraph_objects
  PUBLIC pulsegraph_kernels fmt::fmt ${PULSEGRAPH_GMP} ${PULSEGRAPH_UTF8PROC} ZLIB::ZLIB)

# Our own programs link the library statically, and may look inside it.
add_library(pulsegraph_core STATIC)
target_link_libraries(pulsegraph_core PUBLIC pulsegraph_objects)

# Others get a shared one. The CUDA runtime is inside, so they need nothing else.
add_library(pulsegraph SHARED)
add_library(pulsegraph::pulsegraph ALIAS pulsegraph)
set_target_properties(pulsegraph PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION})
target_include_directories(pulsegraph INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(pulsegraph PUBLIC cxx_std_20)
target_link_libraries(pulsegraph PRIVATE pulsegraph_objects)
target_link_options(pulsegraph PRIVATE LINKER:--exclude-libs,ALL)

add_subdirectory(arrays)
add_subdirectory(certificates)
add_subdirectory(closures)
add_subdirectory(coloring)
add_subdirectory(dense)
add_subdirectory(distributed)
add_subdirectory(formats)
add_subdirectory(grids)
add_subdirectory(maxflow)
add_subdirectory(mincost)
add_subdirectory(numbers)
add_subdirectory(run)
add_subdirectory(structures)
if(PULSEGRAPH_PROGRAMS)
  add_subdirectory(generators)
  add_subdirectory(cli)
endif()
if(PULSEGRAPH_PYTHON)
  add_subdirectory(python)
endif()
