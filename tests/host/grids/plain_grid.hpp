// Random grids in plain vectors, and their answers by way of the general solver.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "pulsegraph/grid_cut.hpp"
#include "tests/support/networks.hpp"

namespace pulsegraph::testing {

/// Where a test puts its arrays, and how it solves.
struct Setting {
  std::optional<int> gpu{};
  MaxFlowOptions options{.device = Device::cpu};
};

/// Kinds of weights, each of which takes another way through the scales.
enum class Weighing : std::uint8_t { small, long_words, huge, whole_floats, tenths, many_sizes };
inline constexpr std::uint64_t weighings = 6;

/// Every weight is a double, or `infinite` among integers.
struct PlainGrid {
  Shape shape;
  std::vector<Offset> offsets;
  Weighing weighing;
  /// From the source, to the sink, and then forth and back for each offset. All have the grid's
  /// shape.
  std::vector<std::vector<double>> arrays{};

  /// Up to three axes and four offsets, and about so many cells.
  static PlainGrid draw(Random& random, Weighing weighing, std::size_t cells);
  /// A few are 0, infinite, or for a terminal negative.
  double draw_weight(Random& random, bool is_terminal) const;

  Vertex cells() const { return static_cast<Vertex>(arrays.front().size()); }
  bool has_floats() const { return weighing >= Weighing::whole_floats; }
  std::optional<Vertex> neighbour(Vertex cell, const Offset& offset) const;

  Array array_of(const std::vector<double>& weights, Shape its_shape,
                 std::optional<int> gpu = {}) const;
  Grid grid(std::optional<int> gpu = {}) const;
};

/// Compares the status, the mask and the value with those of the exact solver for lists of arcs.
void expect_the_general_cut(const PlainGrid& plain, const GridCut& found, Cut cut);

/// A copy on the host.
std::vector<Amount> integers_in(const Array& array);

}  // namespace pulsegraph::testing
