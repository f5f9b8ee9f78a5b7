#include "host/exact/mincost/round_costs.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "host/exact/step.hpp"

namespace pulsegraph::exact {
namespace {

/// So many bits for the cost of a whole path let the solvers keep their prices in 64. More would
/// only add phases of scaling, since the prices are made exact afterwards.
constexpr int path_cost_bits = 50;
/// A cost this many bits above the cheap ones is probably a "big M" that is not meant to be paid.
constexpr int big_m_bits = 24;
/// In the first round such a cost is lowered to this many bits above the dearest ordinary one.
constexpr int lowered_big_m_bits = 8;

/// In steps. An estimate as good as this rounds to the right whole number, if there is one.
constexpr double most_estimate_error = 0.25;
/// A cost within this share of the largest from a decimal counts as that decimal at first.
constexpr double decimal_noise = 0x1p-46;
/// With more steps than so many bits count, a cost could be that near by chance.
constexpr int most_decimal_bits = 32;
/// A cost may move by this many steps to agree with the prices of a warm start.
constexpr int warm_cost_steps = 2;

/// The size of a reduced cost that only a few others are below, or 0.
Dyadic cheap_cost(const ReducedCosts& reduced) {
  constexpr std::size_t samples = 1024;
  constexpr std::size_t few_in = 16;
  std::vector<Dyadic> sizes;
  for (std::size_t a = 0; a < reduced.size(); a += reduced.size() / samples | 1U) {
    if (const Dyadic cost = reduced[a]; !cost.is_zero()) sizes.push_back(abs(cost));
  }
  if (sizes.empty()) return 0;
  const auto cheap = sizes.begin() + static_cast<std::ptrdiff_t>(sizes.size() / few_in);
  std::ranges::nth_element(sizes, cheap);
  return *cheap;
}

/// About the largest size of a reduced cost, with a big M counted as lowered.
Dyadic largest_kept_cost(const ReducedCosts& reduced) {
  const Dyadic cheap = cheap_cost(reduced);
  const Dyadic big_m = cheap.is_zero() ? Dyadic::infinity() : cheap.times_two_to(big_m_bits);
  const double rough_big_m = big_m.approximate();
  Dyadic largest = cheap;
  double rough_largest = 0;
  bool has_big_m = false;
  for (std::size_t a = 0; a < reduced.size(); ++a) {
    const auto [value, error] = reduced.estimate(a);
    const bool is_big_m = std::abs(value) - error > rough_big_m;
    has_big_m = has_big_m || is_big_m;
    if (is_big_m || std::abs(value) + error <= rough_largest) continue;
    const Dyadic size = abs(reduced[a]);
    has_big_m = has_big_m || size > big_m;
    if (size <= big_m) largest = std::max(largest, size);
    rough_largest = largest.is_zero() ? 0 : Dyadic::power_of_two(largest.top_bit()).approximate();
    if (std::isinf(rough_largest)) rough_largest = 0;
  }
  return largest.times_two_to(has_big_m ? lowered_big_m_bits : 0);
}

/// Floats such as sums of money are multiples of a power of ten but for their last bits. On that
/// step the first round is quicker, and leaves only the ties among them in doubt.
std::optional<CostStep> decimal_step(const ReducedCosts& reduced, double largest, int bits) {
  const double most_steps_per_unit = std::ldexp(1, std::min(bits, most_decimal_bits)) / largest;
  if (!std::isnormal(most_steps_per_unit)) return std::nullopt;
  const double tolerance = largest * decimal_noise;
  double steps_per_unit = 1;
  for (std::size_t a = 0; a < reduced.size(); ++a) {
    const auto [value, error] = reduced.estimate(a);
    if (std::abs(value) - error > 2 * largest) continue;
    if (!(error < tolerance)) return std::nullopt;
    while (std::abs(value - std::rint(value * steps_per_unit) / steps_per_unit) > tolerance) {
      steps_per_unit *= 10;
      if (steps_per_unit > most_steps_per_unit) return std::nullopt;
    }
  }
  if (steps_per_unit > most_steps_per_unit || largest * steps_per_unit < 1) return std::nullopt;
  return CostStep{Dyadic::of_double(1 / steps_per_unit), Dyadic::of_double(4 * tolerance),
                  static_cast<Amount>(2 * largest * steps_per_unit) - 1};
}

/// To the nearest step where doubles can tell it, so that an exact multiple stays one.
Amount cost_in_steps(const ReducedCosts& reduced, std::size_t a, const CostStep& first,
                     double steps_per_unit) {
  const auto [value, error] = reduced.estimate(a);
  const double steps = value * steps_per_unit;
  const bool is_far_beyond =
      std::abs(value) > 2 * error && std::abs(steps) > 4 * static_cast<double>(first.limit);
  const bool can_tell = error * steps_per_unit < most_estimate_error || is_far_beyond;
  if (!can_tell || !std::isnormal(steps_per_unit)) return steps_above(reduced[a], first.step);
  constexpr auto most = static_cast<double>(most_steps);
  return static_cast<Amount>(std::clamp(steps + std::copysign(0.5, steps), -most, most));
}

}  // namespace

int cost_bits(Vertex vertices) {
  return std::max(path_cost_bits - bits_in(vertices), bits_in(vertices) + least_gain_bits);
}

CostStep first_cost_step(const ReducedCosts& reduced, Vertex vertices) {
  const Dyadic largest = largest_kept_cost(reduced);
  const int bits = cost_bits(vertices);
  const Amount limit = Amount{1} << bits;
  StepFinder finder(largest, bits);
  for (std::size_t a = 0; a < reduced.size() && !finder.must_round(); ++a) finder.add(reduced[a]);
  if (!finder.must_round()) return {finder.step(), 0, limit};
  const std::optional<CostStep> decimal = decimal_step(reduced, largest.approximate(), bits);
  return decimal.value_or(CostStep{finder.step(), finder.step() * (warm_cost_steps + 1), limit});
}

std::vector<std::uint32_t> round_costs(const ReducedCosts& reduced, const CostStep& first,
                                       const std::vector<Total>& warm_price,
                                       std::vector<CostArc>& arcs) {
  const double steps_per_unit = 1 / first.step.approximate();
  const bool follows_prices = !warm_price.empty() && first.error > first.step;
  std::vector<std::uint32_t> lowered;
  for (std::uint32_t a = 0; a < arcs.size(); ++a) {
    CostArc& arc = arcs[a];
    arc.cost = cost_in_steps(reduced, a, first, steps_per_unit);
    if (std::abs(arc.cost) > first.limit) {
      arc.cost = std::clamp(arc.cost, -first.limit, first.limit);
      lowered.push_back(a);
    } else if (follows_prices) {
      // An arc whose reduced cost was 0 must not lose that to the rounding of three numbers.
      const Total drop = warm_price[arc.tail] - warm_price[arc.head];
      const bool is_tight = numbers::magnitude_of(drop - arc.cost) <= warm_cost_steps;
      if (is_tight && (drop >= 0 || arc.upper != infinite)) arc.cost = static_cast<Amount>(drop);
    }
  }
  return lowered;
}

}  // namespace pulsegraph::exact
