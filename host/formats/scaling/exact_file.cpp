#include "host/formats/scaling/exact_file.hpp"

#include <memory>
#include <utility>

#include "host/formats/scaling/capacity_scale.hpp"
#include "host/formats/scaling/cost_scale.hpp"
#include "host/formats/scaling/scaled_column.hpp"
#include "host/structures/well_formed.hpp"

namespace pulsegraph::numbers {
namespace {

/// Follows whether the integer solvers can take some numbers, and any sum of them.
class SizeCheck {
 public:
  explicit SizeCheck(int decimals) : decimals_(decimals) {}

  void add(const Fractions& column, std::size_t index, Amount stored) {
    if (!fits_ || stored == 0) return;
    fits_ = column.scale_exactly(index, stored, decimals_);
    has_infinity_ = has_infinity_ || stored == infinite;
    if (stored != infinite) sum_ += magnitude_of(stored);
  }

  bool each_fits() const { return fits_; }
  bool sum_fits() const { return fits_ && sum_ < largest_amount; }
  bool has_infinity() const { return has_infinity_; }

 private:
  int decimals_;
  bool fits_ = true;
  bool has_infinity_ = false;
  Magnitude sum_ = 0;
};

template <class AnyArc>
Column exact_column(const std::vector<AnyArc>& arcs, Amount AnyArc::*stored,
                    const Fractions& column, int decimals) {
  return scaled_column(arcs.size(), decimals,
                       [&](std::size_t a) { return column.at(a, arcs[a].*stored); });
}

template <class File>
ExactFile shell_of(const File& file, std::optional<Terminals> terminals) {
  const auto& arcs = file.network.arcs;
  return {{file.network.vertices, exact::Arcs::of(arcs), {}, terminals},
          file.notation,
          file.omitted_vertices};
}

ExactFile exact_file_of(const MaxFlowFile& file, const Fractions& capacities) {
  ExactFile exact = shell_of(file, Terminals{file.network.source, file.network.sink});
  exact.notation.decimals += capacities.all_places();
  exact.network.upper =
      exact_column(file.network.arcs, &Arc::capacity, capacities, capacities.all_places());
  return exact;
}

ExactFile exact_file_of(const MinCostFile& file, const AmountColumns& amounts,
                        const Fractions& costs, std::span<const SupplyLine> supplies) {
  const CostNetwork& network = file.network;
  const int decimals = std::max(
      {amounts.lower.all_places(), amounts.upper.all_places(), amounts.supply.all_places()});
  ExactFile exact = shell_of(file, network.terminals);
  exact.forbidden_arcs = file.forbidden_arcs;
  exact.notation.decimals += decimals;
  exact.notation.cost_decimals += costs.all_places();
  exact.network.lower = exact_column(network.arcs, &CostArc::lower, amounts.lower, decimals);
  exact.network.upper = exact_column(network.arcs, &CostArc::upper, amounts.upper, decimals);
  exact.network.cost = exact_column(network.arcs, &CostArc::cost, costs, costs.all_places());

  PowersOfTen powers;
  std::vector<Dyadic> supply(network.supply.begin(), network.supply.end());
  supply.resize(network.vertices);
  for (std::size_t index = 0; index < supplies.size(); ++index) {
    const SupplyLine& line = supplies[index];
    if (!line.is_repeated)
      supply[line.vertex] += powers.scaled(amounts.supply.at(index, line.stored).exact(), decimals);
  }
  exact.network.supply = Column(std::move(supply));
  return exact;
}

bool fits_integers(const Fractions& capacities, const FlowNetwork& network) {
  SizeCheck sizes(capacities.most_places());
  for (std::size_t a = 0; a < network.arcs.size(); ++a)
    sizes.add(capacities, a, network.arcs[a].capacity);
  return sizes.has_infinity() ? sizes.sum_fits() : sizes.each_fits();
}

bool fits_integers(const AmountScale& amounts, const Fractions& costs,
                   std::span<const SupplyLine> supplies, const CostNetwork& network) {
  SizeCheck sizes(amounts.decimals());
  SizeCheck cost_sizes(costs.most_places());
  for (std::size_t a = 0; a < network.arcs.size(); ++a) {
    sizes.add(amounts.columns().lower, a, network.arcs[a].lower);
    sizes.add(amounts.columns().upper, a, network.arcs[a].upper);
    cost_sizes.add(costs, a, network.arcs[a].cost);
  }
  for (std::size_t index = 0; index < supplies.size(); ++index)
    sizes.add(amounts.columns().supply, index, supplies[index].stored);
  return sizes.sum_fits() && cost_sizes.each_fits() &&
         amounts.decimals() + costs.most_places() <= largest_exponent;
}

template <class File, class Scale>
void scale_to_integers(bool any_size, File& file, Scale scale) {
  if (!any_size || !file.exact) return scale();
  const std::size_t notes = file.notes.size();
  try {
    scale();
  } catch (const InputError&) {
    file.network.arcs = {};
  }
  file.notes.resize(notes);
}

}  // namespace

void scale_numbers(const Fractions& capacities, bool any_size, MaxFlowFile& file) {
  if (capacities.all_whole()) return;
  if (!fits_integers(capacities, file.network)) {
    ExactFile exact = exact_file_of(file, capacities);
    // Even if each of them is an integer, their sums are too much for the integer solvers.
    Column& upper = exact.network.upper;
    if (upper.kind() == Column::Kind::integers) upper = Column(upper.to_vector());
    file.exact = std::make_shared<const ExactFile>(std::move(exact));
  }
  scale_to_integers(any_size, file, [&] {
    capacities.require_64_bits();
    scale_capacities(capacities, file);
  });
}

void scale_numbers(const AmountScale& amounts, const Fractions& costs,
                   std::span<const SupplyLine> supplies, bool any_size, MinCostFile& file) {
  const bool all_whole = amounts.all_whole() && costs.all_whole();
  if (!all_whole && !fits_integers(amounts, costs, supplies, file.network)) {
    file.exact =
        std::make_shared<const ExactFile>(exact_file_of(file, amounts.columns(), costs, supplies));
  }
  scale_to_integers(any_size, file, [&] {
    amounts.require_64_bits();
    costs.require_64_bits();
    file.notation.decimals = amounts.decimals();
    amounts.add_supplies(supplies, file.network);
    scale_costs(costs, file);
    amounts.scale_bounds(file);
  });
}

ExactFile exact_file_of(const MaxFlowFile& file) {
  structures::require_well_formed(file.network);
  return exact_file_of(file, {});
}

ExactFile exact_file_of(const MinCostFile& file) {
  structures::require_well_formed(file.network);
  return exact_file_of(file, {}, {}, {});
}

}  // namespace pulsegraph::numbers
