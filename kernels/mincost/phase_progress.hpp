// Shows a driver which phase is running, and the cost of the feasible flow that each ends with.
#pragma once

#include "kernels/mincost/scaling.hpp"
#include "kernels/mincost/value_bounds.hpp"

namespace pulsegraph::kernels::mincost {

template <class Machine, class Word>
class PhaseProgress {
 public:
  PhaseProgress(const Problem<Word>& problem, State<Machine, Word>& state, Schedule schedule,
                const Hooks& hooks)
      : problem_(problem),
        state_(state),
        hooks_(hooks),
        flows_(hooks.progress == nullptr ? 0 : problem.arcs.size()) {
    begin_phases(hooks, schedule.phases());
  }

  void end_phase() const {
    const ScopedBounds bounds_shown(hooks_, [this] {
      state_.write_flows(flows_.data());
      const auto flow = on_host(flows_);
      const auto price = Machine::read(state_.graph().price, problem_.vertices);
      for (SumOf<Word>& vertex_price : price.span()) vertex_price *= problem_.sign();
      return bound_cost<Word>(problem_, {flow.data(), flow.size()}, price.span());
    });
    kernels::end_phase(hooks_);
  }

 private:
  static std::span<const Word> on_host(const sim::cpu::Field<Word>& flows) { return flows.span(); }

  template <class OnDevice>
  static sim::cpu::Field<Word> on_host(const OnDevice& flows) {
    return Machine::read(flows.data(), static_cast<Index>(flows.size()));
  }

  const Problem<Word>& problem_;
  State<Machine, Word>& state_;
  const Hooks& hooks_;
  /// Set aside at the start, since allocating would stall a GPU.
  FieldOf<Machine, Word> flows_;
};

}  // namespace pulsegraph::kernels::mincost
