// Random grids for the pulse engines, with their cuts as the general solver finds them.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "host/grids/engine.hpp"
#include "sim/random.hpp"

namespace pulsegraph::testing {

/// Whole weights by cell, which may be `infinite`.
struct WholeGrid {
  struct Link {
    Offset offset;
    std::vector<Amount> forth;
    std::vector<Amount> back;
  };

  Shape shape;
  bool is_batch = false;
  std::vector<Amount> source;
  std::vector<Amount> sink;
  std::vector<Link> links;

  /// Some of the links are one-way, and some infinite. Every cut that pays none of those is finite.
  static WholeGrid random(sim::Random& random, Shape shape, const std::vector<Offset>& offsets,
                          bool is_batch = false);
  /// The source is tied to the first cell and the sink to the last, with all links between them.
  static WholeGrid with_two_seeds(sim::Random& random, Shape shape);

  std::optional<Vertex> neighbour(Vertex cell, const Offset& offset) const;
  std::vector<std::uint8_t> minimum_cut(Cut cut) const;
  /// For each grid of the batch.
  std::vector<Total> weights_of(const std::vector<std::uint8_t>& source_side) const;

  /// In arrays of random types and strides. As floats, the weights are a quarter of these.
  grids::Problem problem(sim::Random& random, bool as_floats, std::optional<int> gpu = {}) const;
  /// One under which nothing is rounded.
  grids::Scale scale(bool as_floats, bool is_wide) const;
};

/// The entries of an array without strides, wherever it is.
template <class Number>
std::vector<Number> entries_of(const Array& array);

/// All that an engine says about a grid.
struct PulseOutcome {
  std::vector<std::uint8_t> source_side;
  std::vector<numbers::Dyadic> values;
  std::vector<std::int64_t> flows;
  std::map<std::string, std::uint64_t> counters;

  friend bool operator==(const PulseOutcome&, const PulseOutcome&) = default;
};

/// Solves what has been loaded, and expects the checker to accept it.
PulseOutcome solve_and_check(grids::Engine& engine, const grids::Problem& problem,
                             Cut cut = Cut::largest);

}  // namespace pulsegraph::testing
