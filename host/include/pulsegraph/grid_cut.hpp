// Minimum cuts of pictures, volumes and other grids, with no list of arcs.
//
//   const std::vector<int> source{9, 1, 0}, sink{0, 2, 9};
//   const Grid grid{.shape = {3}, .source = source, .sink = sink, .neighbours = {{{1}, 3}}};
//   const auto [cut, report] = grid_cut(grid);  // The value is 4, and the source side 1, 0, 0.
//
// Each cell pays a weight for the side that it takes, and two neighbours pay a weight if they take
// different sides. Cells are numbered from 0, with the last index running fastest. docs/grids.md
// has the rules, which are the same as in Python.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "pulsegraph/array.hpp"
#include "pulsegraph/max_flow.hpp"

namespace pulsegraph {

/// The move from a cell to a neighbour along each axis, such as {0, 1}.
using Offset = std::vector<std::int64_t>;

/// The weights between each cell and its neighbour at one offset. They may be infinite, but not
/// negative. Each array is a single number, has the grid's shape, or has only the cells that have
/// such a neighbour.
struct Neighbours {
  Offset offset{};
  /// It is paid if the cell is on the source's side, and the neighbour on the sink's.
  Array forth{};
  /// It is paid the other way round. By default it equals `forth`.
  std::optional<Array> back{};
};

struct Grid {
  Shape shape{};
  /// What each cell pays on the sink's side. It may be negative, and infinity ties the cell to the
  /// source's side. The array is a single number, or has the grid's shape.
  Array source{};
  /// What each cell pays on the source's side.
  Array sink{};
  std::vector<Neighbours> neighbours{};
  /// Whether the first axis counts separate grids. The offsets then leave that axis out.
  bool is_batch = false;
};

/// Members that the status does not call for are 0 or empty.
struct GridCut {
  /// `optimal`, `stopped`, or `unbounded` if every cut has an infinite weight.
  Status status = Status::optimal;
  /// The weight of the cut.
  ArraySum value{};
  /// For a batch, the weight of the cut in each of its grids.
  std::vector<ArraySum> values{};
  /// A mask in the grid's shape. It is on a GPU if any of the grid's arrays is.
  Array source_side{};
  /// If unbounded: cells along a path of infinite weights from the source to the sink.
  std::vector<Vertex> unbounded_path{};
};

struct GridCutResult {
  GridCut solution;
  Report report;
};

/// Finds a minimum cut, which is exact for floats too. `cut_only` makes no difference.
///
/// It throws as max_flow() does, and InputError for a wrong shape, for NaN, for a negative weight
/// between neighbours, and if no offset leaves a pair of cells. The cells times the offsets may be
/// up to most_arcs.
GridCutResult grid_cut(const Grid& grid, const MaxFlowOptions& options = {});

/// Cuts a grid again and again while its weights change. Each solve goes on from the last flow, so
/// its time follows the change, and so does that of the check. One thread may use it at a time.
///
/// If an update throws InputError, it has changed nothing.
class GridSolver {
 public:
  /// Copies the weights. The options are those of every solve. It throws as grid_cut() does.
  explicit GridSolver(const Grid& grid, const MaxFlowOptions& options = {});
  GridSolver(GridSolver&&) noexcept;
  GridSolver& operator=(GridSolver&&) noexcept;
  ~GridSolver();

  /// Returns what grid_cut() would for the present weights. After a solve that was stopped, the
  /// next one goes on from there.
  GridCutResult solve();

  /// Replaces the weights of some cells. Each array is a single number, or has an entry for each of
  /// these cells. If a cell is listed twice, its last entry counts.
  void set_terminals(std::span<const Vertex> cells, const Array& source, const Array& sink);

  /// The same for the weights between these cells and their neighbours, at offsets that the grid
  /// has. Cells without such a neighbour are passed over.
  void set_neighbours(std::span<const Vertex> cells, const std::vector<Neighbours>& neighbours);

  /// The flow of the last solve from each cell to its neighbour, with an array in the grid's shape
  /// for each of Grid::neighbours. They hold int64, or doubles if any weights are floats.
  /// docs/grids.md says how they prove the cut. Throws InputError unless the last call was a solve
  /// that found a cut.
  std::vector<Array> flows();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace pulsegraph
