// The thesis's second heuristic: breadth-first search backward from the sink, which makes every
// label exact. It is a program (sim/program.hpp) of one step for each level.
//
// Several edges may reach a vertex in one step. One of them wins the claim, and all would have
// given it the same label.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/layout/pieces.hpp"
#include "kernels/maxflow/problem.hpp"
#include "sim/program.hpp"

namespace pulsegraph::kernels::maxflow {

struct SearchProgress {
  /// The label being handed out. Step 0 clears the old labels and lists the sink.
  Label level;
  Index listed;
  Index listed_next;
  Count listed_edges;
  /// The vertices reached, which are the live ones.
  Index reached;
  Count edge_scans;

  SIM_FN void add_to(Counters& counters) const {
    ++counters.searches;
    counters.search_levels += level - 1;
    counters.edge_scans += edge_scans;
  }
};

template <class Flow>
struct Search {
  enum Counter : std::uint8_t { reached, listed_edges };

  Residual<Flow> graph;
  Label* label;
  /// Two lists of `list_room` ranges each: the edges of this level's vertices and of the next's.
  Range* lists;
  std::size_t list_room;
  SearchProgress* progress;

  static std::size_t room_for_a_list(const Graph& graph) {
    return graph.vertices + hub_pieces_bound(graph);
  }

  SIM_FN void restart() const { *progress = {}; }

  SIM_FN bool finished() const { return progress->level > 0 && progress->listed == 0; }

  SIM_FN Count work() const {
    if (progress->level == 0) return graph.vertices / 8;
    return progress->listed + progress->listed_edges;
  }

  template <class Team>
  SIM_FN void step(Team& team) const {
    const Label level = progress->level;
    const Label dead = graph.vertices;
    const Range* const list = lists + (level % 2) * list_room;
    const sim::List<Range> next{lists + (1 - level % 2) * list_room, &progress->listed_next};

    if (level == 0) {
      team.for_each(graph.vertices, [&](auto& worker, Index v) {
        label[v] = v == graph.terminals.sink ? 0 : dead;
        if (v == graph.terminals.sink) enlist(worker, next, v);
      });
      return;
    }
    team.for_each_in_ranges(
        progress->listed, [&](Index item) { return list[item]; },
        [&](auto& worker, Index edge) {
          const Link link = graph.link[edge];
          if (worker.peek(label[link.head]) == dead && graph.residual[link.pair] > 0 &&
              worker.claim(label[link.head], dead, level)) {
            enlist(worker, next, link.head);
          }
        },
        [&](Index item, sim::Ahead ahead) {
          if (ahead == sim::Ahead::far) graph.prefetch_edges(list[item]);
          if (ahead == sim::Ahead::near)
            graph.prefetch_neighbours(list[item], label, graph.address);
        });
  }

  SIM_FN void advance(const sim::Tally& tally) const {
    ++progress->level;
    progress->listed = progress->listed_next;
    progress->listed_next = 0;
    progress->reached += static_cast<Index>(tally.count[reached]);
    progress->listed_edges = tally.count[listed_edges];
    progress->edge_scans += progress->listed_edges;
  }

  template <class Worker>
  SIM_FN void enlist(Worker& worker, sim::List<Range> list, Index v) const {
    worker.count(reached, 1);
    const Range edges = graph.edges(v);
    worker.count(listed_edges, edges.size());
    list_in_pieces(worker, list, edges, [](Range piece) { return piece; });
  }
};

}  // namespace pulsegraph::kernels::maxflow
