add_subdirectory(program)

add_library(pulsegraph_commands STATIC)
add_to_unit(pulsegraph_commands commands_cold
  assignment_summary.cpp columns.cpp flow_lists.cpp flow_terms.cpp judge_assignment.cpp judge_flows.cpp
  launched.cpp main.cpp reading.cpp solving.cpp summary.cpp watch.cpp)
target_link_libraries(pulsegraph_commands PUBLIC pulsegraph_program pulsegraph_ranks Threads::Threads)
add_subdirectory(commands)
add_subdirectory(trace)

# The virtual GPU's command is linked from the same objects.
function(add_command name)
  add_program(${name} pulsegraph_ranks pulsegraph_generators pulsegraph_commands)
endfunction()

add_command(pulsegraph_cli)
set_target_properties(pulsegraph_cli PROPERTIES OUTPUT_NAME pulsegraph)
if(TARGET pulsegraph-mpi)
  add_dependencies(pulsegraph_cli pulsegraph-mpi)
endif()
