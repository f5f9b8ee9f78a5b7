#include "host/formats/scaling/capacity_scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

#include "host/structures/open_arcs.hpp"

namespace pulsegraph::numbers {
namespace {

/// Returns how many capacities it rounded. Those that overflow when scaled become infinite.
std::size_t scale_to(int decimals, const Fractions& capacities, FlowNetwork& network) {
  std::size_t rounded = 0;
  for (std::size_t index = 0; index < network.arcs.size(); ++index) {
    Amount& capacity = network.arcs[index].capacity;
    if (capacity == infinite) continue;
    const Scaled scaled = capacities.at(index, capacity).scaled_to(decimals);
    capacity = scaled.too_large ? infinite : static_cast<Amount>(scaled.value);
    if (!scaled.too_large && !scaled.exact) ++rounded;
  }
  return rounded;
}

// While the whole flow fits in 64 bits, a capacity that does not is as good as infinite.
bool fits(int decimals, const Fractions& capacities, FlowNetwork network) {
  scale_to(decimals, capacities, network);
  const auto is_open = [](const Arc& arc) { return arc.capacity == infinite; };
  if (std::none_of(network.arcs.begin(), network.arcs.end(), is_open)) return true;

  // A huge capacity that stands for infinity may just fit. The second try leaves such arcs out of
  // the cut that bounds the flow.
  const auto bounded = [&](Amount largest_closed) {
    const structures::OpenReach reach = structures::reach_along_open_arcs(network, largest_closed);
    return reach.path.empty() &&
           reach.cut + static_cast<Total>(network.arcs.size()) < largest_amount;
  };
  return bounded(largest_amount) ||
         bounded(largest_amount / static_cast<Amount>(network.arcs.size() + 1));
}

int finest_that_fits(const Fractions& capacities, const FlowNetwork& network) {
  const int most_places = capacities.most_places();
  if (fits(most_places, capacities, network)) return most_places;
  // No capacity is too large for whole numbers, so 0 always serves.
  int decimals = 0;
  for (int too_fine = most_places; decimals + 1 < too_fine;) {
    const int middle = (decimals + too_fine) / 2;
    (fits(middle, capacities, network) ? decimals : too_fine) = middle;
  }
  return decimals;
}

}  // namespace

void scale_capacities(const Fractions& capacities, MaxFlowFile& file) {
  if (capacities.all_whole()) return;
  const int decimals = finest_that_fits(capacities, file.network);
  file.notation.decimals = decimals;
  const std::size_t rounded = scale_to(decimals, capacities, file.network);
  // Rounding changes nothing about an unbounded flow.
  if (rounded == 0 || !structures::reach_along_open_arcs(file.network, largest_amount).path.empty())
    return;

  const int coarsest = std::min(decimals, capacities.known_places());
  file.notes.push_back(fmt::format(
      "the capacities have too many digits for exact 64-bit arithmetic, so {} of them were rounded "
      "down to {} decimal places; the value is low by less than {}",
      rounded, coarsest, to_string(rounded, coarsest)));
}

}  // namespace pulsegraph::numbers
