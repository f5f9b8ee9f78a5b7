// Closures for either form of needs.
#pragma once

#include <vector>

#include "host/numbers/dyadic.hpp"
#include "pulsegraph/closure.hpp"

namespace pulsegraph::closures {

struct Found {
  Status status = Status::optimal;
  std::vector<numbers::Dyadic> values{};
  /// Closure::chosen or NestedClosures::first.
  Array blocks{};
  Report report{};
};

/// The options ask for the smallest cut.
Found find_one(const Array& values, const Offsets& offsets, const MaxFlowOptions& options);
Found find_one(const Array& values, const Precedences& needs, const MaxFlowOptions& options);

/// The first axis of `values` counts the closures. They are finite, and do not fall along it.
Found find_nested(const Array& values, const Offsets& offsets, const MaxFlowOptions& options);
Found find_nested(const Array& values, const Precedences& needs, const MaxFlowOptions& options);

}  // namespace pulsegraph::closures
