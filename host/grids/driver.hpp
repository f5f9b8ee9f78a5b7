// From a grid to its exact, proved minimum cut, on whichever engine suits the options.
#pragma once

#include <memory>
#include <vector>

#include "host/grids/engine.hpp"
#include "host/grids/settled_doubt.hpp"

namespace pulsegraph::grids {

/// As GridCut, with a value for each grid of the batch.
struct ExactCut {
  Status status = Status::optimal;
  std::vector<numbers::Dyadic> values{};
  Array source_side{};
  std::vector<Vertex> unbounded_path{};
};

struct ExactCutResult {
  ExactCut solution;
  Report report;
};

/// What one cut leaves to the next. Whoever changes the problem tells the engine, or drops it.
struct Workshop {
  /// Whether the weights will change a few at a time.
  bool is_lasting = false;
  /// Null before the first cut, and after one that took a list of arcs.
  std::unique_ptr<Engine> engine{};
  /// What the engine has been loaded with, if it has.
  std::optional<Scale> scale{};
  SettledDoubt doubt{};

  void drop_engine() {
    engine.reset();
    scale.reset();
  }
};

/// The GPU on which the cuts of this problem are to run and leave its arrays, if any.
std::optional<int> resident_gpu(const Problem& problem, const MaxFlowOptions& options);

ExactCutResult cut_exactly(const Problem& problem, const MaxFlowOptions& options,
                           Workshop& workshop);

/// Throws InputError for the first weight that is not allowed.
void require_usable_weights(const Problem& problem);

GridCutResult rounded(ExactCutResult exact, const Problem& problem, bool is_batch);

}  // namespace pulsegraph::grids
