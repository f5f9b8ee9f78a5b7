// The residual graph of a grid, which has no lists of edges. Every vertex has two edges for each
// link: to the neighbour at the offset, and to that at the opposite one. At a border they wrap
// round to some other vertex, and have no capacity.
#pragma once

#include <algorithm>
#include <cstdint>

#include "host/grids/cpu/tiling.hpp"
#include "host/maxflow/cpu/residual_graph.hpp"

namespace pulsegraph::grids::cpu {

using maxflow::cpu::Direction;

/// Who has yet to hear that a tile has changed.
struct News {
  bool for_the_proof;
  bool for_the_doubt;
};

inline constexpr News news_for_all{true, true};

/// With a `fixed_degree`, loops over a vertex's edges are unrolled.
template <class ResidualWord, Index fixed_degree = 0>
struct Lattice {
  using Word = ResidualWord;
  using Sum = Steps;

  static constexpr bool has_edge_lists = false;
  static constexpr Index tile_size = Tiling::largest_tile;

  Index vertices;
  Index given_degree;
  /// See Tiling::moves().
  const Index* moves;
  Index in_tile_mask;
  /// An edge and its pair lie side by side, at the cell that their weights are listed under.
  Word* residuals;
  Sum* excess;
  News* news;

  Index degree() const { return fixed_degree > 0 ? fixed_degree : given_degree; }
  Index edge_count() const { return vertices * degree(); }
  Range edges(Index /*v*/) const { return {0, degree()}; }

  Index head(Index v, Index at) const {
    const Index beyond = v + moves[std::size_t{v & in_tile_mask} * degree() + at];
    return std::min(beyond, beyond - vertices);
  }

  Index edge_of(Index v, Index at) const { return (at % 2 == 0 ? v : head(v, at)) * degree() + at; }
  static Index pair(Index edge) { return edge ^ 1U; }
  Word residual(Index edge) const { return residuals[edge]; }

  bool is_open(Index edge, Direction direction) const {
    return residuals[direction == Direction::forward ? edge : pair(edge)] > 0;
  }

  void set_residuals(Index edge, Word forth, Word back) const {
    residuals[edge] = forth;
    residuals[pair(edge)] = back;
  }

  void push(Index edge, Word amount) const {
    set_residuals(edge, residual(edge) - amount, residual(pair(edge)) + amount);
  }

  void note_change(Index v) const { news[v / tile_size] = news_for_all; }

  maxflow::cpu::Ends sampled_edge(Index nth) const {
    const Index v = maxflow::cpu::spread_evenly(nth, vertices);
    return {v, head(v, nth % degree())};
  }
};

}  // namespace pulsegraph::grids::cpu
