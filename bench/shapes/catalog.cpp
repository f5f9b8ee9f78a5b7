#include "bench/shapes/catalog.hpp"

#include "bench/shapes/fields.hpp"
#include "bench/shapes/parts.hpp"

namespace pulsegraph::bench::shapes {

Network Shape::make(double scale, std::uint64_t seed) const {
  constexpr Number least_size = 200;
  const Number size =
      at_least(least_size, static_cast<Number>(scale * static_cast<double>(usual_size)));
  if (has_costs()) return std::get<1>(build)(size, Random(seed));
  return std::get<0>(build)(size, Random(seed));
}

std::vector<Shape> catalog() {
  std::vector<Shape> all;
  add_allocation(all);
  add_computing(all);
  add_energy(all);
  add_production(all);
  add_scheduling(all);
  add_selection(all);
  add_statistics(all);
  add_transport(all);
  add_utilities(all);
  add_vision(all);
  const std::size_t seen = all.size();
  add_unseen_max_flow(all);
  add_unseen_min_cost(all);
  for (std::size_t index = seen; index < all.size(); ++index) all[index].is_unseen = true;
  return all;
}

}  // namespace pulsegraph::bench::shapes
