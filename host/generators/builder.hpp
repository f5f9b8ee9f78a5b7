// Collects a generated network. Its inner vertices come first, then the source, then the sink.
#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "pulsegraph/errors.hpp"
#include "pulsegraph/network.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::generators {

using Number = std::int64_t;

/// Throws InputError if either count is beyond the library's limits.
template <class AnyArc>
void reserve_arcs(Total vertices, Total count, std::vector<AnyArc>& arcs) {
  if (vertices > most_vertices || count > Total{most_arcs}) {
    throw InputError(
        fmt::format("that needs {} vertices and up to {} arcs; the limits are {} and {}", vertices,
                    count, most_vertices, most_arcs));
  }
  arcs.reserve(static_cast<std::size_t>(count));
  sim::cpu::prefer_huge_pages(arcs.data(), arcs.capacity() * sizeof(AnyArc));
}

class Builder {
 public:
  /// `arcs` is an upper bound.
  Builder(Total inner_vertices, Total arcs) {
    reserve_arcs(inner_vertices + 2, arcs, network_.arcs);
    network_.source = static_cast<Vertex>(inner_vertices);
    network_.sink = network_.source + 1;
    network_.vertices = network_.source + 2;
  }

  Number source() const { return network_.source; }
  Number sink() const { return network_.sink; }

  void arc(Number tail, Number head, Amount capacity) {
    network_.arcs.push_back({static_cast<Vertex>(tail), static_cast<Vertex>(head), capacity});
  }

  void edge(Number one, Number other, Amount capacity) {
    arc(one, other, capacity);
    arc(other, one, capacity);
  }

  /// Ties v to the source if its weight is positive, and to the sink if negative.
  void terminal_arc(Number v, Amount weight) {
    if (weight > 0) arc(source(), v, weight);
    if (weight < 0) arc(v, sink(), -weight);
  }

  FlowNetwork finish() { return std::move(network_); }

 private:
  FlowNetwork network_;
};

}  // namespace pulsegraph::generators
