# The library, its headers, the program, and what find_package(pulsegraph) needs.
include(CMakePackageConfigHelpers)

install(TARGETS pulsegraph EXPORT pulsegraph INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY host/include/pulsegraph TYPE INCLUDE)
if(PULSEGRAPH_PROGRAMS)
  install(TARGETS pulsegraph_cli)
endif()
if(TARGET pulsegraph-mpi)
  install(TARGETS pulsegraph-mpi LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
endif()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/pulsegraph)
install(EXPORT pulsegraph NAMESPACE pulsegraph:: FILE pulsegraphConfig.cmake
        DESTINATION ${package_folder})
write_basic_package_version_file(pulsegraphConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/pulsegraphConfigVersion.cmake DESTINATION ${package_folder})
