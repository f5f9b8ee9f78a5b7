#include "bench/peers/race.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bench/averages.hpp"
#include "bench/peers/isolated.hpp"
#include "bench/peers/plain_file.hpp"

namespace pulsegraph::bench::peers {
namespace {

/// A peer this many times slower than another, with building and without, does not run again.
constexpr double hopeless = 3;

void leave_out(const Solver& peer, const std::string& fault, Race& race) {
  cli::note(fault);
  race.left_out[peer.name] = fault;
}

/// Our command also exits with an error after it has proved that there is no optimum.
bool has_answered(const Solver& solver, const Process& process) {
  const bool found_no_optimum = process.exit_code == static_cast<int>(cli::Exit::no_optimum);
  return process.succeeded || (solver.is_ours && found_no_optimum && !process.output.empty());
}

/// Gives nothing if a peer declines or is left out.
std::optional<Result> run_once(const Solver& solver, const PlainFile& file, const Rules& rules,
                               Race& race) {
  const double limit = rules.time_limit;
  const Process process = run_isolated([&] { solver.run(file.path()); }, limit);
  if (process.timed_out)
    return Result{solver.name, solver.is_ours, true, 1, limit, limit, limit, limit};
  if (!has_answered(solver, process)) {
    const std::string failure = fmt::format("on {}, {} failed", race.input.name, solver.name);
    if (solver.is_ours) throw Error(failure);
    leave_out(solver, failure, race);
    return std::nullopt;
  }
  if (process.output.empty()) return std::nullopt;

  const bool may_be_left_out = rules.has_referee && !solver.is_ours;
  const std::optional<Timing> timing = solver.read(process.output);
  if (!timing) {
    const std::string fault = fmt::format("on {}, the last line from {} is not VALUE BUILD SOLVE",
                                          race.input.name, solver.name);
    if (!may_be_left_out) throw Error(fault);
    leave_out(solver, fault, race);
    return std::nullopt;
  }
  if (race.answer && value_text(*race.answer) != value_text(*timing)) {
    const std::string fault =
        fmt::format("on {}, {} found {} and an earlier run {}", race.input.name, solver.name,
                    value_text(*timing), value_text(*race.answer));
    if (!may_be_left_out) throw VerificationError(fault);
    leave_out(solver, fault, race);
    return std::nullopt;
  }
  if (!race.answer) race.answer = timing;
  return Result{.solver = solver.name,
                .is_ours = solver.is_ours,
                .runs = 1,
                .build = timing->build_seconds,
                .solve = timing->solve_seconds,
                .build_and_solve = timing->build_seconds + timing->solve_seconds,
                .from_file = process.seconds,
                .peak_bytes = static_cast<double>(process.peak_bytes)};
}

Result medians(const std::vector<Result>& runs) {
  Result result = runs.back();
  result.timed_out = std::ranges::all_of(runs, &Result::timed_out);
  result.runs = runs.size();
  for (const auto figure : {&Result::build, &Result::solve, &Result::build_and_solve,
                            &Result::from_file, &Result::peak_bytes}) {
    std::vector<double> values(runs.size());
    std::ranges::transform(runs, values.begin(), figure);
    result.*figure = median(values);
  }
  return result;
}

bool runs_again(const Result* so_far, const Race& race) {
  if (so_far == nullptr || so_far->timed_out) return false;
  const auto is_close = [&](double Result::*seconds) {
    return so_far->*seconds < hopeless * (race.fastest_peer(seconds)->*seconds);
  };
  return so_far->is_ours || is_close(&Result::solve) || is_close(&Result::build_and_solve);
}

}  // namespace

const Result* Race::of(const std::string& solver) const {
  const auto found = std::ranges::find(results, solver, &Result::solver);
  return found == results.end() ? nullptr : &*found;
}

const Result* Race::fastest_peer(double Result::*seconds) const {
  const Result* fastest = nullptr;
  for (const Result& result : results) {
    if (!result.is_ours && (fastest == nullptr || result.*seconds < fastest->*seconds))
      fastest = &result;
  }
  return fastest;
}

// Solvers take turns, so that a slow spell of the machine falls on all of them.
Race run_race(const Input& input, const Contest& contest, const Rules& rules) {
  const PlainFile file(input);
  Race race{input, file.vertices(), file.arcs()};
  if (rules.has_referee) {
    run_once(contest.referee, file, rules, race);
    race.is_proved = race.answer.has_value();
    if (!race.is_proved) cli::note(fmt::format("on {}, no answer was proved in time", input.name));
  }
  std::vector<std::vector<Result>> runs(contest.solvers.size());
  for (int round = 0; round < rules.repeats; ++round) {
    for (std::size_t lane = 0; lane < runs.size(); ++lane) {
      const Solver& solver = contest.solvers[lane];
      if (round > 0 && !runs_again(race.of(solver.name), race)) continue;
      if (const auto run = run_once(solver, file, rules, race)) runs[lane].push_back(*run);
      if (race.left_out.contains(solver.name)) runs[lane].clear();
    }
    race.results.clear();
    for (const std::vector<Result>& lane_runs : runs) {
      if (!lane_runs.empty()) race.results.push_back(medians(lane_runs));
    }
  }
  return race;
}

}  // namespace pulsegraph::bench::peers
