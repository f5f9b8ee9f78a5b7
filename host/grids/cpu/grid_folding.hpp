// From a grid straight to the folded graph. All cells have as many edges, so nothing is sorted.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "host/grids/grid_network.hpp"
#include "host/maxflow/cpu/folded.hpp"
#include "sim/atomics.hpp"
#include "sim/cpu/threads.hpp"

namespace pulsegraph::grids::cpu {

using maxflow::cpu::Edge;
using maxflow::cpu::Folded;
using maxflow::cpu::SumOf;
using sim::Index;
using sim::Range;
using sim::cpu::Field;

/// What is left of a cell's two terminal arcs. As unsigned, `infinite` is the widest.
struct CellBalance {
  /// Flows straight from the source to the sink.
  std::uint64_t through;
  std::int64_t excess;

  /// More than `limit` is as good as `limit`.
  CellBalance(const GridNetwork& grid, Vertex v, std::int64_t limit) {
    const auto supply = static_cast<std::uint64_t>(grid.from_source[v]);
    const auto demand = static_cast<std::uint64_t>(grid.to_sink[v]);
    through = std::min(supply, demand);
    const auto left = [&](std::uint64_t capacity) {
      return static_cast<std::int64_t>(
          std::min(capacity - through, static_cast<std::uint64_t>(limit)));
    };
    excess = left(supply) - left(demand);
  }
};

template <class Word>
class GridFolding {
 public:
  /// `excess_limit` is more than the links of any one cell can carry.
  GridFolding(const GridNetwork& grid, std::int64_t excess_limit, int threads)
      : grid_(grid),
        degree_(2 * static_cast<Index>(grid.links.size())),
        start_(std::size_t{grid.cells()} + 3),
        edge_(std::size_t{grid.cells()} * degree_),
        excess_(std::size_t{grid.cells()} + 2) {
    sim::cpu::for_each_share(threads, grid.cells(), [&](Range share) {
      fill_edges(share);
      fill_cells(share, excess_limit);
    });
    std::ranges::fill(start_.span().last(3), grid.cells() * degree_);
    std::ranges::fill(excess_.span().last(2), 0);
  }

  Folded<Word> graph() const {
    return {grid_.cells() + 2, start_.data(), edge_.data(), excess_.data(), demand_};
  }

  /// From v to the cell after it along the nth links, and negative if it runs the other way.
  Amount flow(Vertex v, Index nth) const {
    return grid_.links[nth].forth[v] - static_cast<Amount>(edge_[forth_edge(v, nth)].residual);
  }

  /// Along each of the links in turn, the edge to the cell after v and that to the cell before.
  std::span<const Edge<Word>> edges_of(Vertex v) const {
    return {edge_.data() + forth_edge(v, 0), degree_};
  }

 private:
  /// The next one leads to the cell before.
  Index forth_edge(Vertex v, Index nth) const { return v * degree_ + 2 * nth; }

  void fill_edges(Range share) const {
    Edge<Word>* edge = edge_.data() + forth_edge(share.begin, 0);
    for (Vertex v = share.begin; v < share.end; ++v) {
      for (Index nth = 0; const GridNetwork::Links& links : grid_.links) {
        const Vertex after = grid_.after(v, links);
        const Vertex before = grid_.before(v, links);
        *edge++ = {after, forth_edge(after, nth) + 1, static_cast<Word>(links.forth[v]),
                   static_cast<Word>(links.back[v])};
        *edge++ = {before, forth_edge(before, nth), static_cast<Word>(links.back[before]),
                   static_cast<Word>(links.forth[before])};
        ++nth;
      }
    }
  }

  void fill_cells(Range share, std::int64_t excess_limit) {
    std::int64_t demand = 0;
    for (Vertex v = share.begin; v < share.end; ++v) {
      const auto [through, excess] = CellBalance(grid_, v, excess_limit);
      start_[v] = forth_edge(v, 0);
      excess_[v] = excess;
      demand += static_cast<std::int64_t>(through) - std::min<std::int64_t>(excess, 0);
    }
    sim::atomic_add(demand_, demand);
  }

  const GridNetwork& grid_;
  Index degree_;
  Field<Index> start_;
  Field<Edge<Word>> edge_;
  Field<std::int64_t> excess_;
  std::int64_t demand_ = 0;
};

}  // namespace pulsegraph::grids::cpu
