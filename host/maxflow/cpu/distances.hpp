// The thesis's second heuristic (section 3.4): breadth-first search backward from the deficits.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "host/maxflow/cpu/residual_graph.hpp"
#include "sim/cpu/threads.hpp"

namespace pulsegraph::maxflow::cpu {

class Distances {
 public:
  Distances(Index vertices, int threads)
      : threads_(threads), is_reached_(vertices), queue_(std::size_t{vertices} + 1) {}

  /// Labels the deficits with `first`, the vertices that reach them with their distance more, and
  /// the others with `dead`. Returns the live vertices, nearest first.
  template <ResidualGraph Graph>
  std::span<const Index> search(const Graph& graph, Direction direction, Label* label, Label first,
                                Label dead, Counters& counters) {
    direction_ = direction;
    std::transform(graph.excess, graph.excess + graph.vertices, label,
                   [=](Graph::Sum excess) { return facing(direction, excess) < 0 ? first : dead; });
    Range level{0, enlist(label, first, dead, 0)};
    for (Label level_label = first; level.size() > 0; ++level_label, ++counters.search_levels) {
      const Index others = graph.vertices - level.end;
      const bool is_wide = level.size() > graph.vertices / most_vertices_per_level_vertex &&
                           level.size() > others / most_unreached_per_level_vertex;
      const Index end = is_wide
                            ? look_for_level(graph, label, level_label, dead, level.end, counters)
                            : spread_from_level(graph, label, level_label, level, counters);
      level = {level.end, end};
    }
    ++counters.searches;
    return {queue_.data(), level.end};
  }

 private:
  /// look_for_level() passes over all vertices, so the level must be a fair share of them.
  static constexpr Index most_vertices_per_level_vertex = 32;
  /// It also scans the edges of all unreached vertices, so those must not far outnumber the level.
  static constexpr Index most_unreached_per_level_vertex = 4;
  static constexpr Index lookahead = 12;

  /// Adds the vertices that have the label to the queue, and returns its new end.
  Index enlist(const Label* label, Label wanted, Label dead, Index end) const {
    bool* const is_reached = is_reached_.data();
    Index* const queue = queue_.data();
    for (Index v = 0, vertices = static_cast<Index>(is_reached_.size()); v < vertices; ++v) {
      const Label given = label[v];
      is_reached[v] = given != dead;
      queue[end] = v;
      end += given == wanted ? 1 : 0;
    }
    return end;
  }

  template <class Graph>
  Index spread_from_level(const Graph graph, Label* label, Label level_label, Range level,
                          Counters& counters) const {
    bool* const is_reached = is_reached_.data();
    Index* const queue = queue_.data();
    const Direction inward = opposite_of(direction_);
    Index end = level.end;
    Count scans = 0;
    for (Index next = level.begin; next < level.end; ++next) {
      if constexpr (Graph::has_edge_lists) {
        if (next + 2 * lookahead < end) {
          sim::prefetch(graph.start[queue[next + 2 * lookahead]]);
          graph.prefetch_edges(queue[next + lookahead]);
        }
      }
      const Index v = queue[next];
      const Range edges = graph.open_edges(v, inward);
      scans += edges.size();
      // Which edges find a new vertex is too random to branch on.
      for (Index at = edges.begin; at < edges.end; ++at) {
        const Index w = graph.head(v, at);
        const bool is_open = graph.is_open(v, at, inward);
        const bool was_reached = is_reached[w];
        is_reached[w] = was_reached | is_open;
        queue[end] = w;
        end += !was_reached & is_open;
      }
    }
    for (Index next = level.end; next < end; ++next) label[queue[next]] = level_label + 1;
    counters.edge_scans += scans;
    return end;
  }

  /// The other way round (Beamer, Asanović and Patterson, 2012), which reads the edges in order and
  /// on all threads. If an unreached vertex can push to a reached one, that one is in this level.
  template <class Graph>
  Index look_for_level(const Graph& graph, Label* label, Label level_label, Label dead, Index end,
                       Counters& counters) const {
    const bool* const is_reached = is_reached_.data();
    sim::cpu::for_each_share(threads_, graph.vertices,
                             [=, outward = direction_, &counters](Range share) {
                               Count scans = 0;
                               for (Index v = share.begin; v < share.end; ++v) {
                                 if (is_reached[v]) continue;
                                 bool is_found = false;
                                 const Range edges = graph.open_edges(v, outward);
                                 for (Index at = edges.begin; at < edges.end; ++at) {
                                   const bool is_open = graph.is_open(v, at, outward);
                                   is_found |= is_reached[graph.head(v, at)] & is_open;
                                 }
                                 scans += edges.size();
                                 label[v] = is_found ? level_label + 1 : dead;
                               }
                               sim::atomic_add(counters.edge_scans, scans);
                             });
    return enlist(label, level_label + 1, dead, end);
  }

  int threads_;
  Direction direction_ = Direction::forward;
  Field<bool> is_reached_;
  Field<Index> queue_;
};

}  // namespace pulsegraph::maxflow::cpu
