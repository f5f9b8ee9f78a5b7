// Assignment by shortest augmenting paths (Tomizawa, 1971; Edmonds and Karp, 1972). It is exact,
// and can start from any tolls, so it also finishes what an auction has begun.
#pragma once

#include <optional>
#include <vector>

#include "host/dense/cpu/core.hpp"
#include "host/problems/listed_costs.hpp"

namespace pulsegraph::dense::cpu {

inline constexpr Count no_budget = ~Count{0};

/// The highest toll that a start may have. The optimum needs no more.
double highest_useful_toll(const Matrix& matrix);

/// The matrix has no more rows than columns. If `tolls` is empty, the lists are for tolls of 0.
/// Returns nothing once the core's work exceeds `budget`, and then leaves the tolls that it has
/// come to.
std::optional<ExactAssignment> solve_by_shortest_paths(Core& core, std::vector<double>& tolls,
                                                       Count budget = no_budget);

}  // namespace pulsegraph::dense::cpu
