#include "host/cli/commands.hpp"

int main(int argc, char** argv) {
  using namespace pulsegraph::cli;
  return run_program("pulsegraph", "Maximum flow on a GPU or CPU, with a proof for every answer.",
                     {add_maxflow, add_verify, add_generate, add_info}, argc, argv);
}
