// The reduced costs of a network's arcs at some exact prices.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "host/numbers/exact_network.hpp"

namespace pulsegraph::exact {

/// It must be made anew whenever the prices change.
class ReducedCosts {
 public:
  struct Estimate {
    double value;
    /// It is infinite if doubles cannot hold the numbers.
    double error;
  };

  ReducedCosts(const CostNetwork& network, const Column& cost, const std::vector<Dyadic>& price)
      : arcs_(network.arcs), cost_(cost), price_(price), rough_price_(price.size()) {
    std::ranges::transform(price, rough_price_.begin(), &Dyadic::approximate);
  }

  std::size_t size() const { return arcs_.size(); }

  Dyadic operator[](std::size_t a) const {
    return cost_[a] + (price_[arcs_[a].head] - price_[arcs_[a].tail]);
  }

  /// The same in doubles, which settle most questions far faster.
  [[gnu::always_inline]] Estimate estimate(std::size_t a) const {
    constexpr double few_roundings = 0x1p-50;
    const double cost = cost_.approximate(a);
    const double tail = rough_price_[arcs_[a].tail];
    const double head = rough_price_[arcs_[a].head];
    return {cost - tail + head, (std::abs(cost) + std::abs(tail) + std::abs(head)) * few_roundings +
                                    std::numeric_limits<double>::min()};
  }

 private:
  const std::vector<CostArc>& arcs_;
  const Column& cost_;
  const std::vector<Dyadic>& price_;
  std::vector<double> rough_price_;
};

}  // namespace pulsegraph::exact
