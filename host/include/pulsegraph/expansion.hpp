// Gives each cell of a grid one of several labels, by a series of minimum cuts.
//
//   const std::vector<int> unary{0, 5, 5, 3, 2, 3, 0, 5, 5}, potts{0, 2, 2, 2, 0, 2, 2, 2, 0};
//   const auto [found, report] = alpha_expansion({{unary, {3, 3}}, {potts, {3, 3}}});
//   // All three cells get the label 0, and the value is 3.
//
// Each move lets any cells take one label, and finds the best such set (Boykov, Veksler and Zabih,
// 2001). The result is one that no move improves. It need not be the cheapest of all.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "pulsegraph/grid_cut.hpp"

namespace pulsegraph {

/// A factor for each cell and its neighbour at one offset, in a form that Neighbours describes. It
/// is finite, and not negative.
struct PairWeights {
  Offset offset{};
  Array weights{};
};

struct LabelProblem {
  /// What each cell pays for each label. It has the grid's axes, and then one for the labels.
  /// Infinity forbids a label, and each cell must be left with one.
  Array unary{};
  /// What two neighbours pay for their two labels, times the weight of their pair. It must be a
  /// metric, but different labels may be at a distance of 0.
  Array pairwise{};
  /// If it is empty, each cell and the next one along each axis have the weight 1.
  std::vector<PairWeights> weights{};
  /// The most times that each label gets a move. By default there is no limit.
  std::optional<std::size_t> cycles{};
};

struct Labelling {
  /// `valid` or `stopped`.
  Status status = Status::valid;
  /// All that these labels pay.
  ArraySum value{};
  /// It holds int32 in the grid's shape, and is on a GPU if any of the problem's arrays is.
  Array labels{};
};

struct LabellingResult {
  Labelling solution;
  Report report;
};

/// The options are those of each move's cut, but for `cut` and `progress`. It throws as grid_cut()
/// does, and InputError if `pairwise` is not a metric. docs/labels.md has the rules for floats.
LabellingResult alpha_expansion(const LabelProblem& problem, const MaxFlowOptions& options = {});

}  // namespace pulsegraph
