#include "host/formats/capacity_grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "host/serial/open_arcs.hpp"

namespace pulsegraph::formats {
namespace {

constexpr Amount largest_amount = std::numeric_limits<Amount>::max();

}  // namespace

Amount CapacityGrid::add_fraction(std::size_t index, const Decimal& number) {
  Total digits = number.digits;
  Written own{static_cast<std::int16_t>(-number.exponent), number.shortened};
  for (; digits > largest_amount; digits /= 10) {
    --own.places;
    own.shortened = true;
  }
  written_.resize(index);
  written_.push_back(own);
  most_places_ = std::max<int>(most_places_, own.places);
  return static_cast<Amount>(digits);
}

std::size_t CapacityGrid::scale_to(int decimals, FlowNetwork& network) const {
  std::size_t rounded = 0;
  for (std::size_t index = 0; index < network.arcs.size(); ++index) {
    Amount& capacity = network.arcs[index].capacity;
    if (capacity == infinite) continue;
    const Scaled scaled = scale(capacity, decimals - written(index).places, largest_amount);
    capacity = scaled.too_large ? infinite : static_cast<Amount>(scaled.value);
    if (!scaled.too_large && (!scaled.exact || written(index).shortened)) ++rounded;
  }
  return rounded;
}

// While the whole flow fits in 64 bits, a capacity that does not is as good as infinite.
bool CapacityGrid::fits(int decimals, FlowNetwork network) const {
  scale_to(decimals, network);
  const auto is_open = [](const Arc& arc) { return arc.capacity == infinite; };
  if (std::none_of(network.arcs.begin(), network.arcs.end(), is_open)) return true;

  // Stand-ins for infinity that just fit must not be counted into the bound either.
  const auto bounded = [&](Amount largest_closed) {
    const serial::OpenReach reach = serial::reach_along_open_arcs(network, largest_closed);
    return reach.path.empty() &&
           reach.cut + static_cast<Total>(network.arcs.size()) < largest_amount;
  };
  return bounded(largest_amount) ||
         bounded(largest_amount / static_cast<Amount>(network.arcs.size() + 1));
}

int CapacityGrid::finest_that_fits(const FlowNetwork& network) const {
  if (fits(most_places_, network)) return most_places_;
  // No capacity is too large for whole numbers, so 0 always serves.
  int decimals = 0;
  for (int too_fine = most_places_; decimals + 1 < too_fine;) {
    const int middle = (decimals + too_fine) / 2;
    (fits(middle, network) ? decimals : too_fine) = middle;
  }
  return decimals;
}

void CapacityGrid::apply(MaxFlowFile& file) const {
  if (written_.empty()) return;
  const int decimals = finest_that_fits(file.network);
  file.notation.decimals = decimals;
  const std::size_t rounded = scale_to(decimals, file.network);
  // Rounding changes nothing about an unbounded flow.
  if (rounded == 0 || !serial::reach_along_open_arcs(file.network, largest_amount).path.empty())
    return;

  int coarsest = decimals;
  for (const Written own : written_) {
    if (own.shortened) coarsest = std::min<int>(coarsest, own.places);
  }
  file.notes.push_back(fmt::format(
      "the capacities have too many digits for exact 64-bit arithmetic, so {} of them were rounded "
      "down to {} decimal places; the value is low by less than {}",
      rounded, coarsest, to_string(static_cast<Total>(rounded), coarsest)));
}

}  // namespace pulsegraph::formats
