// usage: VGPU_CARD=a100 pulsegraph-vgpu-matrix [JOB...]
//
// Prints a table of problems on the modelled card against the CPU on two threads. A JOB is a kind
// of costs and a shape, such as geometric:4000x4000 or random:5000x16x16. It is an assignment,
// unless it begins with "transport-". The costs are doubles that lie on each device already, and
// both devices are timed as for the second of many solves.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <limits>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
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
  if (shape.size() < 2 || std::ranges::count(shape, 0) > 0)
    throw InputError("a job is a kind and a shape, as in random:100x200");
  return shape;
}

struct Point {
  double x;
  double y;
};

double uniform(sim::Random& random) {
  return std::ldexp(static_cast<double>(random.next() >> 11U), -53);
}

/// Each row and each column has a random point of a square.
double cost_between(const std::string& kind, Point row, Point column, sim::Random& random) {
  const double distance = std::hypot(row.x - column.x, row.y - column.y);
  if (kind == "random") return uniform(random);
  if (kind == "ties") return std::floor(100 * uniform(random));
  if (kind == "geometric") return distance;
  if (kind == "squared") return distance * distance;
  if (kind == "products") return row.x * column.x;
  throw InputError("the kinds are random, ties, geometric, squared and products, not " + kind);
}

Array costs_of(const std::string& kind, const Shape& shape) {
  Array costs = arrays::allocate(Array::Type::float64, shape);
  sim::Random random(1);
  std::vector<Point> columns(shape.back());
  double* entry = arrays::writable<double>(costs);
  for (std::size_t row = 0; row < costs.size() / columns.size(); ++row) {
    if (row % shape.end()[-2] == 0) {
      for (Point& point : columns) point = {uniform(random), uniform(random)};
    }
    const Point own{uniform(random), uniform(random)};
    for (const Point column : columns) *entry++ = cost_between(kind, own, column, random);
  }
  return costs;
}

struct Solved {
  ArraySum value;
  std::vector<ArraySum> values;
  Report report;
};

/// In a transport, all rows have the same supply and all columns the same demand.
Solved solve(const Array& costs, bool is_transport, Device device) {
  const MatrixOptions options{.device = device, .threads = cpu_threads};
  if (!is_transport) {
    auto [found, report] = assignment(costs, options);
    return {found.value, std::move(found.values), std::move(report)};
  }
  const std::size_t rows = costs.shape.end()[-2];
  const std::size_t columns = costs.shape.back();
  auto [found, report] = transport(std::vector(rows, static_cast<Amount>(columns)),
                                   std::vector(columns, static_cast<Amount>(rows)), costs, options);
  return {found.value, std::move(found.values), std::move(report)};
}

/// Measured times are the best of so many runs.
constexpr int runs = 5;

double best_seconds_on_cpu(const Array& costs, bool is_transport, Solved& answer) {
  double best = std::numeric_limits<double>::infinity();
  for (int nth = 0; nth < runs; ++nth) {
    const run::Stopwatch clock;
    answer = solve(costs, is_transport, Device::cpu);
    best = std::min(best, clock.seconds());
  }
  return best;
}

struct Modelled {
  double card_seconds;
  double host_seconds;
  Solved found;
};

/// A job that takes long to interpret gets fewer runs.
Modelled best_on_gpu(const Array& costs, bool is_transport) {
  constexpr double patience_seconds = 30;
  const run::Stopwatch all;
  Modelled best{0, std::numeric_limits<double>::infinity(), {}};
  for (int nth = 0; nth < runs && all.seconds() < patience_seconds; ++nth) {
    vgpu::start_counting_afresh();
    const double modelled_before = vgpu::modelled_seconds().now;
    const run::Stopwatch clock;
    best.found = solve(costs, is_transport, Device::cuda);
    best.host_seconds =
        std::min(best.host_seconds, clock.seconds() - vgpu::counts().interpreter_seconds);
    // Later runs would find the costs in the card's cache.
    if (nth == 0) best.card_seconds = vgpu::modelled_seconds().now - modelled_before;
  }
  return best;
}

/// An earlier solve would have left its memory in the pool, and had the kernels loaded.
/// Interpreting one of the full size would take minutes.
void warm_up(std::size_t bytes_of_plan) {
  constexpr std::size_t bytes_of_lists = std::size_t{16} << 20U;
  solve(costs_of("random", {200, 200}), false, Device::cuda);
  solve(costs_of("random", {2, 4, 4}), false, Device::cuda);
  arrays::allocate(Array::Type::uint8, {bytes_of_lists + bytes_of_plan}, 0);
}

void race(const std::string& job) {
  constexpr std::string_view prefix = "transport-";
  const bool is_transport = job.starts_with(prefix);
  const std::string name = job.substr(is_transport ? prefix.size() : 0);
  const std::size_t colon = name.find(':');
  const Array costs =
      costs_of(name.substr(0, colon), shape_of(colon == name.npos ? "" : name.substr(colon + 1)));
  Solved expected;
  const double on_cpu = best_seconds_on_cpu(costs, is_transport, expected);
  const Array on_gpu = arrays::moved_to(0, costs);
  warm_up(is_transport ? costs.size() * sizeof(Amount) : 0);

  const auto [card, host, found] = best_on_gpu(on_gpu, is_transport);
  const Report& report = found.report;
  if (!report.verified || found.value != expected.value || found.values != expected.values)
    throw VerificationError(job + " has another value on the GPU");
  const auto sweeps = report.counters.find("sweeps");

  constexpr double milliseconds = 1000;
  fmt::print("| `{}` | `{}` | {} | {:.3f} | {:.3f} | {:.3f} | {:.2f} |\n", job, report.algorithm,
             sweeps == report.counters.end() ? 0 : sweeps->second, on_cpu * milliseconds,
             card * milliseconds, host * milliseconds, on_cpu / (card + host));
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
      "| Job | The GPU runs | Rounds | CPU, measured ms | Card, modelled ms "
      "| Host's share, measured ms | Modelled speedup |\n"
      "| --- | --- | --- | --- | --- | --- | --- |\n");
  for (const std::string& job : jobs) bench::gpu::race(job);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return EXIT_FAILURE;
}
