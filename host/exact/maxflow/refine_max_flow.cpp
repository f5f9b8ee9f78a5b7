// Each round rounds the residual capacities down, so the flow stays feasible. The cut that it finds
// bounds what can still flow, and that allows the next round a finer step. Usually the first cut is
// a minimum one, and the flow only has to be settled.
#include "host/exact/maxflow/refine_max_flow.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "host/exact/maxflow/cancel_cycles.hpp"
#include "host/exact/settle.hpp"
#include "host/exact/step.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::exact {
namespace {

/// If a cut shows the bound on the flow to be this many bits too high, as a huge capacity that
/// means "no limit" does, the round is repeated.
constexpr int wasted_bits = 8;
/// In the first round few capacities are near the bound, so their sums allow it more bits.
constexpr int first_round_bits = 58;

class MaxFlowRefinement {
 public:
  MaxFlowRefinement(const Network& network, Terminals terminals, Rounds& rounds, Reached& reached)
      : network_(network), terminals_(terminals), rounds_(rounds), reached_(reached) {}

  RefinedMaxFlow solve() && {
    for (Dyadic bound = first_bound();;) {
      MaxFlowSolution found = solve_rounded(bound);
      if (found.status == Status::unbounded)
        return {.unbounded_path = std::move(found.unbounded_path)};
      const std::vector<bool> source_side = members(found.source_side, network_.vertices);
      Dyadic capacity = capacity_of(network_, source_side);
      const bool is_first = value_.is_zero();
      if (is_first && capacity.times_two_to(wasted_bits) < bound) {
        bound = std::move(capacity);
        continue;
      }
      if (is_first) first_step_ = step_;
      apply(found);
      bound = capacity - value_;
      if (!bound.is_zero() && !settle_on(source_side)) continue;

      if (!is_first) cancel_cycles(network_, flow_);
      const bool keeps_cut = is_first && has_residual_edges_of(found.flow);
      return {std::move(capacity),
              flow_,
              keeps_cut ? std::move(found.source_side) : chosen_cut(),
              {},
              is_first ? 0 : first_step_};
    }
  }

 private:
  Dyadic first_bound() const {
    Dyadic leaving;
    Dyadic entering;
    for (std::size_t a = 0; a < network_.arcs.size(); ++a) {
      if (network_.arcs[a].tail == terminals_.source) leaving += network_.upper[a];
      if (network_.arcs[a].head == terminals_.sink) entering += network_.upper[a];
    }
    if (!leaving.is_infinite() || !entering.is_infinite()) return std::min(leaving, entering);
    Dyadic largest;
    for (std::size_t a = 0; a < network_.arcs.size(); ++a) {
      if (const Dyadic upper = network_.upper[a]; !upper.is_infinite() && upper > largest)
        largest = upper;
    }
    return largest.times_two_to(bits_in(network_.arcs.size()));
  }

  Dyadic room_above(std::size_t a) const { return network_.upper[a] - flow_[a]; }

  /// The network's own arcs, and then one backward for each that has had flow.
  template <class Round>
  FlowNetwork residual_network(Round round) const {
    FlowNetwork residual{network_.vertices, terminals_.source, terminals_.sink};
    residual.arcs.reserve(network_.arcs.size() + flow_.listed().size());
    sim::cpu::prefer_huge_pages(residual.arcs.data(), residual.arcs.capacity() * sizeof(Arc));
    for (std::size_t a = 0; a < network_.arcs.size(); ++a)
      residual.arcs.push_back({network_.arcs[a].tail, network_.arcs[a].head, round(room_above(a))});
    for (const std::size_t a : flow_.listed())
      residual.arcs.push_back({network_.arcs[a].head, network_.arcs[a].tail, round(flow_[a])});
    return residual;
  }

  /// At most `bound` can still flow, so any capacity above that is as good as another.
  MaxFlowSolution solve_rounded(const Dyadic& bound) {
    StepFinder finder(bound, value_.is_zero() ? first_round_bits : flow_bits(network_.arcs.size()));
    for (std::size_t a = 0; a < network_.arcs.size() && !finder.must_round(); ++a) {
      if (const Dyadic room = room_above(a); room <= bound) finder.add(room);
      if (flow_[a] <= bound) finder.add(flow_[a]);
    }
    finder.add(bound);
    step_ = finder.step();
    const Amount ample = steps_below(bound, step_) + 1;
    round_ = residual_network([&](const Dyadic& room) {
      if (room.is_infinite()) return infinite;
      return room > bound ? ample : steps_below(room, step_);
    });
    try {
      return rounds_.max_flow(round_);
    } catch (const sim::Stopped&) {
      const SolveProgress& progress = rounds_.last_reached();
      if (progress.lower) reached_.lower = value_ + step_ * Dyadic::of_total(*progress.lower);
      // Each capacity may have lost up to one step.
      if (progress.upper)
        reached_.upper = value_ + step_ * (Dyadic::of_total(*progress.upper) + round_.arcs.size());
      throw;
    }
  }

  void apply(const MaxFlowSolution& found) {
    const std::size_t arcs = network_.arcs.size();
    for (std::size_t index = 0; const std::size_t a : flow_.listed())
      flow_.set(a, flow_[a] - step_ * found.flow[arcs + index++]);
    for (std::size_t a = 0; a < arcs; ++a) {
      if (found.flow[a] != 0) flow_.set(a, flow_[a] + step_ * found.flow[a]);
    }
    value_ += step_ * Dyadic::of_total(found.value);
  }

  bool settle_on(const std::vector<bool>& source_side) {
    const Dyadic doubt = step_.times_two_to(bits_in(network_.arcs.size()));
    std::optional<Settled> settled = settle(network_, flow_, doubt, {}, source_side);
    if (settled) flow_ = std::move(settled->flow);
    return settled.has_value();
  }

  /// Whether the exact flow can rise on just those arcs where the first round's could, and fall
  /// too.
  bool has_residual_edges_of(const std::vector<Amount>& rounded) const {
    for (std::size_t a = 0; a < network_.arcs.size(); ++a) {
      const bool was_full = rounded[a] == round_.arcs[a].capacity;
      if (rounded[a] == 0 && !was_full) continue;
      if (was_full != (flow_[a] == network_.upper[a]) || (rounded[a] == 0) != flow_[a].is_zero())
        return false;
    }
    return true;
  }

  /// Nothing more can flow, so this solve only searches for the cut that the options ask for.
  std::vector<Vertex> chosen_cut() {
    return rounds_.max_flow(residual_network([](const Dyadic& room) { return room.sign(); }))
        .source_side;
  }

  const Network& network_;
  Terminals terminals_;
  Rounds& rounds_;
  Reached& reached_;
  Flow flow_{network_.arcs.size()};
  Dyadic value_;
  Dyadic first_step_;
  Dyadic step_;
  FlowNetwork round_;
};

}  // namespace

RefinedMaxFlow refine_max_flow(const Network& network, Rounds& rounds, Reached& reached) {
  return MaxFlowRefinement(network, network.terminals.value_or(Terminals{}), rounds, reached)
      .solve();
}

}  // namespace pulsegraph::exact
