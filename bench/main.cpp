#include "bench/bench.hpp"

int main(int argc, char** argv) {
  using namespace pulsegraph;
  return cli::run_program(
      "pulsegraph-bench", "Measures pulsegraph against its thesis and its peers.",
      {bench::add_table31, bench::add_gpu, bench::add_peers, bench::add_scaling, bench::add_shapes,
       bench::add_warm_start, bench::add_bounds, bench::add_ranks, bench::add_coloring,
       bench::add_busy},
      {"pulsegraph-bench table31 --extend", "pulsegraph-bench table31 --model a100",
       "pulsegraph-bench gpu --part maxflow --scale 0.1",
       "pulsegraph-bench peers --tasks cut --inputs picture,pit"},
      argc, argv);
}
