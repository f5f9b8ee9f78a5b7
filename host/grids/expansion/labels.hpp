// The labels of a grid, and the passes over its cells that expansion moves need.
#pragma once

#include <cstdint>
#include <memory>

#include "host/grids/engine.hpp"

namespace pulsegraph::grids {

using Label = std::int32_t;

/// A LabelProblem whose shapes and metric have been checked.
struct LabelCosts {
  /// Its links have the weights of the pairs. `has_floats` and `gpu` tell of all three arrays.
  Problem pairs;
  Array unary;
  Array pairwise;
  Label labels;
  /// It turns costs into steps, and no pair's cost reaches its ceiling.
  Scale scale;

  /// What each cell pays for one label.
  Weights unary_of(Label label) const;
};

class Labels {
 public:
  Labels() = default;
  Labels(const Labels&) = delete;
  Labels& operator=(const Labels&) = delete;
  virtual ~Labels() = default;

  /// Gives each cell the first of its cheapest labels. Returns false if a cost is NaN or minus
  /// infinity, or if a cell has no finite one.
  virtual bool start() = 0;

  /// The cut, in integers, whose source side is to take the label. The next call reuses its arrays.
  virtual Problem move_to(Label label) = 0;

  /// Gives the label to the cells of a mask. Returns whether any had another.
  virtual bool take(Label label, const Array& mask) = 0;

  /// What the labels pay, for the costs as they were given.
  virtual numbers::Dyadic value() = 0;

  virtual Array labels() = 0;
};

/// The costs are on the host, and must outlive it.
std::unique_ptr<Labels> labels_on_the_cpu(const LabelCosts& costs, int threads);
/// The grid has a cell. The labels, the moves and their masks are on that GPU.
std::unique_ptr<Labels> labels_on_a_gpu(const LabelCosts& costs, int gpu);

}  // namespace pulsegraph::grids
