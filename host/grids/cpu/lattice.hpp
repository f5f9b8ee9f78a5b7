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
  /// Tiling describes these two.
  const Index* moves;
  std::span<const Index> moves_of_a_tile;
  Index in_tile_mask;
  /// An edge and its pair lie side by side, at the cell that their weights are listed under.
  Word* residuals;
  Sum* excess;
  News* news;

  Index degree() const { return fixed_degree > 0 ? fixed_degree : given_degree; }
  Index edge_count() const { return vertices * degree(); }
  Range edges(Index /*v*/) const { return {0, degree()}; }

  Index wrapped(Index place) const { return std::min(place, place - vertices); }

  Index head(Index v, Index at) const {
    return wrapped(v + moves[std::size_t{v & in_tile_mask} * degree() + at]);
  }

  Index edge_of(Index v, Index at) const { return (at % 2 == 0 ? v : head(v, at)) * degree() + at; }
  static Index pair(Index edge) { return edge ^ 1U; }
  Word residual(Index edge) const { return residuals[edge]; }

  Range open_edges(Index v, Direction /*direction*/) const { return edges(v); }

  bool is_open(Index v, Index at, Direction direction) const {
    const Index edge = edge_of(v, at);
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

  /// Calls visit(v) for each vertex of these tiles that has a neighbour of another colour. Most
  /// tiles have none, which a few comparisons of whole tiles show.
  template <class Colour, class Visit>
  void for_each_exposed(Range range, const Colour* colour, Visit visit) const {
    for (Index first = range.begin; first < range.end; first += tile_size) {
      const auto is_alike = [&](Index move) {
        const Colour* const tile = colour + wrapped(first + move);
        std::uint8_t differences = 0;
        for (std::size_t at = 0; at < tile_size; ++at)
          differences |=
              static_cast<std::uint8_t>(tile[at]) ^ static_cast<std::uint8_t>(colour[first]);
        return differences == 0;
      };
      if (std::ranges::all_of(moves_of_a_tile, is_alike)) continue;
      for (Index v = first; v < first + tile_size; ++v) {
        Index unlike = 0;
        for (Index at = 0; at < degree(); ++at)
          unlike += colour[head(v, at)] != colour[v] ? 1U : 0U;
        if (unlike > 0) visit(v);
      }
    }
  }

  maxflow::cpu::Ends sampled_edge(Index nth) const {
    const Index v = maxflow::cpu::spread_evenly(nth, vertices);
    return {v, head(v, nth % degree())};
  }
};

}  // namespace pulsegraph::grids::cpu
