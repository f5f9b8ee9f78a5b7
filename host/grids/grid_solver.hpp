// What a GridSolver keeps: its own copy of the weights, and the engine with the last flow.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "host/grids/driver.hpp"

namespace pulsegraph::grids {

/// Its public members are those of GridSolver.
class LastingGrid {
 public:
  LastingGrid(const Grid& grid, const MaxFlowOptions& given);

  GridCutResult solve();
  void set_terminals(std::span<const Vertex> cells, const Array& source, const Array& sink);
  void set_neighbours(std::span<const Vertex> cells, const std::vector<Neighbours>& neighbours);
  std::vector<Array> flows();

 private:
  struct Replacement {
    Weights* weights;
    /// Null for terminal weights.
    Link* link;
    Array entries;
    std::string name;
  };

  void replace(std::span<const Vertex> cells, std::vector<Replacement> replacements);
  void require_usable(std::span<const Vertex> cells, const Replacement& replacement) const;
  void adopt(const Replacement& replacement, const Weights& writable);
  bool defies_steps(const std::vector<Replacement>& replacements) const;

  Problem problem_;
  bool is_batch_;
  /// Where the caller's arrays were, and so where the results go.
  std::optional<int> home_;
  MaxFlowOptions options_;
  /// Those of Grid::neighbours, including any that leave no pair.
  std::vector<Offset> offsets_;
  Workshop workshop_{.is_lasting = true};
  bool has_cut_ = false;
};

}  // namespace pulsegraph::grids
