// The sums that a minimum-cost solution states. Each can be taken over parts of a network, and the
// parts added.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "host/mincost/bounds.hpp"

namespace pulsegraph::mincost {

struct SupplyTotals {
  Total supply = 0;
  Total demand = 0;

  static SupplyTotals of(std::span<const Amount> supplies) {
    SupplyTotals totals;
    for (const Amount amount : supplies) {
      if (amount > 0) totals.supply += amount;
      if (amount < 0) totals.demand -= amount;
    }
    return totals;
  }

  void add(const SupplyTotals& other) {
    supply += other.supply;
    demand += other.demand;
  }

  /// Infeasible if the totals differ, and otherwise empty.
  MinCostSolution as_solution() const {
    if (supply == demand) return {};
    return {.status = Status::infeasible, .total_supply = supply, .total_demand = demand};
  }
};

/// The sum may pass 128 bits and come back, so it has overflowed only if its wraps do not cancel.
class CostTotal {
 public:
  static CostTotal of(std::span<const CostArc> arcs, std::span<const Amount> flow) {
    CostTotal total;
    for (std::size_t a = 0; a < flow.size(); ++a) {
      if (flow[a] != 0) total.add_term(Total{arcs[a].cost} * flow[a]);
    }
    return total;
  }

  void add(const CostTotal& other) {
    add_term(other.sum_);
    wraps_ += other.wraps_;
  }

  std::optional<Total> value_if_it_fits() const {
    return wraps_ == 0 ? std::optional(sum_) : std::nullopt;
  }

  /// Throws BeyondLimits.
  Total value() const {
    if (wraps_ == 0) return sum_;
    throw BeyondLimits("the total cost does not fit in 128 bits, the limit for totals");
  }

 private:
  void add_term(Total term) {
    if (__builtin_add_overflow(sum_, term, &sum_)) wraps_ += term > 0 ? 1 : -1;
  }

  Total sum_ = 0;
  std::int64_t wraps_ = 0;
};

}  // namespace pulsegraph::mincost
