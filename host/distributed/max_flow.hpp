// Maximum flow by messages (section 1.6). All ranks make every call together.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "host/distributed/run.hpp"
#include "pulsegraph/max_flow.hpp"

namespace pulsegraph::distributed {

class Preflow {
 public:
  virtual ~Preflow() = default;

  virtual Total value() const = 0;
  /// The part that is in this rank's block. It must come before return_excess().
  virtual std::vector<Vertex> source_side(Cut cut) = 0;
  /// Makes it a flow, which may have cycles.
  virtual void return_excess() = 0;
  /// Calls set(a, flow) for this rank's arcs, except for some that have no flow.
  virtual void spread(const std::function<void(Index, Total)>& set) = 0;
};

/// `share` has this rank's arcs, whose capacities are lowered to `ceiling`. Without heuristics,
/// this is the thesis's algorithm as it stands, and ends with a flow.
std::unique_ptr<Preflow> find_maximum_preflow(Run& run, const FlowNetwork& share, Total ceiling);

}  // namespace pulsegraph::distributed
