// The engine for the CPU: the search trees and pseudoflow, on a grid's lattice.
#pragma once

#include <memory>

#include "host/grids/engine.hpp"

namespace pulsegraph::grids::cpu {

struct Task {
  /// It is `automatic`, `two_trees` or `pseudoflow`.
  MaxFlowAlgorithm algorithm;
  int threads;
  bool verifies;
  /// Whether there will be small changes, for which a check keeps a copy of what it has proved.
  bool is_lasting;
};

/// The problem's arrays are on the host.
std::unique_ptr<Engine> lattice_engine(const Task& task);

}  // namespace pulsegraph::grids::cpu
