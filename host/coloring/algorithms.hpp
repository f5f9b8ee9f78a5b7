// The tables of algorithms for colorings, independent sets and matchings.
#pragma once

#include <optional>
#include <span>

#include "host/run/algorithm_table.hpp"
#include "kernels/coloring/solve.hpp"
#include "pulsegraph/coloring.hpp"

namespace pulsegraph::coloring {

template <class Choice>
struct Algorithm {
  std::string_view name;
  Choice choice;
  run::Devices devices;
  /// The kernel, or nothing for one of the CPU's own algorithms.
  std::optional<kernels::coloring::Method> entry;
};

std::span<const Algorithm<ColorAlgorithm>> color_algorithms();
std::span<const Algorithm<IndependentSetAlgorithm>> independent_set_algorithms();
std::span<const Algorithm<MatchingAlgorithm>> matching_algorithms();

}  // namespace pulsegraph::coloring
