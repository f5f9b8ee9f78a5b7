// The passes for what is built on cuts of grids: updates, nested closures and alpha expansion. They
// keep the rules of passes.hpp. Only a GPU runs them, since the host has faster loops of its own.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "kernels/grids/arrays.hpp"
#include "kernels/grids/labels.hpp"
#include "kernels/grids/value.hpp"

namespace pulsegraph::kernels::grids {

class LayerPasses {
 public:
  LayerPasses() = default;
  LayerPasses(const LayerPasses&) = delete;
  LayerPasses& operator=(const LayerPasses&) = delete;
  virtual ~LayerPasses() = default;

  virtual void copy_weights(const CopyWeights& pass) const = 0;
  /// The list is on the host, and has no cell twice.
  virtual void write_weights(std::span<const NewWeight> weights, std::int64_t* array) const = 0;
  virtual Index count_falls(const WeightedGrid& grid) const = 0;
  virtual void note_first(Index cells, const NoteFirst& pass) const = 0;

  virtual bool take_cheapest_labels(const LabelledGrid& at) const = 0;
  virtual void weigh_move(const LabelledGrid& at, const ExpansionMove& move) const = 0;
  virtual bool take_label(Index cells, const TakeLabel& pass) const = 0;
  /// The table is on the host.
  virtual ExactSums weigh_labels(const LabelledGrid& at, std::span<const Index> sum_of_pair,
                                 Index sums) const = 0;
};

std::unique_ptr<LayerPasses> layer_passes_on_cuda(int gpu);

}  // namespace pulsegraph::kernels::grids
