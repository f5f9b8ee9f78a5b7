// The minimum cut of a grid whose weights are floats, or other exact numbers.
#pragma once

#include <vector>

#include "host/numbers/exact/solve.hpp"

namespace pulsegraph::grids {

/// As GridNetwork, but the terminal weights may be negative.
struct ExactGrid {
  struct Links {
    Vertex step;
    numbers::Column forth;
    numbers::Column back;
  };

  numbers::Column from_source;
  numbers::Column to_sink;
  std::vector<Links> links;

  Vertex cells() const { return static_cast<Vertex>(from_source.size()); }
  Vertex after(Vertex v, const Links& along) const {
    return v + along.step < cells() ? v + along.step : v + along.step - cells();
  }
  Vertex before(Vertex v, const Links& along) const {
    return v >= along.step ? v - along.step : v + cells() - along.step;
  }
};

/// The solution has a value and a cut, or else a path, and its vertices are the cells.
exact::Result exact_cut(const ExactGrid& grid, MaxFlowOptions options);

}  // namespace pulsegraph::grids
