// The items of a list, grouped by the vertex that each of them leaves.
#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "pulsegraph/network.hpp"

namespace pulsegraph::exact {

class Adjacency {
 public:
  template <class TailOf>
  Adjacency(Vertex vertices, std::size_t count, TailOf tail_of)
      : start_(std::size_t{vertices} + 1), items_(count) {
    for (std::size_t item = 0; item < count; ++item) ++start_[tail_of(item)];
    std::partial_sum(start_.begin(), start_.end(), start_.begin());
    for (std::size_t item = count; item-- > 0;)
      items_[--start_[tail_of(item)]] = static_cast<std::uint32_t>(item);
  }

  std::span<const std::uint32_t> leaving(Vertex v) const {
    return std::span(items_).subspan(start_[v], start_[v + 1] - start_[v]);
  }

 private:
  std::vector<std::uint32_t> start_;
  std::vector<std::uint32_t> items_;
};

}  // namespace pulsegraph::exact
