// Who races on what, and the race itself. `peers`, `scaling` and `shapes` share both.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "bench/bench.hpp"
#include "bench/peers/contest.hpp"

namespace pulsegraph::bench::peers {

std::vector<Contest> usual_contests();

/// Takes our other solvers out of it.
void keep_only_auto(Contest& contest);

struct Rules {
  std::vector<std::string> tasks;
  std::vector<std::string> inputs;
  std::vector<std::string> solvers;
  /// Each is NAME=COMMAND.
  std::vector<std::string> peers;
  std::vector<std::string> files;
  std::uint64_t seed = 1;
  int repeats = 5;
  double time_limit = 20;
  /// Whether a proved answer comes first, so that a peer with another one is only left out.
  bool has_referee = false;
  Output output;

  void add_to(const cli::Parser& parser);

  /// Those asked for, with only the inputs and solvers asked for. Throws InputError if none is
  /// left.
  std::vector<Contest> narrowed(std::vector<Contest> all) const;
  /// The same without the solvers that are not installed, and so ready to race.
  std::vector<Contest> contests(std::vector<Contest> all = usual_contests()) const;
};

/// Medians over a solver's runs. After a time-out, all are the limit and none is known.
struct Result {
  std::string solver;
  bool is_ours = false;
  bool timed_out = false;
  std::size_t runs = 0;
  double build = 0;
  double solve = 0;
  double build_and_solve = 0;
  /// The whole process, which reads the file.
  double from_file = 0;
  double peak_bytes = 0;
};

struct Race {
  Input input;
  std::size_t vertices = 0;
  std::size_t arcs = 0;
  /// The first run that finished, which all others must agree with.
  std::optional<Timing> answer{};
  bool is_proved = false;
  /// Of the solvers that took the task.
  std::vector<Result> results{};
  /// The peers that have no result because of a fault, each with that fault.
  std::map<std::string, std::string> left_out{};

  const Result* of(const std::string& solver) const;
  const Result* fastest_peer(double Result::*seconds) const;
};

/// Throws VerificationError if two runs disagree, unless the rules leave that peer out.
Race run_race(const Input& input, const Contest& contest, const Rules& rules);

}  // namespace pulsegraph::bench::peers
