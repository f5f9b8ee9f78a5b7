// The exact sides of the cells that rounding has left in doubt. They are cut as a network of their
// own, in which the other cells are part of the source or of the sink.
//
// That is slow, and after a small change most patches of doubt are just as they were. Those keep
// their sides.
#pragma once

#include <span>
#include <vector>

#include "host/grids/engine.hpp"

namespace pulsegraph::grids {

class SettledDoubt {
 public:
  SettledDoubt() = default;

  /// `earlier` was for the same kind of cut. It counts its work in the report, and throws
  /// sim::Stopped.
  SettledDoubt(const Problem& problem, Doubt doubt, const SettledDoubt& earlier,
               const MaxFlowOptions& options, Report& report);

  Index size() const { return static_cast<Index>(doubt_.cells.size()); }

  /// The cells that the cut in steps has on the wrong side, in order.
  std::vector<Vertex> cells_to_move() const;

 private:
  void find_neighbours(const Problem& problem);
  bool is_as_in(const SettledDoubt& earlier, Index v, Index there) const;
  /// Returns the cells of the patches that have changed, in order.
  std::vector<Index> keep_sides_of(const SettledDoubt& earlier);
  void cut(std::span<const Index> cells, MaxFlowOptions options);

  Doubt doubt_;
  std::size_t degree_ = 0;
  /// For each of Doubt::neighbours, its position among the cells, or `nowhere` if it is certain.
  std::vector<Index> beyond_;
  std::vector<bool> is_on_source_side_;
};

}  // namespace pulsegraph::grids
