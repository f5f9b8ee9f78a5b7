// Carries weights and flows between the caller's order of cells and a flow on the lattice.
#pragma once

#include <functional>
#include <span>

#include "host/grids/cpu/flow.hpp"

namespace pulsegraph::grids::cpu {

/// Its members are those of Engine.
struct Loader {
  StepReader weights;
  const Tiling& tiling;
  Flow& flow;
  int threads;

  void load(const Array* start) const;
  void change(std::span<const Vertex> cells, const std::function<void()>& write) const;
  Array flows() const;
  kernels::ValueBounds bounds() const;

  /// The room that the flow leaves on the forth weights of the nth link.
  void read_room(const Run& pairs, Index nth, Steps* room) const {
    Buffer<Index> places;
    flow.get_residuals(tiling.find_places(pairs, places), nth, room);
  }
};

}  // namespace pulsegraph::grids::cpu
