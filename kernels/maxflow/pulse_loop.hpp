// The main loop of thesis section 3.4: pulses until no vertex is active, with a breadth-first
// search whenever the labels have had time to go stale.
#pragma once

#include <cstdint>

#include "kernels/maxflow/pulse.hpp"
#include "kernels/maxflow/search.hpp"
#include "kernels/maxflow/state.hpp"

namespace pulsegraph::kernels::maxflow {

struct PulseControl {
  /// A pulse takes seven routing cycles, and a search two for each level.
  static constexpr Count cycles_per_pulse = 7;
  static constexpr Count fewest_pulses_between_searches = 4;

  SearchProgress search;
  PulseReport report;
  Counters counters;
  Count pulses_since_search;
  Count relabels_since_search;
  /// False from the call for a search until the processors have its labels.
  bool pulsing;
  bool converged;

  SIM_FN void end_search() {
    search.add_to(counters);
    report = {search.reached, 0, 0, 0};
    pulses_since_search = 0;
    relabels_since_search = 0;
    pulsing = true;
  }

  /// Calls for a search if it is time. The last one finds the cut.
  SIM_FN void end_pulse(const Graph& graph) {
    ++counters.pulses;
    ++pulses_since_search;
    counters.edge_scans += graph.processors - graph.vertices;
    counters.relabels += report.relabels;
    relabels_since_search += report.relabels;
    converged = report.any_active == 0;
    report = {report.live - report.deaths, 0, 0, 0};

    // Searching sooner would spend more routing cycles on searches than on pulses.
    const bool affordable =
        pulses_since_search >= fewest_pulses_between_searches &&
        pulses_since_search * cycles_per_pulse >= search.level * sim::Meter::cycles_per_step;
    if (!converged && (!affordable || relabels_since_search == 0)) return;
    search = {};
    pulsing = false;
  }
};

/// A search, and one more step in which each edge processor fetches the labels of its two ends.
template <class Flow>
struct SearchAndBroadcast {
  Search<Flow> search;
  Label* tail_label;
  Label* head_label;
  PulseControl* control;

  SIM_FN bool finished() const { return control->pulsing; }
  SIM_FN Count work() const { return search.finished() ? search.graph.processors : search.work(); }

  template <class Team>
  SIM_FN void step(Team& team) const {
    if (!search.finished()) return search.step(team);
    team.for_each(search.graph.processors, [&](auto& /*worker*/, Index p) {
      tail_label[p] = search.label[search.graph.tail(p)];
      head_label[p] = search.label[search.graph.head(p)];
    });
  }

  SIM_FN void advance(const sim::Tally& tally) const {
    if (search.finished()) return control->end_search();
    search.advance(tally);
    if (search.finished() && control->converged) control->end_search();
  }
};

/// Those who want to look inside a pulse pass something else in place of this.
struct PlainPulse {
  template <class Machine, class Flow>
  void operator()(Machine& machine, const Processors<Flow>& at) const {
    pulse(machine, at);
  }
};

/// Turns the state's zero flow into a maximum preflow.
template <class Machine, class Flow, class Pulse>
Counters run_pulses(Machine& machine, const State<Machine, Flow>& state, Pulse issue_pulse) {
  const Residual<Flow> graph = state.graph();
  const std::size_t list_room = Search<Flow>::room_for_a_list(graph);
  const FieldOf<Machine, Range> lists(2 * list_room);
  const FieldOf<Machine, std::uint8_t> marks(graph.processors);
  const FieldOf<Machine, std::uint8_t> relabeled(graph.processors);
  const FieldOf<Machine, Label> tail_labels(graph.processors);
  const FieldOf<Machine, Label> head_labels(graph.processors);
  const FieldOf<Machine, Flow> amounts(graph.processors);
  const FieldOf<Machine, PulseControl> controls(1);

  PulseControl* const control = controls.data();
  std::uint8_t* const mark = marks.data();
  const Search<Flow> search{graph, state.label.data(), lists.data(), list_room, &control->search};
  const Processors<Flow> at{graph,
                            {mark, graph.processors},
                            state.excess.data(),
                            state.label.data(),
                            tail_labels.data(),
                            head_labels.data(),
                            relabeled.data(),
                            amounts.data(),
                            &control->report};

  machine.for_each(graph.processors, [=] SIM_FN(Index p) {
    mark[p] = static_cast<std::uint8_t>(graph.tail(p) % 2);
    if (p == 0) *control = {};
  });
  saturate_source(machine, state);

  machine.repeat_until([&] { issue_pulse(machine, at); },
                       [=] SIM_FN() {
                         control->end_pulse(graph);
                         return control->converged;
                       },
                       SearchAndBroadcast<Flow>{search, at.tail_label, at.head_label, control});
  return machine.read(&control->counters);
}

}  // namespace pulsegraph::kernels::maxflow
