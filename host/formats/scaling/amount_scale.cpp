#include "host/formats/scaling/amount_scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

namespace pulsegraph::numbers {
namespace {

std::optional<Amount> scaled_to(const Fraction& number, int decimals) {
  const Scaled scaled = number.scaled_to(decimals);
  if (scaled.too_large) return std::nullopt;
  return static_cast<Amount>(with_sign(scaled.value, number.digits < 0));
}

/// Whether infinite arcs form a negative cycle, or a path between the terminals.
bool has_endless_arcs(const CostNetwork& network) {
  const auto may_pay = [](const CostArc& arc) { return arc.upper == infinite && arc.cost < 0; };
  if (!network.terminals && std::ranges::none_of(network.arcs, may_pay)) return false;
  CostNetwork open{network.vertices, {}, network.arcs, network.terminals};
  for (CostArc& arc : open.arcs) {
    arc.lower = 0;
    if (arc.upper != infinite) arc.upper = 0;
  }
  return min_cost_flow(open, {.device = Device::cpu, .threads = 1}).solution.status ==
         Status::unbounded;
}

}  // namespace

void AmountScale::refine(const Fraction& number, const formats::LineReader& lines) {
  if (number.in_full && too_long_.empty()) {
    too_long_ = lines.located(fmt::format(
        "the amount that starts with {} has too many digits for 64 bits; bounds and supplies are "
        "never rounded, so round it in the file",
        to_string(number.digits, number.places)));
  }
  if (number.places <= finest_.places) return;
  finest_ = number;
  finest_place_ = lines.located("");
}

void AmountScale::require_64_bits() const {
  for (const Fractions* const column : {&columns_.supply, &columns_.lower, &columns_.upper})
    column->require_64_bits();
  if (!too_long_.empty()) throw InputError(too_long_);
}

void AmountScale::refuse(std::string_view what, const Fraction& number, std::string_view where,
                         std::string_view advice) const {
  throw InputError(
      finest_place_ +
      fmt::format("the amount {} needs {} decimal place{}, and then the {} {} {} does not "
                  "fit in 64 bits; bounds and supplies are never rounded{}",
                  to_string(finest_.digits, finest_.places), decimals(), decimals() == 1 ? "" : "s",
                  what, to_string(number.digits, number.places), where, advice));
}

void AmountScale::add_supplies(std::span<const SupplyLine> supplies, CostNetwork& network) const {
  if (!supplies.empty()) network.supply.resize(network.vertices);
  for (std::size_t index = 0; index < supplies.size(); ++index) {
    const auto [v, stored, line, is_repeated] = supplies[index];
    if (is_repeated) continue;
    const Fraction supply = columns_.supply.at(index, stored);
    const std::optional<Amount> scaled = scaled_to(supply, decimals());
    if (!scaled) refuse("supply", supply, fmt::format("on line {}", line));
    const Total net = Total{network.supply[v]} + *scaled;
    if (magnitude_of(net) > largest_amount) {
      throw InputError(fmt::format("{}:{}: the supply less the demand does not fit in 64 bits",
                                   supply_file_, line));
    }
    network.supply[v] = static_cast<Amount>(net);
  }
}

// An upper bound that overflows is lifted to infinity. No 64-bit flow could reach it, so an optimal
// or infeasible answer also holds with the bound in place. Only an unbounded answer could be wrong.
void AmountScale::scale_bounds(MinCostFile& file) const {
  if (decimals() == 0) return;
  const auto of_arc = [&](std::size_t index) {
    const CostArc& arc = file.network.arcs[index];
    return fmt::format("of arc {} (from {} to {})", index + 1, file.notation.label(arc.tail),
                       file.notation.label(arc.head));
  };
  std::optional<std::pair<std::size_t, Fraction>> first_lifted;
  for (std::size_t index = 0; index < file.network.arcs.size(); ++index) {
    CostArc& arc = file.network.arcs[index];
    const Fraction lower = columns_.lower.at(index, arc.lower);
    const std::optional<Amount> scaled = scaled_to(lower, decimals());
    if (!scaled) refuse("lower bound", lower, of_arc(index));
    arc.lower = *scaled;
    if (arc.upper == infinite) continue;
    const Fraction upper = columns_.upper.at(index, arc.upper);
    arc.upper = scaled_to(upper, decimals()).value_or(infinite);
    if (arc.upper == infinite && !first_lifted) first_lifted = {index, upper};
  }
  if (!first_lifted) return;
  if (has_endless_arcs(file.network)) {
    refuse("upper bound", first_lifted->second, of_arc(first_lifted->first),
           ", and with inf for such bounds the problem could be unbounded");
  }
  file.notes.push_back(fmt::format(
      "upper bounds too large for {} decimal place{} count as inf; the first is that {}",
      decimals(), decimals() == 1 ? "" : "s", of_arc(first_lifted->first)));
}

bool AmountScale::scale_exactly(int decimals, std::vector<CostArc>& arcs,
                                std::vector<SupplyLine>& supplies) const {
  bool fits = true;
  for (std::size_t index = 0; decimals > 0 && index < arcs.size(); ++index) {
    fits &= columns_.lower.scale_exactly(index, arcs[index].lower, decimals);
    fits &= columns_.upper.scale_exactly(index, arcs[index].upper, decimals);
  }
  for (std::size_t index = 0; index < supplies.size(); ++index)
    fits &= columns_.supply.scale_exactly(index, supplies[index].stored, decimals);
  return fits;
}

}  // namespace pulsegraph::numbers
