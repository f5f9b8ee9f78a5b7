#include "host/cli/commands/commands.hpp"
#include "host/cli/watch.hpp"

int main(int argc, char** argv) {
  using namespace pulsegraph::cli;
  exit_on_ctrl_c();
  return run_program(
      "pulsegraph",
      "Flows, assignments, colorings, independent sets and matchings on a GPU or CPU, all proved.",
      {add_maxflow, add_mincost, add_assign, add_color, add_mis, add_match, add_verify, add_trace,
       add_generate, add_info},
      {"pulsegraph maxflow pipes.csv --source Lake --sink Town --output flows.csv",
       "pulsegraph assign jobs.csv",
       "pulsegraph generate sphere --frequency 100 | pulsegraph color -",
       "pulsegraph mincost --help"},
      argc, argv);
}
