// What `pulsegraph-bench peers` races for one problem: inputs, our solvers and other people's.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "bench/peers/peer.hpp"
#include "host/generators/catalog.hpp"

namespace pulsegraph::bench::peers {

struct Input {
  std::string name;
  generators::Recipe recipe;
};

struct Solver {
  std::string name;
  std::string version;
  bool is_ours;
  /// Empty if the peer was not installed when this was built.
  std::function<Timing(const generators::Generated&)> run;
};

struct Contest {
  /// The command that solves it.
  std::string name;
  /// What the seconds are for.
  std::string task;
  /// The memory that we allow ourselves.
  double bytes_per_arc;
  double bytes_per_vertex;
  std::vector<Input> inputs;
  std::vector<Solver> solvers;
};

Contest max_flow_contest();
Contest min_cost_contest();

}  // namespace pulsegraph::bench::peers
