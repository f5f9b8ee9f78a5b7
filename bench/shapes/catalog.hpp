// Everyday networks, each modelled on an application and written as that application would give it.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "pulsegraph/min_cost_flow.hpp"
#include "sim/random.hpp"

namespace pulsegraph::bench::shapes {

using Number = std::int64_t;
using sim::Random;
using Network = std::variant<FlowNetwork, CostNetwork>;

struct Shape {
  std::string name;
  std::string summary;
  /// Its size is about the number of vertices, or of arcs where the vertices are few.
  std::variant<FlowNetwork (*)(Number size, Random), CostNetwork (*)(Number size, Random)> build;
  Number usual_size = 0;
  /// Held back from all tuning, so that it shows what a stranger's network would meet.
  bool is_unseen = false;

  bool has_costs() const { return build.index() == 1; }

  /// The network at `scale` times the usual size, as far as it can shrink. The same arguments give
  /// the same network on every platform.
  Network make(double scale = 1, std::uint64_t seed = 1) const;
};

std::vector<Shape> catalog();

}  // namespace pulsegraph::bench::shapes
