#include <fmt/format.h>

#include <algorithm>

#include "bench/peers/race.hpp"

namespace pulsegraph::bench::peers {
namespace {

void add_peer(Contest& contest, const std::string& given) {
  const std::size_t equals = given.find('=');
  if (equals == 0 || equals == std::string::npos || equals + 1 == given.size())
    throw InputError(fmt::format("--peer: expected NAME=COMMAND, but found \"{}\"", given));
  const std::string name = given.substr(0, equals);
  if (std::ranges::find(contest.solvers, name, &Solver::name) != contest.solvers.end())
    throw InputError(fmt::format("--peer: there is already a solver named {}", name));
  contest.solvers.push_back(external(name, given.substr(equals + 1), contest.name));
}

void drop_missing(Contest& contest, bool were_named) {
  std::erase_if(contest.solvers, [&](const Solver& solver) {
    if (solver.run) return false;
    const std::string missing =
        solver.name + " is not installed, or not in this build; `make peers` adds it";
    if (were_named) throw Error(missing);
    cli::note(missing);
    return true;
  });
}

}  // namespace

std::vector<Contest> usual_contests() {
  return {max_flow_contest(false), max_flow_contest(true), min_cost_contest()};
}

void keep_only_auto(Contest& contest) {
  std::erase_if(contest.solvers,
                [](const Solver& solver) { return solver.is_ours && solver.name != "auto"; });
}

void Rules::add_to(const cli::Parser& parser) {
  parser.some_of({"--tasks", "NAMES", "Only these tasks"}, {"cut", "flow", "mincost"}, tasks);
  parser.some_of({"--inputs", "NAMES", "Only these inputs"}, {}, inputs);
  parser.some_of({"--solvers", "NAMES", "Only these solvers"}, {}, solvers);
  parser.texts(
      {"--peer", "NAME=COMMAND",
       "Also race COMMAND TASK FILE, which prints VALUE BUILD SOLVE, or nothing to decline"},
      peers);
  parser.number({"--seed", "N", "The seed of every input", "1"}, {},
                [this](std::uint64_t given) { seed = given; });
  parser.number({"--repeats", "N", "Take the median of this many runs", fmt::to_string(repeats)},
                {1, 1000}, repeats);
  parser.seconds(
      {"--time-limit", "SECONDS", "End a run after this long", fmt::to_string(time_limit)},
      [this](double given) { time_limit = given; });
  output.add_to(parser);
}

std::vector<Contest> Rules::narrowed(std::vector<Contest> all) const {
  std::vector<std::string> input_names;
  std::vector<std::string> solver_names;
  for (Contest& contest : all) {
    for (const std::string& peer : peers) add_peer(contest, peer);
    narrow(contest.solvers, solvers, solver_names);
    narrow(contest.inputs, inputs, input_names);
    for (Input& input : contest.inputs) input.recipe.seed = seed;
    if (!files.empty() && inputs.empty()) contest.inputs.clear();
    for (const std::string& file : files) {
      const Input input = input_from_file(file);
      if (input.file_has_costs == contest.has_costs()) contest.inputs.push_back(input);
    }
  }
  require_known("--inputs", inputs, input_names);
  require_known("--solvers", solvers, solver_names);
  std::erase_if(all, [&](const Contest& contest) {
    return !is_wanted(contest.name, tasks) || contest.inputs.empty() || contest.solvers.empty();
  });
  if (all.empty()) throw InputError("none of these solvers takes any of these inputs");
  return all;
}

std::vector<Contest> Rules::contests(std::vector<Contest> all) const {
  output.require_writable();
  all = narrowed(std::move(all));
  for (Contest& contest : all) drop_missing(contest, !solvers.empty());
  return all;
}

}  // namespace pulsegraph::bench::peers
