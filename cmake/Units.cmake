# Two builds can share their objects through ccache if this has the same relative path in both.
if(NOT DEFINED PULSEGRAPH_UNITS_FOLDER)
  set(PULSEGRAPH_UNITS_FOLDER ${PROJECT_BINARY_DIR}/units)
endif()

# Most of a small file's compile time goes to its headers, and to templates that its neighbours
# instantiate too. So files are compiled together, in a few named units for each target.
#
#   add_to_unit(TARGET UNIT SOURCES...)
#
# Names in the unnamed namespaces of one unit must differ. A solver's inner loops stay in files that
# are compiled alone, so that what is inlined there does not depend on other code.
#
# A unit whose name ends in "_cold" is optimized less, and belongs in the last objects of add_program.
function(add_to_unit target unit)
  set(sources ${ARGN})
  list(TRANSFORM sources PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)

  if(PULSEGRAPH_UNITY)
    get_target_property(is_known ${target} UNIT_${unit})
    set_property(TARGET ${target} APPEND PROPERTY UNIT_${unit} ${sources})
    if(is_known)
      return()
    endif()
    cmake_path(GET ARGV2 EXTENSION extension)
    set(sources ${PULSEGRAPH_UNITS_FOLDER}/${target}/${unit}${extension})
    set(members $<TARGET_PROPERTY:${target},UNIT_${unit}>)
    file(GENERATE OUTPUT ${sources} CONTENT "#include \"$<JOIN:${members},\"\n#include \">\"\n")
  endif()

  target_sources(${target} PRIVATE ${sources})
  if(unit MATCHES "_cold$")
    set_property(SOURCE ${sources} TARGET_DIRECTORY ${target}
                 APPEND PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-Og>)
  endif()
endfunction()

# add_program(NAME LIBRARIES...) links a program from the objects of these libraries, in this order,
# after those of the solvers. Of several copies of a template, the linker keeps the first, so a cold
# unit that comes last cannot slow anything down.
function(add_program name)
  set(objects pulsegraph_objects pulsegraph_kernels pulsegraph_sim ${ARGN})
  list(TRANSFORM objects REPLACE ".+" "$<TARGET_OBJECTS:\\0>")
  add_executable(${name} ${objects})
  target_link_libraries(${name} PRIVATE ${ARGN})
endfunction()
