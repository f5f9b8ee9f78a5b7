// Collects a generated network. Its inner vertices come first, then the source, then the sink.
#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <cstdint>
#include <utility>

#include "pulsegraph/errors.hpp"
#include "pulsegraph/network.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::generators {

using Number = std::int64_t;

class Builder {
 public:
  /// `arcs` is an upper bound. Throws InputError if either count is beyond the library's limits.
  Builder(Total inner_vertices, Total arcs) {
    if (inner_vertices + 2 > most_vertices || arcs > Total{most_arcs}) {
      throw InputError(
          fmt::format("that needs {} vertices and up to {} arcs; the limits are {} and {}",
                      inner_vertices + 2, arcs, most_vertices, most_arcs));
    }
    network_.source = static_cast<Vertex>(inner_vertices);
    network_.sink = network_.source + 1;
    network_.vertices = network_.source + 2;
    network_.arcs.reserve(static_cast<std::size_t>(arcs));
    sim::cpu::prefer_huge_pages(network_.arcs.data(), network_.arcs.capacity() * sizeof(Arc));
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
