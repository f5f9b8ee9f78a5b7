// Checks a bipartite matching against a cover of the same size.
#pragma once

#include "host/structures/pattern.hpp"
#include "pulsegraph/bipartite_matching.hpp"

namespace pulsegraph::certificates {

/// `Integer` is int32 or int64, and the pattern must be well formed.
template <class Integer>
Verdict check_bipartite_matching(const structures::Pattern<Integer>& pattern,
                                 const BipartiteMatching& matching, int threads);

}  // namespace pulsegraph::certificates
