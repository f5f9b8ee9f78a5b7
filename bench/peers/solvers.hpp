// The solvers that `pulsegraph-bench peers` can run: ours, and the peers that this build found.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "bench/peers/peer.hpp"
#include "pulsegraph/network.hpp"

namespace pulsegraph::bench::peers {

struct Solver {
  std::string name;
  std::string version;
  bool is_ours;
  /// Empty if the peer was not installed when this was built.
  std::function<Timing(const FlowNetwork&)> run;
};

const std::vector<Solver>& solvers();

}  // namespace pulsegraph::bench::peers
