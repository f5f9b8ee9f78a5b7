// The work-efficient pulse that thesis section 3.3 mentions: only active vertices take part. The
// whole solve is one program (sim/program.hpp):
//
//   search -> gather -> discharge -> [measure -> spread] -> settle -> discharge -> ...
//
// A vertex that keeps being relabeled is probably cut off from the sink, and would trade excess
// with its neighbours until their labels reached n. It is parked instead, and the next search
// either proves it dead or wakes it. The solve ends when a search wakes nobody.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/maxflow/discharge.hpp"
#include "kernels/maxflow/search.hpp"
#include "kernels/maxflow/state.hpp"

namespace pulsegraph::kernels::maxflow {

enum class FrontierStep : std::uint8_t { search, gather, discharge, measure, spread, settle, done };

/// Decides, from counted work alone, when to search and how soon to park a vertex.
struct SearchSchedule {
  static constexpr Index least_patience = 8;
  static constexpr Index most_patience = 1U << 15U;

  Count budget;
  Count spent;
  /// The relabels between two searches after which a vertex is parked.
  Index patience;

  SIM_FN bool due() const { return spent >= budget; }

  SIM_FN void after_search(const SearchProgress& search, Index vertices) {
    // Running out of active vertices long before the budget means that parking came too soon.
    if (budget > 0 && spent < budget / 4) patience = sim::min(2 * patience, most_patience);
    if (due()) patience = sim::max(patience / 2, least_patience);
    budget = search.edge_scans + vertices + search.level * round_cost;
    spent = 0;
  }
};

struct FrontierControl {
  FrontierStep step;
  Index active;
  Index touched;
  Index pieces;
  Index live;
  Index deaths;
  /// The edges that the active vertices will try first.
  Count active_edges;
  SearchProgress search;
  SearchSchedule schedule;
  Counters counters;
};

template <class Flow>
struct Frontier {
  using Step = FrontierStep;
  enum Counter : std::uint8_t { active_edges };

  Search<Flow> search;
  FrontierVertex<Flow>* vertex;
  Active<Flow>* active;
  Index* touched;
  HubPiece<Flow>* pieces;
  FrontierControl* control;

  SIM_FN bool finished() const { return control->step == Step::done; }

  SIM_FN Count work() const {
    switch (control->step) {
      case Step::search: return search.work();
      case Step::gather: return search.graph.vertices;
      case Step::discharge: return control->active + control->active_edges;
      case Step::settle: return Count{control->touched} * search.graph.mean_segment();
      default: return Count{control->pieces} * longest_whole_segment;
    }
  }

  template <class Team>
  SIM_FN void step(Team& team) const {
    const Discharge<Flow> pulse{search.graph,
                                search.label,
                                vertex,
                                active,
                                {touched, &control->touched},
                                {pieces, &control->pieces},
                                control->live};
    const auto piece_edges = [&](Index item) { return pieces[item].edges; };
    switch (control->step) {
      case Step::search: return search.step(team);
      case Step::gather:
        return team.for_each(search.graph.vertices,
                             [&](auto& worker, Index v) { gather(worker, v); });
      case Step::discharge:
        return team.for_each_range(
            control->active, [&](Index slot) { return pulse.first_piece(slot); },
            [&](auto& worker, Index slot, Range edges) { pulse.discharge(worker, slot, edges); },
            [&](Index slot, sim::Ahead ahead) { pulse.prepare(slot, ahead); });
      case Step::measure:
        return team.for_each_range(
            control->pieces, piece_edges,
            [&](auto& worker, Index item, Range edges) { pulse.measure(worker, item, edges); });
      case Step::spread:
        return team.for_each_range(
            control->pieces, piece_edges,
            [&](auto& worker, Index item, Range edges) { pulse.spread(worker, item, edges); });
      default:
        return team.for_each(
            control->touched, [&](auto& worker, Index item) { settle(worker, touched[item]); },
            [&](Index item, sim::Ahead ahead) {
              if (ahead == sim::Ahead::far) prepare_to_settle(touched[item]);
            });
    }
  }

  SIM_FN void advance(const sim::Tally& tally) const {
    FrontierControl& now = *control;
    switch (now.step) {
      case Step::search:
        search.advance(tally);
        if (search.finished()) end_search();
        return;
      case Step::gather:
        now.active_edges = tally.count[active_edges];
        now.step = now.active > 0 ? Step::discharge : Step::done;
        return;
      case Step::discharge:
        count(tally);
        now.step = now.pieces > 0 ? Step::measure : end_pulse();
        return;
      case Step::measure:
        count(tally);
        now.step = Step::spread;
        return;
      case Step::spread:
        count(tally);
        now.step = end_pulse();
        return;
      default:
        now.active_edges = tally.count[active_edges];
        now.touched = 0;
        now.step = now.active > 0 ? Step::discharge : begin_search();
    }
  }

  /// Starts a vertex afresh after a search.
  template <class Worker>
  SIM_FN void gather(Worker& worker, Index v) const {
    const Label label = search.label[v];
    if (label == search.graph.vertices || v == search.graph.terminals.sink) return;
    vertex[v] = {vertex[v].excess, search.graph.edges(v).begin, label, 0, 0};
    if (vertex[v].excess > 0) activate(worker, v);
  }

  SIM_FN void prepare_to_settle(Index v) const {
    sim::prefetch(vertex[v]);
    sim::prefetch(search.label[v]);
    sim::prefetch(search.graph.address[v + 1]);
  }

  /// Ends the pulse for a vertex that has excess: its new label takes effect.
  template <class Worker>
  SIM_FN void settle(Worker& worker, Index v) const {
    const FrontierVertex<Flow>& own = vertex[v];
    if (search.label[v] != own.next_label) search.label[v] = own.next_label;
    const bool parked = own.relabels_since_search >= control->schedule.patience;
    if (own.next_label < search.graph.vertices && !parked) activate(worker, v);
  }

  template <class Worker>
  SIM_FN void activate(Worker& worker, Index v) const {
    FrontierVertex<Flow>& own = vertex[v];
    const Range edges{own.current, search.graph.edges(v).end};
    worker.append(sim::List<Active<Flow>>{active, &control->active},
                  Active<Flow>{own.excess, v, own.next_label, edges});
    worker.count(active_edges, sim::min(edges.size(), longest_whole_segment));
    own.excess = 0;
  }

  SIM_FN void count(const sim::Tally& tally) const {
    using Pulse = Discharge<Flow>;
    control->counters.pushes += tally.count[Pulse::pushes];
    control->counters.relabels += tally.count[Pulse::relabels];
    control->counters.edge_scans += tally.count[Pulse::edge_scans];
    control->schedule.spent += tally.count[Pulse::edge_scans];
    control->deaths += static_cast<Index>(tally.count[Pulse::deaths]);
  }

  SIM_FN Step end_pulse() const {
    FrontierControl& now = *control;
    ++now.counters.pulses;
    now.schedule.spent += round_cost;
    now.live -= now.deaths;
    now.deaths = now.active = now.pieces = 0;
    // A search replaces the labels and lists, so there is nothing to settle before one.
    return now.schedule.due() ? begin_search() : Step::settle;
  }

  SIM_FN Step begin_search() const {
    control->touched = 0;
    search.restart();
    return Step::search;
  }

  SIM_FN void end_search() const {
    FrontierControl& now = *control;
    now.search.add_to(now.counters);
    now.schedule.after_search(now.search, search.graph.vertices);
    now.live = now.search.reached;
    now.step = Step::gather;
  }
};

/// Turns the state's zero flow into a maximum preflow. The machine runs adapt(the program).
template <class Machine, class Flow, class Adapt>
Counters run_frontier(Machine& machine, const State<Machine, Flow>& state, Adapt adapt) {
  const Residual<Flow> graph = state.graph();
  const std::size_t list_room = Search<Flow>::room_for_a_list(graph);
  const FieldOf<Machine, Range> lists(2 * list_room);
  const FieldOf<Machine, FrontierVertex<Flow>> vertices(graph.vertices);
  const FieldOf<Machine, Active<Flow>> active(graph.vertices);
  const FieldOf<Machine, Index> touched(graph.vertices);
  const FieldOf<Machine, HubPiece<Flow>> pieces(hub_pieces_bound(graph));
  const FieldOf<Machine, FrontierControl> controls(1);

  FrontierControl* const control = controls.data();
  FrontierVertex<Flow>* const vertex = vertices.data();
  Flow* const excess = state.excess.data();
  const Search<Flow> search{graph, state.label.data(), lists.data(), list_room, &control->search};

  saturate_source(machine, state);
  machine.for_each(graph.vertices, [=] SIM_FN(Index v) {
    vertex[v].excess = excess[v];
    if (v == 0) *control = {};
  });
  machine.run(
      adapt(Frontier<Flow>{search, vertex, active.data(), touched.data(), pieces.data(), control}));
  machine.for_each(graph.vertices, [=] SIM_FN(Index v) { excess[v] = vertex[v].excess; });
  return machine.read(&control->counters);
}

}  // namespace pulsegraph::kernels::maxflow
