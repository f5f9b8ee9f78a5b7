// auto and planar5 beside Boost and ColPack.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>
#include <vector>

#include "bench/coloring/parts.hpp"
#include "bench/coloring/peer.hpp"
#include "bench/peers/contest.hpp"
#include "bench/peers/isolated.hpp"
#include "host/generators/catalog.hpp"
#include "pulsegraph/coloring.hpp"

namespace pulsegraph::bench::coloring {
namespace {

struct Measurement {
  peers::Timing timing;
  /// Resident memory, which includes the graph.
  std::uint64_t peak_bytes;

  double seconds() const { return timing.build_seconds + timing.solve_seconds; }
};

using Results = std::map<std::string, Measurement>;

constexpr double time_limit = 600;
/// The memory that we allow ourselves.
constexpr double bytes_per_edge = 48;
constexpr double bytes_per_vertex = 64;

struct Input {
  const char* name;
  generators::Recipe recipe;
  bool is_planar = true;
};

struct Solver {
  std::string name;
  std::function<Timing(const Graph&)> run;
};

std::vector<Input> inputs(std::int64_t vertices) {
  const std::int64_t side = std::lround(std::sqrt(vertices));
  const std::int64_t frequency = std::lround(std::sqrt(static_cast<double>(vertices) / 10));
  return {{"grid", {"mesh", {{"side", side}, {"diagonals", 0}}}},
          {"mesh", {"mesh", {{"side", side}}}},
          {"mesh-shuffled", {"mesh", {{"side", side}, {"shuffle", 1}}}},
          {"sphere", {"sphere", {{"frequency", frequency}}}},
          {"triangulation", {"triangulation", {{"vertices", vertices}}}},
          {"power-law", {"power-law-graph", {{"vertices", vertices}}}, false},
          {"power-shuffled", {"power-law-graph", {{"vertices", vertices}, {"shuffle", 1}}}, false}};
}

std::vector<Solver> solvers(int threads) {
  const auto ours = [=](const char* name, ColorAlgorithm algorithm) {
    return Solver{name, [=](const Graph& graph) {
                    const auto [solution, report] = color(graph, {algorithm, Device::cpu, threads});
                    return Timing{static_cast<std::int64_t>(solution.value), report.seconds.build,
                                  report.seconds.solve};
                  }};
  };
  std::vector<Solver> all{ours("auto", ColorAlgorithm::automatic),
                          ours("planar5", ColorAlgorithm::planar5)};
#ifdef PULSEGRAPH_WITH_BOOST
  all.push_back({"boost-lf", boost_largest_first});
#else
  cli::note("this build is without Boost; `make peers` installs it");
#endif
#ifdef PULSEGRAPH_WITH_COLPACK
  all.insert(all.end(),
             {{"colpack-lf", colpack_largest_first}, {"colpack-sl", colpack_smallest_last}});
#else
  cli::note("this build is without ColPack; `make peers` installs it");
#endif
  return all;
}

Measurement measure(const Solver& solver, const Graph& graph) {
  const peers::Process process =
      peers::run_isolated([&] { peers::print_timing(solver.run(graph)); }, time_limit);
  const std::optional<peers::Timing> timing = peers::read_timing(process.output);
  if (!timing) throw Error(solver.name + " ended without an answer");
  return {*timing, process.peak_bytes};
}

// Solvers take turns, so that a slow spell of the machine falls on all of them.
Results run_race(const Graph& graph, bool is_planar, const std::vector<Solver>& entrants,
                 int repeats) {
  Results best;
  for (int round = 0; round < repeats; ++round) {
    for (const Solver& solver : entrants) {
      if (solver.name == "planar5" && !is_planar) continue;
      const Measurement run = measure(solver, graph);
      Measurement& kept = best.try_emplace(solver.name, run).first->second;
      kept.timing.build_seconds = std::min(kept.timing.build_seconds, run.timing.build_seconds);
      kept.timing.solve_seconds = std::min(kept.timing.solve_seconds, run.timing.solve_seconds);
      kept.peak_bytes = std::max(kept.peak_bytes, run.peak_bytes);
    }
  }
  return best;
}

/// The fastest of these solvers' times over another's, for solving alone and with building.
std::string ratio(const Results& results, const std::vector<std::string>& names,
                  const std::string& other) {
  double solving = HUGE_VAL;
  double whole = HUGE_VAL;
  for (const std::string& name : names) {
    if (!results.contains(name) || !results.contains(other)) continue;
    solving = std::min(
        solving, results.at(name).timing.solve_seconds / results.at(other).timing.solve_seconds);
    whole = std::min(whole, results.at(name).seconds() / results.at(other).seconds());
  }
  return std::isinf(whole) ? "-" : fmt::format("{:.2f} ({:.2f})", solving, whole);
}

std::string summary_row(const char* name, const Graph& graph, const Results& results) {
  const double allowed =
      bytes_per_edge * static_cast<double>(graph.edges.size()) + bytes_per_vertex * graph.vertices;
  const auto memory = [&](const char* solver) {
    if (!results.contains(solver)) return std::string("-");
    return fmt::format("{:.0f}%",
                       100 * static_cast<double>(results.at(solver).peak_bytes) / allowed);
  };
  return fmt::format("{:<15}{:>22}{:>24}{:>10}{:>10}\n", name,
                     ratio(results, {"boost-lf", "colpack-lf"}, "auto"),
                     ratio(results, {"planar5"}, "colpack-sl"), memory("auto"), memory("planar5"));
}

}  // namespace

Json race_peers(const Settings& settings, const Show& show) {
  const std::vector<Solver> entrants = solvers(settings.threads);
  std::string heading = fmt::format(
      "Milliseconds to color, then to build in brackets, and the number of colors.\n"
      "lf is largest first, and sl smallest last.\n\n{:<15}{:>8}",
      "input", "edges");
  for (const Solver& solver : entrants) heading += fmt::format("{:>19}", solver.name);
  show(heading + '\n');
  std::string summary = fmt::format(
      "\nRatios of the times to color; in brackets, with building. Peak memory is out of {} B/edge "
      "+ {} B/vertex.\n\n"
      "{:<15}{:>22}{:>24}{:>10}{:>10}\n",
      bytes_per_edge, bytes_per_vertex, "input", "faster lf / auto", "planar5 / colpack-sl", "auto",
      "planar5");

  Json races = Json::array();
  for (Input input : inputs(settings.race_vertices)) {
    input.recipe.seed = settings.seed;
    const Graph graph = generate_graph(input.recipe);
    const Results results = run_race(graph, input.is_planar, entrants, settings.repeats);
    Json race{{"name", input.name},
              {"input", command_for(input.recipe)},
              {"vertices", graph.vertices},
              {"edges", graph.edges.size()}};
    std::string row = fmt::format("{:<15}{:>8}", input.name, graph.edges.size());
    for (const Solver& solver : entrants) {
      if (!results.contains(solver.name)) {
        row += fmt::format("{:>19}", "-");
        continue;
      }
      const Measurement& run = results.at(solver.name);
      const std::int64_t colors = run.timing.value;
      const double build = run.timing.build_seconds;
      const double solve = run.timing.solve_seconds;
      row += fmt::format("{:>19}",
                         fmt::format("{:.1f} ({:.0f}) {:2}", 1000 * solve, 1000 * build, colors));
      race["solvers"][solver.name] = {{"colors", colors},
                                      {"seconds", {{"build", build}, {"solve", solve}}},
                                      {"peak_bytes", run.peak_bytes}};
    }
    show(row + '\n');
    summary += summary_row(input.name, graph, results);
    races.push_back(race);
  }
  show(summary + '\n');
  return races;
}

}  // namespace pulsegraph::bench::coloring
