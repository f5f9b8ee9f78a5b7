#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>

#include "bench/peers/report.hpp"
#include "host/formats/output_file.hpp"

namespace pulsegraph::bench {
namespace peers {
namespace {

constexpr double usual_time_limit = 20;

struct Request {
  std::vector<std::string> problems;
  std::vector<std::string> inputs;
  std::vector<std::string> solvers;
  std::uint64_t seed = 1;
  int repeats = 3;
  std::optional<double> time_limit;
  std::optional<std::string> json;

  double limit() const { return time_limit.value_or(usual_time_limit); }
};

std::vector<Contest> contests() { return {max_flow_contest(), min_cost_contest()}; }

/// Of the inputs or the solvers of all contests, without repeats.
template <class Thing>
std::vector<std::string> all_names(std::vector<Thing> Contest::*things) {
  std::vector<std::string> names;
  for (const Contest& contest : contests()) {
    for (const Thing& thing : contest.*things) {
      if (std::ranges::find(names, thing.name) == names.end()) names.push_back(thing.name);
    }
  }
  return names;
}

bool is_installed(const Solver& solver, const Request& request) {
  if (solver.run) return true;
  const std::string missing =
      solver.name + " was not installed when this was built; `make peers` installs it";
  if (!request.solvers.empty()) throw Error(missing);
  cli::note(missing);
  return false;
}

/// Leaves only what was asked for, and says whether that makes a race.
bool narrow(Contest& contest, const Request& request) {
  std::erase_if(contest.inputs,
                [&](const Input& input) { return !is_wanted(input.name, request.inputs); });
  if (!is_wanted(contest.name, request.problems) || contest.inputs.empty()) return false;
  std::erase_if(contest.solvers, [&](const Solver& solver) {
    return !is_wanted(solver.name, request.solvers) || !is_installed(solver, request);
  });
  return !contest.solvers.empty();
}

Race race_on(const Input& input, const generators::Generated& network) {
  if (const auto* const plain = std::get_if<FlowNetwork>(&network))
    return {input, plain->vertices, plain->arcs.size()};
  return {input, std::get<CostNetwork>(network).vertices,
          std::get<CostNetwork>(network).arcs.size()};
}

// Solvers take turns, so that a slow spell of the machine falls on all of them.
Race run_race(const Input& input, const std::vector<Solver>& entrants, const Request& request) {
  const generators::Generated network = generate_either(input.recipe);
  Race race = race_on(input, network);
  std::optional<std::int64_t> value;
  for (int round = 0; round < request.repeats; ++round) {
    for (const Solver& solver : entrants) {
      Measurement& best = race.best[solver.name];
      if (best.timed_out) continue;
      const Measurement run = run_isolated([&] { return solver.run(network); }, request.limit());
      if (round == 0 || run.seconds() < best.seconds()) best = run;
      if (run.timed_out) continue;
      if (value && *value != run.timing.value) {
        throw VerificationError(fmt::format("on {}, {} found {} and an earlier run {}", input.name,
                                            solver.name, run.timing.value, *value));
      }
      value = run.timing.value;
    }
  }
  return race;
}

cli::Exit run(const Request& request) {
  if (request.json) formats::require_writable(*request.json);
  const auto show = [&](const std::string& text) {
    if (request.json != "-") cli::print(text);
  };
  Json results{{"time_limit", request.limit()}, {"repeats", request.repeats}};
  for (Contest& contest : contests()) {
    if (!narrow(contest, request)) continue;
    show(heading_text(contest));
    std::vector<Race> races;
    for (Input& input : contest.inputs) {
      input.recipe.seed = request.seed;
      show(race_text(races.emplace_back(run_race(input, contest.solvers, request)), contest));
    }
    show(summary_text(races, contest));
    add_results(results, races, contest);
  }
  if (!results.contains("inputs"))
    throw InputError("none of these solvers takes any of these inputs");
  if (request.json) save_results(*request.json, "peers", results);
  return cli::Exit::solved;
}

}  // namespace
}  // namespace peers

cli::Command add_peers(const cli::Parser& program) {
  const auto request = std::make_shared<peers::Request>();
  const cli::Parser parser = program.command("peers", "Race other flow solvers on the CPU");
  parser.some_of({"--problems", "NAMES", "Only these problems"},
                 drivers::names_in(peers::contests()), request->problems);
  parser.some_of({"--inputs", "NAMES", "Only these inputs"},
                 peers::all_names(&peers::Contest::inputs), request->inputs);
  parser.some_of({"--solvers", "NAMES", "Only these solvers"},
                 peers::all_names(&peers::Contest::solvers), request->solvers);
  parser.number({"--seed", "N", "The seed of every input", "1"}, {},
                [&seed = request->seed](std::uint64_t given) { seed = given; });
  parser.number({"--repeats", "N", "Take the fastest of this many runs", "3"}, {1, 1000},
                request->repeats);
  parser.seconds({"--time-limit", "SECONDS", "End a run after this long",
                  fmt::to_string(peers::usual_time_limit)},
                 request->time_limit);
  parser.text({"--json", "FILE", "Save the results; - for standard output"}, request->json);
  return {parser, [request] { return peers::run(*request); }};
}

}  // namespace pulsegraph::bench
