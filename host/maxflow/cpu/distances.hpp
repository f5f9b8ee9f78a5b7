// The thesis's second heuristic (section 3.4): breadth-first search backward from the deficits.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "host/maxflow/cpu/folded.hpp"
#include "sim/cpu/threads.hpp"

namespace pulsegraph::maxflow::cpu {

class Distances {
 public:
  Distances(Index vertices, int threads)
      : threads_(threads), is_reached_(vertices), queue_(std::size_t{vertices} + 1) {}

  /// Labels the deficits with `first`, the vertices that reach them with their distance more, and
  /// the others with `dead`. Returns the live vertices, nearest first.
  template <class Word>
  std::span<const Index> search(const Folded<Word>& graph, Direction direction, Label* label,
                                Label first, Label dead, Counters& counters) {
    direction_ = direction;
    std::transform(graph.excess, graph.excess + graph.vertices, label, [=](SumOf<Word> excess) {
      return facing(direction, excess) < 0 ? first : dead;
    });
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

  template <class Word>
  Index spread_from_level(const Folded<Word> graph, Label* label, Label level_label, Range level,
                          Counters& counters) const {
    bool* const is_reached = is_reached_.data();
    Index* const queue = queue_.data();
    const Direction inward = opposite_of(direction_);
    Index end = level.end;
    Count scans = 0;
    for (Index next = level.begin; next < level.end; ++next) {
      if (next + 2 * lookahead < end) {
        sim::prefetch(graph.start[queue[next + 2 * lookahead]]);
        graph.prefetch_edges(queue[next + lookahead]);
      }
      const std::span<const Edge<Word>> edges = graph.leaving(queue[next]);
      scans += edges.size();
      // Which edges find a new vertex is too random to branch on.
      for (const Edge<Word> edge : edges) {
        const bool was_reached = is_reached[edge.head];
        is_reached[edge.head] = was_reached | edge.is_open(inward);
        queue[end] = edge.head;
        end += !was_reached & edge.is_open(inward);
      }
    }
    for (Index next = level.end; next < end; ++next) label[queue[next]] = level_label + 1;
    counters.edge_scans += scans;
    return end;
  }

  /// The other way round (Beamer, Asanović and Patterson, 2012), which reads the edges in order and
  /// on all threads. If an unreached vertex can push to a reached one, that one is in this level.
  template <class Word>
  Index look_for_level(const Folded<Word>& graph, Label* label, Label level_label, Label dead,
                       Index end, Counters& counters) const {
    const bool* const is_reached = is_reached_.data();
    sim::cpu::for_each_share(threads_, graph.vertices,
                             [=, outward = direction_, &counters](Range share) {
                               Count scans = 0;
                               for (Index v = share.begin; v < share.end; ++v) {
                                 if (is_reached[v]) continue;
                                 bool is_found = false;
                                 for (const Edge<Word>& edge : graph.leaving(v))
                                   is_found |= is_reached[edge.head] & edge.is_open(outward);
                                 scans += graph.edges(v).size();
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
