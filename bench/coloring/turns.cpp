#include "bench/coloring/turns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "bench/peers/contest.hpp"
#include "bench/peers/isolated.hpp"

namespace pulsegraph::bench::coloring {
namespace {

Measurement measure(const Entrant& entrant) {
  constexpr double time_limit = 600;
  const peers::Process process =
      peers::run_isolated([&] { peers::print_timing(entrant.run()); }, time_limit);
  const std::optional<Timing> timing = peers::read_timing(process.output);
  if (!timing) throw Error(entrant.name + " ended without an answer");
  return {*timing, process.peak_bytes};
}

}  // namespace

Timing timing_of(const ColorResult& result) {
  return {static_cast<std::int64_t>(result.solution.value), result.report.seconds.build,
          result.report.seconds.solve};
}

// Solvers take turns, so that a slow spell of the machine falls on all of them.
Results take_turns(const std::vector<Entrant>& entrants, int repeats) {
  Results best;
  for (int round = 0; round < repeats; ++round) {
    for (const Entrant& entrant : entrants) {
      const Measurement run = measure(entrant);
      Measurement& kept = best.try_emplace(entrant.name, run).first->second;
      kept.timing.build_seconds = std::min(kept.timing.build_seconds, run.timing.build_seconds);
      kept.timing.solve_seconds = std::min(kept.timing.solve_seconds, run.timing.solve_seconds);
      kept.peak_bytes = std::max(kept.peak_bytes, run.peak_bytes);
    }
  }
  return best;
}

std::string cell_of(const Results& results, const std::string& name) {
  if (!results.contains(name)) return "-";
  const Timing& timing = results.at(name).timing;
  return fmt::format("{:.1f} ({:.0f}) {:2}", 1000 * timing.solve_seconds,
                     1000 * timing.build_seconds, timing.value);
}

Json json_of(const Results& results) {
  Json json;
  for (const auto& [name, run] : results) {
    json[name] = {
        {"colors", run.timing.value},
        {"seconds", {{"build", run.timing.build_seconds}, {"solve", run.timing.solve_seconds}}},
        {"peak_bytes", run.peak_bytes}};
  }
  return json;
}

}  // namespace pulsegraph::bench::coloring
