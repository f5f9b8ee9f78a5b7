#include "host/drivers/flow_bounds.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "host/serial/open_arcs.hpp"

namespace pulsegraph::drivers {
namespace {

/// More than any sum of finite capacities, yet most_arcs times it still fits.
constexpr Total beyond_finite = Total{1} << 95U;

/// A capacity above this is probably meant as infinity.
constexpr Amount largest_ordinary = Amount{1} << 59U;

struct TerminalArcs {
  Total leaving_source = 0;
  Total entering_sink = 0;
  std::size_t count = 0;
};

TerminalArcs sum_terminal_arcs(const FlowNetwork& network, Total ceiling) {
  TerminalArcs sums;
  for (const Arc& arc : network.arcs) {
    if (arc.tail != network.source && arc.head != network.sink) continue;
    ++sums.count;
    const Total capacity =
        arc.capacity == infinite ? ceiling : std::min(Total{arc.capacity}, ceiling);
    if (arc.tail == network.source) sums.leaving_source += capacity;
    if (arc.head == network.sink) sums.entering_sink += capacity;
  }
  return sums;
}

}  // namespace

FlowBounds bound_flow(const FlowNetwork& network) {
  TerminalArcs sums = sum_terminal_arcs(network, beyond_finite);
  Total bound = std::min(sums.leaving_source, sums.entering_sink);
  if (bound > largest_ordinary) {
    serial::OpenReach reach = serial::reach_along_open_arcs(network, largest_ordinary);
    if (!reach.path.empty()) {
      reach = serial::reach_along_open_arcs(network, std::numeric_limits<Amount>::max());
    }
    if (!reach.path.empty()) return {std::move(reach.path)};
    bound = std::min(bound, reach.cut);
  }

  const Total ceiling = bound + 1;
  if (sums.leaving_source > 2 * ceiling) sums = sum_terminal_arcs(network, ceiling);
  return {{}, ceiling, std::max(sums.leaving_source, 2 * ceiling), sums.count};
}

}  // namespace pulsegraph::drivers
