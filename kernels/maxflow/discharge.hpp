// What one active vertex does in a pulse of the frontier method: push, and relabel if that was not
// enough (Figure 1.8). All active vertices do so in the same step, on the labels that the pulse
// began with.
//
// Why there is no race. Only the higher end of an edge pushes, and only when the labels differ by
// one, so v leaves r(v,w) alone when d(w) = d(v) + 1. For its new label it assumes that w does push
// and so makes (v,w) residual; that keeps the labeling valid whatever w does. Excess arrives by
// atomic addition, whose result does not depend on the order.
#pragma once

#include <cstdint>

#include "kernels/layout/pieces.hpp"
#include "kernels/maxflow/problem.hpp"
#include "sim/program.hpp"
#include "sim/scan.hpp"

namespace pulsegraph::kernels::maxflow {

/// A label in the upper half and the first edge that allows it in the lower, for one reduction.
using Lowest = std::uint64_t;

template <class Flow>
struct FrontierVertex {
  /// e(v), less what the vertex holds in the active list. Whoever raises it from 0 lists v.
  Flow excess;
  /// The current edge: none before it is admissible.
  Index current;
  /// d(v) as of the end of this pulse.
  Label next_label;
  std::uint16_t relabels_since_search;
  /// A hub looks 8^(reach + 1) pieces ahead when its first piece cannot take all its excess.
  std::uint8_t reach;
};

template <class Flow>
struct Active {
  Flow excess;
  Index vertex;
  Label label;
  /// From the current edge to the end of the segment.
  Range edges;
};

/// Some of a hub's edges. The pieces of one hub stand together in their list, in order.
template <class Flow>
struct HubPiece {
  /// The admissible residual capacity here, and the label that these edges allow.
  Flow room;
  Lowest lowest;
  Range edges;
  Index active_slot;
  Range siblings;
};

template <class Flow>
struct Discharge {
  enum Counter : std::uint8_t { pushes, relabels, deaths, edge_scans };

  Residual<Flow> graph;
  const Label* label;
  FrontierVertex<Flow>* vertex;
  Active<Flow>* active;
  sim::List<Index> touched;
  sim::List<HubPiece<Flow>> pieces;
  Index live;

  /// The edges that one worker tries.
  SIM_FN Range first_piece(Index slot) const {
    return active[slot].edges.piece(0, longest_whole_segment);
  }

  SIM_FN void prepare(Index slot, sim::Ahead ahead) const {
    const Range edges = active[slot].edges;
    if (ahead == sim::Ahead::near) return graph.prefetch_neighbours(edges, label, vertex);
    graph.prefetch_edges(edges);
    sim::prefetch(graph.residual[edges.begin]);
    sim::prefetch(graph.address[active[slot].vertex]);
    sim::prefetch(vertex[active[slot].vertex]);
  }

  template <class Worker>
  SIM_FN void discharge(Worker& worker, Index slot, Range edges) const {
    const Active<Flow> own = active[slot];
    const Flow left = push_along(worker, own, edges, own.excess);
    if (left == 0) return;

    const Range segment = graph.edges(own.vertex);
    if (segment.size() > longest_whole_segment) {
      worker.once([&] {
        active[slot].excess = left;
        list_pieces(worker, slot, segment, edges.end);
      });
      return;
    }
    const Lowest lowest = lowest_label(worker, own.label, segment);
    worker.once([&] { relabel(worker, own.vertex, lowest, left); });
  }

  /// The first of a hub's two extra steps: each piece finds out what it could take.
  template <class Worker>
  SIM_FN void measure(Worker& worker, Index item, Range edges) const {
    HubPiece<Flow>& piece = pieces.items[item];
    const Label own = active[piece.active_slot].label;
    const Flow total =
        worker.reduce(edges, sim::Add{}, Flow{0}, [&](Index edge) { return room(own, edge); });
    const Lowest lowest = lowest_label(worker, own, edges);
    worker.once([&] {
      piece.room = total;
      piece.lowest = lowest;
    });
  }

  /// The second: each piece pushes what the pieces before it leave over.
  template <class Worker>
  SIM_FN void spread(Worker& worker, Index item, Range edges) const {
    const HubPiece<Flow>* const piece = pieces.items;
    const Range siblings = piece[item].siblings;
    const Active<Flow> own = active[piece[item].active_slot];
    const Flow placed = worker.reduce(Range{siblings.begin, item}, sim::Add{}, Flow{0},
                                      [&](Index earlier) { return piece[earlier].room; });
    if (placed >= own.excess) return;

    const Flow left = push_along(worker, own, edges, own.excess - placed);
    FrontierVertex<Flow>& hub = vertex[own.vertex];
    if (left == 0) {
      worker.once([&] { hub.reach = 0; });
    } else if (edges.end == own.edges.end) {
      const Lowest lowest = worker.reduce(siblings, sim::Min{}, ~Lowest{0},
                                          [&](Index sibling) { return piece[sibling].lowest; });
      worker.once([&] { relabel(worker, own.vertex, lowest, left); });
    } else if (item + 1 == siblings.end) {
      worker.once([&] {
        ++hub.reach;
        hub.current = edges.end;
        deliver(worker, own.vertex, left);
      });
    }
  }

  SIM_FN Flow room(Label own, Index edge) const {
    return label[graph.head(edge)] + 1 == own ? graph.residual[edge] : Flow{0};
  }

  /// Pushes up to `amount` through `edges`, and returns what is left.
  template <class Worker>
  SIM_FN Flow push_along(Worker& worker, const Active<Flow>& own, Range edges, Flow amount) const {
    const sim::Distribution<Flow> outcome = worker.distribute(
        edges, amount, [&](Index edge) { return room(own.label, edge); },
        [&](Index edge, Flow share) {
          // An atomic addition waits for earlier stores, so it goes first.
          if (graph.head(edge) != graph.terminals.sink) deliver(worker, graph.head(edge), share);
          graph.push(edge, share);
          worker.count(pushes, 1);
        });
    worker.once([&] {
      worker.count(edge_scans, sim::min(outcome.stop + 1, edges.end) - edges.begin);
      if (outcome.left == 0) vertex[own.vertex].current = outcome.stop;
    });
    return outcome.left;
  }

  template <class Worker>
  SIM_FN void deliver(Worker& worker, Index v, Flow amount) const {
    if (worker.fetch_add(vertex[v].excess, amount) == 0) worker.append(touched, v);
  }

  /// The label that `edges` allow a vertex once it has saturated its admissible edges.
  template <class Worker>
  SIM_FN Lowest lowest_label(Worker& worker, Label own, Range edges) const {
    worker.once([&] { worker.count(edge_scans, edges.size()); });
    return worker.reduce(edges, sim::Min{}, Lowest{graph.vertices} << 32U, [&](Index edge) {
      const Label other = label[graph.head(edge)];
      const bool residual = other == own + 1 || (other >= own && graph.residual[edge] > 0);
      return Lowest{residual ? other + 1 : graph.vertices} << 32U | edge;
    });
  }

  template <class Worker>
  SIM_FN void relabel(Worker& worker, Index v, Lowest lowest, Flow excess) const {
    FrontierVertex<Flow>& own = vertex[v];
    own.next_label = graph.label_or_dead(static_cast<Label>(lowest >> 32U), live);
    own.current = static_cast<Index>(lowest);
    ++own.relabels_since_search;
    worker.count(relabels, 1);
    worker.count(deaths, own.next_label == graph.vertices ? 1 : 0);
    deliver(worker, v, excess);
  }

  // Looking further each time keeps a hub's work in proportion to the edges it gets past. Once the
  // end is in sight, the whole segment is listed, because a relabel needs all of it.
  template <class Worker>
  SIM_FN void list_pieces(Worker& worker, Index slot, Range segment, Index from) const {
    const Count ahead = Count{longest_whole_segment}
                        << 3U * (vertex[active[slot].vertex].reach + 1U);
    const Pieces cut(ahead < segment.end - from ? Range{from, from + static_cast<Index>(ahead)}
                                                : segment);
    HubPiece<Flow>* const slots = worker.reserve(pieces, cut.count());
    const auto first = static_cast<Index>(slots - pieces.items);
    for (Index which = 0; which < cut.count(); ++which) {
      slots[which] = {0, 0, cut[which], slot, {first, first + cut.count()}};
    }
  }
};

}  // namespace pulsegraph::kernels::maxflow
