execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

# In a domain of its own, the module's settings of nanobind do not reach other packages.
nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS NB_DOMAIN pulsegraph)
add_to_unit(_core bindings arrays.cpp dense.cpp flows.cpp frames.cpp graphs.cpp grids.cpp interpreter.cpp)
add_to_unit(_core bindings matching.cpp module.cpp numbers.cpp numpy.cpp)
target_link_libraries(_core PRIVATE pulsegraph_core)
target_compile_definitions(_core PRIVATE PULSEGRAPH_VERSION="${PROJECT_VERSION}")
# Other packages in the same process may bring a CUDA runtime of their own.
target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
target_compile_options(nanobind-static PRIVATE -w)

if(SKBUILD)
  install(TARGETS _core DESTINATION pulsegraph)
  if(PULSEGRAPH_LAUNCHER)
    # Only from inside the package can the command find the libraries that the wheel carries.
    install(TARGETS pulsegraph_cli DESTINATION pulsegraph/bin)
    install(PROGRAMS launcher.py DESTINATION ${SKBUILD_SCRIPTS_DIR} RENAME pulsegraph)
  else()
    install(TARGETS pulsegraph_cli DESTINATION ${SKBUILD_SCRIPTS_DIR})
  endif()
  return()
endif()

# With the folder `site` on PYTHONPATH, the package runs from the build, with this compiled module.
function(put_in_package module site)
  set(from ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/pulsegraph)
  set_target_properties(${module} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${site}/pulsegraph)
  file(MAKE_DIRECTORY ${site}/pulsegraph)
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${from} ${from}/*.py)
  foreach(source IN LISTS sources)
    file(CREATE_LINK ${from}/${source} ${site}/pulsegraph/${source} SYMBOLIC)
  endforeach()
endfunction()

put_in_package(_core ${PROJECT_BINARY_DIR}/site)
