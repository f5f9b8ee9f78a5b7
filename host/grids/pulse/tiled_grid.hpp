// The memory that the pulse keeps for a grid, on the host or on a GPU, and the kernels' views of
// it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "host/problems/grid_problem.hpp"
#include "kernels/grids/tiled_flow.hpp"
#include "kernels/grids/weights.hpp"

namespace pulsegraph::grids::pulse {

/// It follows the shape and the offsets of one problem, which has a cell.
class TiledGrid {
 public:
  TiledGrid(const Problem& problem, std::optional<int> gpu);

  /// A view of the problem's weights, which lasts until the next call. An array that is elsewhere
  /// is copied to the device, and that copy is used again until forget_copies().
  kernels::grids::WeightedGrid weights(const Problem& problem, const kernels::grids::Scale& scale);
  void forget_copies() { copies_.clear(); }

  /// Allocates the flow and the cut, unless that has been done for words of this width.
  void make_room(bool is_wide);

  const kernels::grids::Cells& cells() const { return cells_; }
  const kernels::grids::AnyFlow& flow() const { return flow_; }
  std::uint8_t* side() const { return side_; }

 private:
  struct Copy {
    Array original;
    Array on_device;
  };

  kernels::grids::Move move_of(const Problem& problem, const Link& link, int sign) const;
  /// The entry that is listed under a cell is that of the cell at minus `against` from it.
  kernels::grids::ArrayView view_of(const Weights& weights, const Offset& against = {});
  Array on_device(const Array& array);
  void write(void* to, const void* from, std::size_t bytes) const;

  std::optional<int> gpu_;
  /// The problem's axes that are longer than 1, fastest first.
  std::vector<std::size_t> axes_;
  std::vector<kernels::grids::Move> moves_;
  std::vector<Copy> copies_;

  Array tables_;
  kernels::grids::Cells cells_{};
  kernels::grids::Direction* directions_ = nullptr;
  /// What was last written there.
  std::vector<kernels::grids::Direction> written_;

  Array state_;
  kernels::grids::AnyFlow flow_{};
  std::uint8_t* side_ = nullptr;
};

}  // namespace pulsegraph::grids::pulse
