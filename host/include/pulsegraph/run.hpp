// Where a solver runs, and what it tells about the run.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "pulsegraph/network.hpp"

namespace pulsegraph {

enum class Device : std::uint8_t { automatic, cpu, cuda };

/// `valid` is for colorings, independent sets and matchings, which need not be the best.
enum class Status : std::uint8_t { optimal, unbounded, stopped, valid, infeasible };

inline constexpr int most_threads = 1024;

struct Seconds {
  /// From the arc list in memory to the first algorithmic step, upload included.
  double build = 0;
  /// From there to the answer in host memory.
  double solve = 0;
  double verify = 0;
};

/// How far a flow solve has come.
struct SolveProgress {
  /// The optimal value lies between these, as far as they are known. For a maximum flow, `lower`
  /// has reached the sink. For a minimum cost, `upper` is the cost of a feasible flow.
  std::optional<Total> lower{};
  std::optional<Total> upper{};
  /// In cost scaling: the phase under way, from 1, and the most that there can be. Otherwise 0.
  int phase = 0;
  int phases = 0;
};

struct Report {
  /// What really ran, as the command line names it.
  std::string algorithm;
  std::string device;
  /// The GPU's own name. Empty on the CPU.
  std::string device_name;
  /// The CPU threads that the algorithm could use.
  int threads = 1;
  /// Whether the checker has accepted the answer.
  bool verified = false;
  Seconds seconds;
  /// Counts of work done, such as "pulses". Which there are depends on the algorithm.
  std::map<std::string, std::uint64_t> counters;
  /// Remarks for the user.
  std::vector<std::string> notes;
  /// When a flow solve was stopped: how far it had come.
  SolveProgress reached;
};

/// The checker's opinion of a solution.
struct Verdict {
  /// The first fault found. Empty for a proved solution.
  std::string fault;

  bool valid() const { return fault.empty(); }
};

}  // namespace pulsegraph
