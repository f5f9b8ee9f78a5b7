// Our colorings beside Boost and ColPack.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <vector>

#include "bench/coloring/parts.hpp"
#include "bench/coloring/turns.hpp"
#include "host/generators/catalog.hpp"
#include "pulsegraph/coloring.hpp"

namespace pulsegraph::bench::coloring {
namespace {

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
                    return timing_of(color(graph, {algorithm, Device::cpu, threads}));
                  }};
  };
  std::vector<Solver> all{
      ours("auto", ColorAlgorithm::automatic), ours("smallest-last", ColorAlgorithm::smallest_last),
      ours("dsatur", ColorAlgorithm::dsatur), ours("planar5", ColorAlgorithm::planar5)};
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

Results run_race(const Graph& graph, bool is_planar, const std::vector<Solver>& all, int repeats) {
  std::vector<Entrant> entrants;
  for (const Solver& solver : all) {
    if (is_planar || solver.name != "planar5")
      entrants.push_back({solver.name, [&] { return solver.run(graph); }});
  }
  return take_turns(entrants, repeats);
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
  return fmt::format("{:<15}{:>22}{:>28}{:>10}{:>15}{:>10}{:>10}\n", name,
                     ratio(results, {"boost-lf", "colpack-lf"}, "auto"),
                     ratio(results, {"colpack-sl"}, "smallest-last"), memory("auto"),
                     memory("smallest-last"), memory("dsatur"), memory("planar5"));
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
      "{:<15}{:>22}{:>28}{:>10}{:>15}{:>10}{:>10}\n",
      bytes_per_edge, bytes_per_vertex, "input", "faster lf / auto", "colpack-sl / smallest-last",
      "auto", "smallest-last", "dsatur", "planar5");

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
    for (const Solver& solver : entrants)
      row += fmt::format("{:>19}", cell_of(results, solver.name));
    race["solvers"] = json_of(results);
    show(row + '\n');
    summary += summary_row(input.name, graph, results);
    races.push_back(race);
  }
  show(summary + '\n');
  return races;
}

}  // namespace pulsegraph::bench::coloring
