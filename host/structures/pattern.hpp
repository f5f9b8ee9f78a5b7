// Where the entries of a sparse matrix lie, in compressed rows.
#pragma once

#include <cstddef>
#include <span>

#include "pulsegraph/network.hpp"

namespace pulsegraph::structures {

/// It reads arrays that belong to someone else. The first row starts at 0.
template <class Integer>
struct Pattern {
  Vertex rows;
  Vertex columns;
  const Integer* starts;
  const Integer* indices;

  std::size_t entries() const { return static_cast<std::size_t>(starts[rows]); }

  std::span<const Integer> columns_of(Vertex row) const {
    return {indices + starts[row], indices + starts[row + 1]};
  }
};

}  // namespace pulsegraph::structures
