// What `pulsegraph-bench peers` races for one task: inputs, our solvers and other people's.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "bench/peers/inputs.hpp"
#include "bench/peers/peer.hpp"

namespace pulsegraph::bench::peers {

/// The timing in the last line of a solver's output, "VALUE BUILD SOLVE", if it has that form.
/// VALUE is an integer or the word "infeasible".
std::optional<Timing> read_timing(const std::string& output);
void print_timing(const Timing& timing);
std::string value_text(const Timing& timing);

struct Solver {
  std::string name;
  std::string version;
  bool is_ours;
  /// Solves a DIMACS file and prints, in a process of its own. Empty if it is not installed.
  std::function<void(const std::string& path)> run;
  std::optional<Timing> (*read)(const std::string& output) = read_timing;
};

/// Any program that takes the task and the path as its last arguments.
Solver external(const std::string& name, const std::string& command, const std::string& task);

/// Our command line as users run it, which proves its answer.
Solver our_command(const std::string& problem);

Solver or_tools(const std::string& task);

struct Contest {
  /// "cut", "flow" or "mincost".
  std::string name;
  /// What the seconds are for.
  std::string goal;
  /// The memory that we allow ourselves.
  double bytes_per_arc;
  double bytes_per_vertex;
  std::vector<Input> inputs;
  std::vector<Solver> solvers;
  /// Our `auto`, which here checks its answer against the proof.
  Solver referee;

  bool has_costs() const { return name == "mincost"; }
};

Contest max_flow_contest(bool with_flow);
Contest min_cost_contest();

}  // namespace pulsegraph::bench::peers
