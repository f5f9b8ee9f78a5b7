// The flow always keeps to its bounds and agrees with the prices, and only the supplies are not yet
// met. Each round sends the excesses, on a step that suits their size. Its bounds are rounded
// outward, and the flow is then cut back to the true ones, which leaves far smaller excesses.
#include "host/exact/mincost/refine_amounts.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "host/exact/mincost/refine_costs.hpp"
#include "host/exact/step.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::exact {
namespace {

/// A round treats room for 2^2 times the expected flow as no limit.
constexpr int unlimited_bits = 2;
/// If a cycle would fill such room, the expected flow grows by at least this many bits.
constexpr int least_growth_bits = 8;

/// Rounds over so many arcs in all take a few hundredths of a second.
constexpr std::size_t affordable_arc_rounds = std::size_t{1} << 18U;
/// An amount this many bits below the last bit of a float never shows in it.
constexpr int invisible_bits = 8;

class AmountRefinement {
 public:
  AmountRefinement(AmountTask task, Rounds& rounds)
      : task_(std::move(task)), network_(task_.network), rounds_(rounds) {}

  RefinedFlow solve() && {
    survey_excesses();
    Dyadic doubt = task_.noise.largest_dust();
    for (std::size_t rounds = 1;; ++rounds) {
      if (!send_excesses()) return {.infeasible_cut = std::move(cut_)};
      task_.warm_start.reset();
      if (rounds == 1) doubt += step_.times_two_to(size_bits_);
      survey_excesses();
      const bool is_done = total_excess_.is_zero();
      std::optional<Settled> settled;
      if (!is_done || task_.noise.is_present())
        settled = settle(task_.given, flow_, doubt, task_.noise, task_.source_side);
      if (!settled && is_done) settled = {std::move(flow_), network_.supply};
      if (!settled && may_leave_tails(rounds)) settled = {std::move(flow_), supplies_met()};
      if (settled) return {std::move(settled), std::move(task_.price)};
    }
  }

 private:
  void survey_excesses() {
    excess_ = excesses(network_, flow_);
    total_excess_ = 0;
    for (const Dyadic& excess : excess_) {
      if (excess > 0) total_excess_ += excess;
    }
  }

  bool may_leave_tails(std::size_t rounds) const {
    const std::size_t arcs = network_.arcs.size();
    if (!task_.noise.totals_differ() || !are_tails_costly(rounds * arcs)) return false;
    Dyadic cost;
    for (const std::size_t a : flow_.listed()) cost += network_.cost[a] * flow_[a];
    double dearest = 0;
    for (std::size_t a = 0; a < arcs; ++a)
      dearest = std::max(dearest, std::abs(network_.cost.approximate(a)));
    return are_tails_invisible(task_.noise, total_excess_,
                               Dyadic::of_double(dearest) * network_.vertices, cost);
  }

  Column supplies_met() const {
    return Column::of(network_.vertices,
                      [&](std::size_t v) { return network_.supply[v] - excess_[v]; });
  }

  Dyadic room_above(std::size_t a) const { return network_.upper[a] - flow_[a]; }
  Dyadic room_below(std::size_t a) const { return flow_[a] - network_.lower[a]; }

  /// One round. Returns false if it finds a cut that makes the network infeasible.
  bool send_excesses() {
    // A capacity far above all excesses usually just means "no limit". Without that limit, no cycle
    // that gains nothing can fill up and drown the flow that matters.
    Dyadic expected_flow = total_excess_.is_zero() ? smallest_room() : total_excess_;
    for (bool has_hub = false;;) {
      choose_step(expected_flow);
      std::vector<Dyadic> price = task_.price;
      const MinCostSolution found = solve_rounded(has_hub, price);
      if (found.status == Status::optimal) {
        price.resize(network_.vertices);
        task_.price = std::move(price);
        apply(found.flow);
        return true;
      }
      if (found.status == Status::unbounded) {
        expected_flow = std::max(expected_flow.times_two_to(least_growth_bits),
                                 room_along(found.unbounded_arcs));
        continue;
      }
      cut_ = found.cut;
      std::erase(cut_, network_.vertices);
      if (has_hub || shortage_of(network_, members(cut_, network_.vertices)) > 0) return false;
      has_hub = true;
    }
  }

  Dyadic smallest_room() const {
    Dyadic smallest = Dyadic::infinity();
    for (std::size_t a = 0; a < network_.arcs.size(); ++a) {
      if (Dyadic room = room_above(a); room > 0 && room < smallest) smallest = std::move(room);
    }
    return smallest.is_infinite() ? 1 : smallest;
  }

  Dyadic room_along(const std::vector<std::size_t>& cycle) const {
    const std::size_t arcs = network_.arcs.size();
    Dyadic room = Dyadic::infinity();
    for (const std::size_t a : cycle)
      room = std::min(room, a < arcs ? room_above(a) : room_below(backward_[a - arcs]));
    return room;
  }

  bool is_unlimited(const Dyadic& room) const {
    return !room.is_zero() && room.top_bit() > unlimited_bit_;
  }

  /// Arcs that are not listed have no flow, so they may share their room.
  void choose_step(const Dyadic& expected_flow) {
    unlimited_bit_ = expected_flow.top_bit() + unlimited_bits;
    StepFinder finder(expected_flow, flow_bits(network_.arcs.size() + network_.vertices));
    const auto add = [&](const Dyadic& amount) {
      if (!finder.must_round() && !is_unlimited(amount)) finder.add(amount);
    };
    for (const Dyadic& excess : excess_) add(excess);
    for (const std::size_t a : flow_.listed()) {
      add(room_above(a));
      add(room_below(a));
    }
    const bool are_integers = network_.upper.kind() == Column::Kind::integers;
    for (std::size_t a = 0; a < network_.upper.distinct_size(); ++a) {
      if (finder.must_round() || (are_integers && finder.divides_all_integers())) break;
      add(network_.upper[a]);
    }
    step_ = finder.step();
  }

  Amount rounded(const Dyadic& room) const {
    return is_unlimited(room) ? infinite : steps_above(room, step_);
  }

  /// The network's own arcs come first, and then one backward for each that can give flow back.
  CostNetwork rounded_arcs() {
    CostNetwork round{network_.vertices};
    backward_.clear();
    for (const std::uint32_t a : flow_.listed()) {
      if (room_below(a) > 0) backward_.push_back(a);
    }
    round.arcs.reserve(network_.arcs.size() + backward_.size());
    sim::cpu::prefer_huge_pages(round.arcs.data(), round.arcs.capacity() * sizeof(CostArc));
    const bool need_no_rounding = step_ == 1 && network_.upper.kind() == Column::Kind::integers;
    const Amount most_limited = steps_above(Dyadic::power_of_two(unlimited_bit_), 1) - 1;
    Amount upper = 0;
    for (std::size_t a = 0; a < network_.arcs.size(); ++a) {
      if (need_no_rounding) {
        upper = network_.upper.stored<Amount>(a);
        if (upper > most_limited) upper = infinite;
      } else if (a < network_.upper.distinct_size()) {
        upper = rounded(network_.upper[a]);
      }
      round.arcs.push_back({network_.arcs[a].tail, network_.arcs[a].head, 0, upper});
    }
    for (const std::size_t a : flow_.listed()) round.arcs[a].upper = rounded(room_above(a));
    for (const std::size_t a : backward_)
      round.arcs.push_back(
          {network_.arcs[a].head, network_.arcs[a].tail, 0, rounded(room_below(a))});
    return round;
  }

  /// Rounding the running sum keeps the total at 0, but may make a feasible network infeasible.
  void round_excesses(CostNetwork& round) const {
    Dyadic sum;
    Amount sent = 0;
    for (const Dyadic& excess : excess_) {
      sum += excess;
      round.supply.push_back(steps_below(sum, step_) - sent);
      sent += round.supply.back();
    }
  }

  /// With a hub, which may give each vertex the step that rounding down took, that cannot happen.
  void round_excesses_with_hub(CostNetwork& round) const {
    const Vertex hub = round.vertices++;
    round.supply.resize(round.vertices);
    for (Vertex v = 0; v < hub; ++v) {
      round.supply[v] = steps_below(excess_[v], step_);
      round.supply[hub] -= round.supply[v];
      if (step_ * round.supply[v] != excess_[v]) round.arcs.push_back({hub, v, 0, 1});
    }
  }

  MinCostSolution solve_rounded(bool has_hub, std::vector<Dyadic>& price) {
    CostNetwork round = rounded_arcs();
    has_hub ? round_excesses_with_hub(round) : round_excesses(round);
    price.resize(round.vertices);

    Column cost = network_.cost;
    if (round.arcs.size() > cost.size()) {
      std::vector<Dyadic> all = cost.to_vector();
      for (const std::size_t a : backward_) all.push_back(-cost[a]);
      // The hub's arcs have the reduced cost 0.
      while (all.size() < round.arcs.size()) all.push_back(-price[round.arcs[all.size()].head]);
      cost = Column(std::move(all));
    }
    if (!task_.warm_start || has_hub) return refine_costs(round, cost, price, {}, {}, rounds_);

    std::vector<Amount> warm_flow(round.arcs.size());
    const Dyadic half_step = step_.times_two_to(-1);
    for (std::size_t a = 0; a < network_.arcs.size(); ++a)
      warm_flow[a] = steps_below(task_.warm_start->flow[a] - flow_[a] + half_step, step_);
    for (std::size_t index = 0; index < backward_.size(); ++index)
      warm_flow[network_.arcs.size() + index] = -warm_flow[backward_[index]];
    return refine_costs(round, cost, price, std::move(warm_flow), task_.warm_start->price, rounds_);
  }

  void apply(std::vector<Amount> change) {
    const std::size_t arcs = network_.arcs.size();
    for (std::size_t index = 0; index < backward_.size(); ++index)
      change[backward_[index]] -= change[arcs + index];
    for (std::size_t a = 0; a < arcs; ++a) {
      if (change[a] == 0) continue;
      flow_.set(a, std::clamp(flow_[a] + step_ * change[a], network_.lower[a], network_.upper[a]));
    }
  }

  AmountTask task_;
  const Network& network_;
  Rounds& rounds_;
  int size_bits_ = bits_in(network_.arcs.size() + network_.vertices);
  Flow flow_ = least_flow(network_);
  std::vector<Dyadic> excess_;
  Dyadic total_excess_;
  std::vector<Vertex> cut_;
  /// These three are of the round under way.
  Dyadic step_;
  int unlimited_bit_ = 0;
  std::vector<std::uint32_t> backward_;
};

}  // namespace

RefinedFlow refine_amounts(AmountTask task, Rounds& rounds) {
  return AmountRefinement(std::move(task), rounds).solve();
}

bool are_tails_costly(std::size_t arc_rounds) { return arc_rounds >= affordable_arc_rounds; }

bool are_tails_invisible(const Noise& noise, const Dyadic& tails, const Dyadic& dearest_path,
                         const Dyadic& cost) {
  return noise.totals_differ() && tails.times_two_to(invisible_bits) <= noise.largest_dust() &&
         (tails * dearest_path).times_two_to(Column::double_precision + invisible_bits) <=
             abs(cost);
}

Dyadic shortage_of(const Network& network, const std::vector<bool>& inside) {
  const Dyadic capacity = capacity_of(network, inside);
  if (capacity.is_infinite()) return 0;
  Dyadic supply;
  for (Vertex v = 0; v < network.vertices; ++v) {
    if (inside[v]) supply += network.supply[v];
  }
  return supply - capacity;
}

Flow least_flow(const Network& network) {
  Flow flow(network.arcs.size());
  if (network.lower.distinct_size() == 1 && network.lower[0].is_zero()) return flow;
  for (std::size_t a = 0; a < network.arcs.size(); ++a) {
    const Dyadic lower = network.lower[a];
    if (!lower.is_zero()) flow.set(a, std::clamp(Dyadic(), lower, network.upper[a]));
  }
  return flow;
}

}  // namespace pulsegraph::exact
