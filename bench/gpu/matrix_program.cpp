// usage: VGPU_CARD=a100 pulsegraph-vgpu-matrix [JOB...]
//
// Prints a table of assignments on the modelled card against `auto` on two threads. The costs are
// doubles that lie on each device already, and both devices are timed as for the second of many
// solves. A JOB is a kind and a shape, such as geometric:4000x4000 or random:5000x16x16.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <limits>
#include <sstream>
#include <string>
#include <vector>

#include "bench/gpu/table.hpp"
#include "host/arrays/arrays.hpp"
#include "host/run/stopwatch.hpp"
#include "pulsegraph/assignment.hpp"
#include "sim/random.hpp"
#include "tests/virtual_gpu/counts.hpp"

namespace pulsegraph::bench::gpu {
namespace {

Shape shape_of(const std::string& lengths) {
  Shape shape;
  std::istringstream parts(lengths);
  for (std::string part; std::getline(parts, part, 'x');) shape.push_back(std::stoul(part));
  if (shape.size() < 2) throw InputError("a job is a kind and a shape, as in random:100x200");
  return shape;
}

/// "random" is uniform below 1, "ties" has whole numbers below 100, and "geometric" has the
/// distances between random points of a square.
Array costs_of(const std::string& job) {
  const std::string kind = job.substr(0, job.find(':'));
  if (kind != "random" && kind != "ties" && kind != "geometric")
    throw InputError("the kinds are random, ties and geometric, not " + kind);
  Array costs = arrays::allocate(Array::Type::float64, shape_of(job.substr(job.find(':') + 1)));
  sim::Random random(1);
  const auto uniform = [&] { return std::ldexp(static_cast<double>(random.next() >> 11U), -53); };
  struct Point {
    double x;
    double y;
  };
  std::vector<Point> columns(costs.shape.back());
  for (Point& point : columns) point = {uniform(), uniform()};
  double* const first = arrays::writable<double>(costs);
  for (double* entry = first; entry < first + costs.size();) {
    const Point row{uniform(), uniform()};
    for (const Point column : columns) {
      *entry++ = kind == "geometric" ? std::hypot(row.x - column.x, row.y - column.y)
                 : kind == "ties"    ? std::floor(100 * uniform())
                                     : uniform();
    }
  }
  return costs;
}

double best_seconds_on_cpu(const Array& costs, Assignment& answer) {
  constexpr int runs = 5;
  double best = std::numeric_limits<double>::infinity();
  for (int nth = 0; nth < runs; ++nth) {
    const run::Stopwatch clock;
    answer = assignment(costs, {.device = Device::cpu, .threads = cpu_threads}).solution;
    best = std::min(best, clock.seconds());
  }
  return best;
}

/// An earlier solve would have left its memory in the pool, and had the kernels loaded.
/// Interpreting one of the full size would take minutes.
void warm_up() {
  constexpr std::size_t pool_bytes = std::size_t{16} << 20U;
  assignment(costs_of("random:200x200"), {.device = Device::cuda});
  assignment(costs_of("random:2x4x4"), {.device = Device::cuda});
  arrays::allocate(Array::Type::uint8, {pool_bytes}, 0);
}

void race(const std::string& job) {
  const Array costs = costs_of(job);
  Assignment expected;
  const double on_cpu = best_seconds_on_cpu(costs, expected);
  const Array on_gpu = arrays::moved_to(0, costs);
  warm_up();

  vgpu::start_counting_afresh();
  const double modelled_before = vgpu::modelled_seconds().now;
  const run::Stopwatch clock;
  auto [found, report] = assignment(on_gpu, {.threads = cpu_threads});
  const double host = clock.seconds() - vgpu::counts().interpreter_seconds;
  const double card = vgpu::modelled_seconds().now - modelled_before;
  if (!report.verified || found.value != expected.value || found.values != expected.values)
    throw VerificationError(job + " has another value on the GPU");

  constexpr double milliseconds = 1000;
  fmt::print("| `{}` | `{}` | {} | {:.2f} | {:.2f} | {:.2f} | {:.1f} |\n", job, report.algorithm,
             report.counters["sweeps"], on_cpu * milliseconds, card * milliseconds,
             host * milliseconds, on_cpu / (card + host));
  std::fflush(stdout);
}

}  // namespace
}  // namespace pulsegraph::bench::gpu

int main(int count, char** arguments) try {
  using namespace pulsegraph;
  if (vgpu::modelled_card() == nullptr) throw InputError("set VGPU_CARD, for example to a100");
  std::vector<std::string> jobs(arguments + 1, arguments + count);
  if (jobs.empty())
    jobs = {"random:5000x16x16", "ties:4000x4000", "random:4000x4000", "geometric:4000x4000"};
  fmt::print(
      "| Job | The GPU runs | Rounds | CPU, ms | Modelled card, ms | Host's share, ms | Speedup |\n"
      "| --- | --- | --- | --- | --- | --- | --- |\n");
  for (const std::string& job : jobs) bench::gpu::race(job);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return EXIT_FAILURE;
}
