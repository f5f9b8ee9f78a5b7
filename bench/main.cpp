#include "bench/bench.hpp"

int main(int argc, char** argv) {
  using namespace pulsegraph;
  return cli::run_program("pulsegraph-bench",
                          "Measures pulsegraph against its thesis and its peers.",
                          {bench::add_table31, bench::add_peers, bench::add_scaling,
                           bench::add_warm_start, bench::add_coloring},
                          argc, argv);
}
