// The network simplex method for a transport, on the spanning tree of host/mincost. Its candidates
// are the shortlists, which it makes anew for a slice of the rows whenever few are negative.
#pragma once

#include <span>
#include <vector>

#include "host/dense/cpu/core.hpp"
#include "pulsegraph/assignment.hpp"

namespace pulsegraph::dense::cpu {

/// The bits that the total of all supplies may have.
inline constexpr int amount_bits = 124;

struct Basis {
  struct Pair {
    Index row;
    Index column;
    Total amount;
  };
  /// They form a forest.
  std::vector<Pair> pairs;
  /// The price of each row, and then the toll of each column.
  std::vector<Dyadic> prices;
  /// False if the costs span too many bits, so that the prices are those of rounded ones.
  bool has_exact_costs;
  /// It is empty if the pairs meet all supplies.
  Shortage shortage;
};

/// `supplies` has those of the rows, and then minus the demands of the columns. They add up to 0.
Basis solve_by_simplex(Core& core, std::span<const Total> supplies);

}  // namespace pulsegraph::dense::cpu
