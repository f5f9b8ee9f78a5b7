// usage: pulsegraph-vgpu-grid JOB SIDE PHOTO cpu|cuda
//
// Cuts one grid for `pulsegraph-bench gpu`, from arrays that are on that device already, and prints
// what the pulsegraph command would. It is linked to the virtual GPU, whose report covers only the
// cut. Both devices are timed as for the second of many pictures.
#include <fmt/format.h>

#include <cstdio>
#include <cstdlib>
#include <exception>
#include <string>

#include "bench/gpu/grid_jobs.hpp"
#include "bench/gpu/table.hpp"
#include "host/arrays/arrays.hpp"
#include "host/run/stopwatch.hpp"
#include "tests/virtual_gpu/counts.hpp"

namespace pulsegraph::bench::gpu {
namespace {

/// An earlier cut would have left its memory in the pool. Interpreting one would take minutes.
void move_to_a_warm_gpu(Grid& grid) {
  constexpr std::size_t bytes_of_a_cell = 64;
  grid.source = arrays::moved_to(0, grid.source);
  grid.sink = arrays::moved_to(0, grid.sink);
  for (Neighbours& neighbours : grid.neighbours)
    neighbours.forth = arrays::moved_to(0, neighbours.forth);
  arrays::allocate(Array::Type::uint8, {bytes_of_a_cell * grid.source.size()}, 0);
}

[[noreturn]] void cut(Grid grid, Device device) {
  const MaxFlowOptions options{.device = device, .threads = cpu_threads};
  grid_cut(grid, {.device = Device::cpu, .threads = cpu_threads});
  if (device == Device::cuda) move_to_a_warm_gpu(grid);
  vgpu::start_counting_afresh();
  const run::Stopwatch clock;
  const auto [solution, report] = grid_cut(grid, options);
  const double seconds = clock.seconds();
  const std::size_t cells = grid.source.size();
  fmt::print(R"({{"value":{},"algorithm":"{}","vertices":{},"arcs":{},)"
             R"("seconds":{{"build":0,"solve":{}}}}})",
             solution.value.nearest, report.algorithm, cells, 2 * grid.neighbours.size() * cells,
             seconds);
  // The report is written at the exit, and should not count the freeing of the arrays.
  std::exit(report.verified ? EXIT_SUCCESS : EXIT_FAILURE);
}

}  // namespace
}  // namespace pulsegraph::bench::gpu

int main(int count, char** arguments) try {
  using namespace pulsegraph;
  if (count != 5) throw InputError("usage: pulsegraph-vgpu-grid JOB SIDE PHOTO cpu|cuda");
  bench::gpu::cut(bench::gpu::grid_job(arguments[1], std::stoul(arguments[2]), arguments[3]),
                  std::string(arguments[4]) == "cuda" ? Device::cuda : Device::cpu);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return EXIT_FAILURE;
}
