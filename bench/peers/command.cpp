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
  std::vector<std::string> inputs;
  std::vector<std::string> solvers;
  std::uint64_t seed = 1;
  int repeats = 3;
  std::optional<double> time_limit;
  std::optional<std::string> json;

  double limit() const { return time_limit.value_or(usual_time_limit); }
};

std::vector<Input> inputs() {
  return {{"pipe-47", {"pipe", {{"side", 47}}}},
          {"pipe-120", {"pipe", {{"side", 120}}}},
          {"rmf-long", {"rmf", {{"side", 32}, {"frames", 256}}}},
          {"rmf-wide", {"rmf", {{"side", 100}, {"frames", 12}}}},
          {"levels", {"levels"}},
          {"picture", {"picture"}},
          {"volume", {"volume"}},
          {"matching", {"matching"}},
          {"pit", {"pit"}},
          {"power-law", {"power-law"}}};
}

bool is_wanted(const std::string& name, const std::vector<std::string>& wanted) {
  return wanted.empty() || std::find(wanted.begin(), wanted.end(), name) != wanted.end();
}

std::vector<Solver> choose_entrants(const Request& request) {
  std::vector<Solver> entrants;
  for (const Solver& solver : solvers()) {
    if (!is_wanted(solver.name, request.solvers)) continue;
    if (solver.run) {
      entrants.push_back(solver);
      continue;
    }
    const std::string missing =
        solver.name + " was not installed when this was built; `make peers` installs it";
    if (!request.solvers.empty()) throw Error(missing);
    cli::note(missing);
  }
  return entrants;
}

// Solvers take turns, so that a slow spell of the machine falls on all of them.
Race run_race(const Input& input, const std::vector<Solver>& entrants, const Request& request) {
  const FlowNetwork network = generate(input.recipe);
  Race race{input, network.vertices, network.arcs.size()};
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
  const std::vector<Solver> entrants = choose_entrants(request);
  show(heading_text(entrants));

  std::vector<Race> races;
  for (Input input : inputs()) {
    if (!is_wanted(input.name, request.inputs)) continue;
    input.recipe.seed = request.seed;
    show(race_text(races.emplace_back(run_race(input, entrants, request)), entrants));
  }
  show(summary_text(races, entrants));

  if (request.json) {
    Json results{{"time_limit", request.limit()}, {"repeats", request.repeats}};
    results.update(as_json(races, entrants));
    save_results(*request.json, "peers", results);
  }
  return cli::Exit::solved;
}

}  // namespace
}  // namespace peers

cli::Command add_peers(const cli::Parser& program) {
  const auto request = std::make_shared<peers::Request>();
  const cli::Parser parser = program.command("peers", "Race LEMON, Boost and BK on the CPU");
  parser.some_of({"--inputs", "NAMES", "Only these inputs"}, drivers::names_in(peers::inputs()),
                 request->inputs);
  parser.some_of({"--solvers", "NAMES", "Only these solvers"}, drivers::names_in(peers::solvers()),
                 request->solvers);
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
