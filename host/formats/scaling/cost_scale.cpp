#include "host/formats/scaling/cost_scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace pulsegraph::numbers {

void scale_costs(const Fractions& costs, MinCostFile& file) {
  if (costs.all_whole()) return;
  std::vector<CostArc>& arcs = file.network.arcs;
  // A total has the places of an amount and of a cost, and must still be readable.
  int decimals = std::min(
      {costs.most_places(), costs.known_places(), largest_exponent - file.notation.decimals});
  for (std::size_t index = 0; index < arcs.size(); ++index) {
    // No cost is too large for whole numbers, so this ends at 0.
    while (costs.at(index, arcs[index].cost).scaled_to(decimals).too_large) --decimals;
  }
  file.notation.cost_decimals = decimals;

  std::size_t rounded = 0;
  bool is_infinite_arc_rounded = false;
  for (std::size_t index = 0; index < arcs.size(); ++index) {
    Amount& cost = arcs[index].cost;
    const Scaled scaled = costs.at(index, cost).scaled_to(decimals);
    // Costs are rounded up, so that rounding makes no cycle negative, and no problem unbounded.
    const bool goes_up = !scaled.exact && cost > 0 && scaled.value < largest_amount;
    cost = static_cast<Amount>(with_sign(scaled.value, cost < 0)) + (goes_up ? 1 : 0);
    if (!scaled.exact) ++rounded;
    if (!scaled.exact && arcs[index].upper == infinite) is_infinite_arc_rounded = true;
  }
  if (rounded == 0) return;
  const auto may_pay = [](const CostArc& arc) { return arc.upper == infinite && arc.cost <= 0; };
  const bool may_hide = is_infinite_arc_rounded && std::ranges::any_of(arcs, may_pay);
  file.notes.push_back(fmt::format(
      "the costs have too many digits for exact 64-bit arithmetic, so {} of them were rounded up "
      "to {} decimal places; the total is off by less than {} for each unit of flow on those "
      "arcs{}",
      rounded, decimals, to_string(1, decimals),
      may_hide ? ", and a barely negative cycle of infinite arcs would go unnoticed" : ""));
}

}  // namespace pulsegraph::numbers
