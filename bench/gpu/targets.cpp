// The targets, and whether the rows meet them.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>

#include "bench/averages.hpp"
#include "bench/gpu/table.hpp"

namespace pulsegraph::bench::gpu {
namespace {

constexpr double most_share_of_ecl = 0.5;
constexpr double least_mean_max_flow_speedup = 4;
constexpr double least_max_flow_speedup = 0.8;
constexpr double least_min_cost_speedup = 2;
constexpr double least_grid_speedup = 20;

/// One for each input, and empty where it is not known.
using Figures = std::vector<std::optional<double>>;

bool keeps_limit(const Target& target, double figure) {
  return target.is_upper_limit ? figure <= target.limit : figure >= target.limit;
}

/// One miss settles such a target, whatever else is unknown.
Target judged_by_worst(Target target, const Figures& figures) {
  std::vector<double> known;
  for (const std::optional<double>& figure : figures) {
    if (figure) known.push_back(*figure);
  }
  if (figures.empty()) target.outcome = Outcome::untested;
  if (known.empty()) return target;
  const double worst = target.is_upper_limit ? std::ranges::max(known) : std::ranges::min(known);
  target.modelled_figure = worst;
  if (!keeps_limit(target, worst)) {
    target.outcome = Outcome::missed;
  } else if (known.size() == figures.size()) {
    target.outcome = Outcome::met;
  }
  return target;
}

Target judged_by_mean(Target target, const std::vector<LargeRow>& rows) {
  const std::vector<double> speedups = modelled_speedups(rows);
  if (speedups.empty()) return target;
  const double mean = geometric_mean(speedups);
  target.modelled_figure = mean;
  if (speedups.size() == rows.size())
    target.outcome = keeps_limit(target, mean) ? Outcome::met : Outcome::missed;
  return target;
}

Target against_ecl(const SmallRow& row) {
  constexpr double millisecond = 1e-3;
  std::optional<double> milliseconds = row.modelled_seconds_without_setup;
  if (milliseconds) *milliseconds /= millisecond;
  return judged_by_worst(
      {.name = row.name + "_milliseconds",
       .description = fmt::format("{}: ms without set-up, half of ECL-MaxFlow's", row.name),
       .is_upper_limit = true,
       .limit = most_share_of_ecl * row.simulated_ecl_seconds / millisecond},
      {milliseconds});
}

std::array<Target, 3> max_flow_targets(const std::vector<LargeRow>& rows) {
  Figures speedups;
  Figures memory;
  for (const LargeRow& row : rows) {
    speedups.push_back(row.modelled_speedup());
    memory.push_back(row.share_of_allowed_memory());
  }
  return {judged_by_mean({.name = "maxflow_mean_speedup",
                          .description = "maximum flow: speedup in geometric mean",
                          .is_upper_limit = false,
                          .limit = least_mean_max_flow_speedup},
                         rows),
          judged_by_worst({.name = "maxflow_least_speedup",
                           .description = "maximum flow: least speedup",
                           .is_upper_limit = false,
                           .limit = least_max_flow_speedup},
                          speedups),
          judged_by_worst({.name = "maxflow_memory_share",
                           .description = "maximum flow: largest share of the allowed memory",
                           .is_upper_limit = true,
                           .limit = 1},
                          memory)};
}

Target min_cost_target(const std::vector<LargeRow>& rows) {
  Figures speedups;
  for (const LargeRow& row : rows) {
    if (!row.auto_takes_gpu) {
      speedups.emplace_back();
    } else if (*row.auto_takes_gpu) {
      speedups.push_back(row.modelled_speedup());
    }
  }
  return judged_by_worst({.name = "mincost_least_speedup_where_auto_takes_gpu",
                          .description = "minimum cost: least speedup where auto takes the GPU",
                          .is_upper_limit = false,
                          .limit = least_min_cost_speedup},
                         speedups);
}

Target grid_target(const std::vector<GridRow>& rows) {
  Figures speedups(rows.size());
  std::ranges::transform(rows, speedups.begin(), &GridRow::modelled_speedup);
  return judged_by_worst({.name = "grids_least_speedup",
                          .description = "grids: least speedup",
                          .is_upper_limit = false,
                          .limit = least_grid_speedup},
                         speedups);
}

}  // namespace

std::optional<double> GridRow::modelled_speedup() const {
  if (!run) return std::nullopt;
  return cpu.build_and_solve / run->build_and_solve();
}

std::optional<double> LargeRow::modelled_speedup() const {
  if (!run) return std::nullopt;
  return cpu.build_and_solve / run->build_and_solve();
}

std::optional<double> LargeRow::share_of_allowed_memory() const {
  if (!run) return std::nullopt;
  return static_cast<double>(run->peak_device_bytes) /
         (allowed_bytes_per_arc * static_cast<double>(cpu.arcs) +
          allowed_bytes_per_vertex * static_cast<double>(cpu.vertices));
}

std::vector<double> modelled_speedups(const std::vector<LargeRow>& rows) {
  std::vector<double> speedups;
  for (const LargeRow& row : rows) {
    if (const std::optional<double> speedup = row.modelled_speedup()) speedups.push_back(*speedup);
  }
  return speedups;
}

const char* name_of(Outcome outcome) {
  constexpr std::array names{"met", "missed", "unknown", "untested"};
  return names.at(static_cast<std::size_t>(outcome));
}

std::vector<Target> judge(const Table& table) {
  std::vector<Target> targets(table.small.size());
  std::ranges::transform(table.small, targets.begin(), against_ecl);
  if (!table.max_flow.empty())
    std::ranges::copy(max_flow_targets(table.max_flow), std::back_inserter(targets));
  if (!table.min_cost.empty()) targets.push_back(min_cost_target(table.min_cost));
  if (!table.grids.empty()) targets.push_back(grid_target(table.grids));
  return targets;
}

}  // namespace pulsegraph::bench::gpu
