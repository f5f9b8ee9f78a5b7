#include "host/mincost/bounds.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <utility>

namespace pulsegraph::mincost {
namespace {

namespace kernel = kernels::mincost;

static_assert(sizeof(CostArc) == sizeof(kernel::InputArc) &&
              offsetof(CostArc, lower) == offsetof(kernel::InputArc, lower) &&
              offsetof(CostArc, upper) == offsetof(kernel::InputArc, upper) &&
              offsetof(CostArc, cost) == offsetof(kernel::InputArc, cost));

}  // namespace

ExcessSurvey ExcessSurvey::of(std::span<const Total> excesses) {
  // With more deficits than this for each excess, the problem is solved in its mirror image.
  constexpr std::int64_t deficits_per_excess = 2;
  ExcessSurvey found;
  for (const Total excess : excesses) {
    found.total_excess += std::max<Total>(excess, 0);
    found.deficits_to_spare += excess < 0 ? 1 : 0;
    found.deficits_to_spare -= excess > 0 ? deficits_per_excess : 0;
  }
  return found;
}

void ExcessSurvey::add(const ExcessSurvey& other) {
  total_excess += other.total_excess;
  deficits_to_spare += other.deficits_to_spare;
}

ArcSurvey ArcSurvey::of(std::span<const CostArc> list) {
  ArcSurvey found{list.size()};
  for (const CostArc& arc : list) {
    if (arc.lower != 0 || arc.tail == arc.head) found.is_plain = false;
    found.largest_cost = std::max(found.largest_cost, std::abs(arc.cost));
    if (arc.upper == infinite) {
      found.has_infinite_arc = true;
      if (arc.cost < 0) found.has_negative_infinite_arc = true;
      continue;
    }
    const std::uint64_t span =
        static_cast<std::uint64_t>(arc.upper) - static_cast<std::uint64_t>(arc.lower);
    found.widest = std::max(found.widest, span);
    found.all_finite += span;
    found.negative_finite += arc.cost < 0 ? span : 0;
  }
  return found;
}

void ArcSurvey::add(const ArcSurvey& other) {
  arcs += other.arcs;
  all_finite += other.all_finite;
  negative_finite += other.negative_finite;
  widest = std::max(widest, other.widest);
  largest_cost = std::max(largest_cost, other.largest_cost);
  has_infinite_arc |= other.has_infinite_arc;
  has_negative_infinite_arc |= other.has_negative_infinite_arc;
  is_plain &= other.is_plain;
}

// Some optimal flow consists of paths from excess to deficit, and of negative cycles. Each of those
// has a finite arc, if the cost is bounded, and a negative one. That limits what an arc must carry.
// With a ceiling above that, no optimal prices call for more, so they hold for the true bounds too.
Total ArcSurvey::ceiling(Total total_excess) const {
  const Total enough =
      total_excess + (has_negative_infinite_arc ? all_finite : negative_finite) + 1;
  return has_infinite_arc ? enough : std::min(enough, Total{widest});
}

CostBounds::CostBounds(const CostNetwork& network, Total flow_value,
                       const MinCostSolution* warm_start)
    : network_(network),
      warm_start_(warm_start),
      survey_(ArcSurvey::of(network.arcs)),
      excess_(network.vertices) {
  std::ranges::copy(network.supply, excess_.begin());
  if (network.terminals) {
    excess_[network.terminals->source] = flow_value;
    excess_[network.terminals->sink] = -flow_value;
  }
  if (!survey_.is_plain) {
    for (const CostArc& arc : network.arcs) {
      excess_[arc.tail] -= arc.lower;
      excess_[arc.head] += arc.lower;
    }
  }
  excesses_ = ExcessSurvey::of(excess_);
  ceiling_ = survey_.ceiling(excesses_.total_excess);
  if (warm_start == nullptr) {
    if (survey_.is_plain && !network.terminals && !network.supply.empty())
      excess_ = std::vector<Total>();
    return;
  }
  take_warm_start();
  excesses_ = ExcessSurvey::of(excess_);
}

CostBounds::CostBounds(const CostNetwork& part, std::vector<Total> excess, const ArcSurvey& arcs,
                       const ExcessSurvey& excesses)
    : network_(part),
      warm_start_(nullptr),
      survey_(arcs),
      excess_(std::move(excess)),
      excesses_(excesses),
      ceiling_(arcs.ceiling(excesses.total_excess)) {}

Total CostBounds::warm_flow(std::size_t index) const {
  const Amount flow = warm_start_->flow[index];
  if (flow == 0 && survey_.is_plain) return 0;
  const CostArc& arc = network_.arcs[index];
  if (flow <= arc.lower || arc.tail == arc.head) return 0;
  return std::min(Total{arc.upper == infinite ? flow : std::min(flow, arc.upper)} - arc.lower,
                  ceiling_);
}

void CostBounds::take_warm_start() {
  for (std::size_t index = 0; index < network_.arcs.size(); ++index) {
    if (const Total flow = warm_flow(index); flow > 0) {
      excess_[network_.arcs[index].tail] -= flow;
      excess_[network_.arcs[index].head] += flow;
    }
  }
  // A difference of prices beyond the cost of the dearest path tells nothing more, so it is capped.
  const auto dearest_path = static_cast<sim::Wide>(Total{survey_.largest_cost} * network_.vertices);
  const auto lowest = static_cast<sim::Wide>(std::ranges::min(warm_start_->price));
  for (const Total price : warm_start_->price) {
    price_.push_back(
        static_cast<Total>(std::min(static_cast<sim::Wide>(price) - lowest, dearest_path)));
  }
  highest_price_ = std::ranges::max(price_);
}

bool CostBounds::is_far_from_warm() const {
  constexpr std::size_t samples = 4096;
  // A warm start is not far off if no more than this many sampled arcs contradict its prices.
  constexpr std::size_t few = 16;
  // An optimum rests on about one arc for each vertex, so the limit is a share of the vertices.
  constexpr Vertex fewest_vertices_per_wrong_arc = 3;
  const std::size_t stride = network_.arcs.size() / samples | 1U;
  std::size_t wrong = 0;
  for (std::size_t index = 0; index < network_.arcs.size(); index += stride) {
    const CostArc& arc = network_.arcs[index];
    const Total reduced_cost = arc.cost - price_[arc.tail] + price_[arc.head];
    const Total flow = Total{arc.lower} + warm_flow(index);
    const bool may_rise = arc.upper == infinite || flow < arc.upper;
    const bool may_fall = flow > arc.lower;
    if ((reduced_cost < 0 && may_rise) || (reduced_cost > 0 && may_fall)) ++wrong;
  }
  return wrong > few && wrong * stride > network_.vertices / fewest_vertices_per_wrong_arc;
}

template <class Word>
bool CostBounds::fits() const {
  constexpr Total word_limit = (Total{1} << std::min<std::size_t>(8 * sizeof(Word) - 1, 126)) - 1;
  constexpr Total sum_limit = kernel::price_limit<kernel::SumOf<Word>>;
  const Total largest_unscaled = sum_limit >> kernel::scale_bits(network_.vertices);
  const Total largest_cost = survey_.largest_cost;
  const bool words_fit = std::max({ceiling_, excesses_.total_excess, largest_cost}) < word_limit;
  // The simplex method's prices span several times the dearest path.
  const bool prices_fit =
      2 * (largest_cost + 1) <= largest_unscaled && highest_price_ <= largest_unscaled;
  if (!words_fit || !prices_fit) return false;

  // An excess must still fit if every arc brings it as much as the ceiling.
  const Total room_for_inflow = 4 * sum_limit - excesses_.total_excess;
  return ceiling_ < room_for_inflow / static_cast<Total>(survey_.arcs + 1);
}

template <class Word>
kernel::Problem<Word> CostBounds::problem() const {
  return {network_.vertices,
          {reinterpret_cast<const kernel::InputArc*>(network_.arcs.data()), network_.arcs.size()},
          static_cast<Word>(ceiling_),
          static_cast<Word>(survey_.largest_cost),
          excesses_.deficits_to_spare > 0};
}

template <class Word>
kernel::Pseudoflow<Word> CostBounds::start() const {
  using Sum = kernel::SumOf<Word>;
  using sim::cpu::Field;
  // A part of a network has excesses for its own vertices only.
  const std::size_t vertices = excess_.empty() ? network_.supply.size() : excess_.size();
  kernel::Pseudoflow<Word> start{Field<Word>::zeroed(network_.arcs.size()), Field<Sum>(vertices),
                                 Field<Sum>::zeroed(vertices)};
  const auto narrow = [](Total value) { return static_cast<Sum>(value); };
  for (Vertex v = 0; v < vertices; ++v) start.excess[v] = narrow(excess(v));
  if (warm_start_ == nullptr) return start;

  start.stage = kernel::Stage::warm;
  std::ranges::transform(price_, start.price.data(), narrow);
  for (std::size_t index = 0; index < network_.arcs.size(); ++index) {
    start.flow[index] = static_cast<Word>(warm_flow(index));
  }
  return start;
}

template <class Word>
std::vector<Amount> CostBounds::arc_flows(const sim::cpu::Field<Word>& above_lower) const {
  std::vector<Amount> flows;
  flows.reserve(network_.arcs.size());
  sim::cpu::prefer_huge_pages(flows.data(), flows.capacity() * sizeof(Amount));
  if (survey_.is_plain && ceiling_ <= largest_amount) {
    flows.assign(above_lower.data(), above_lower.data() + above_lower.size());
    return flows;
  }
  for (const CostArc& arc : network_.arcs) {
    const bool is_full_loop = arc.tail == arc.head && arc.cost < 0 && arc.upper != infinite;
    const Total flow = is_full_loop ? arc.upper : Total{arc.lower} + above_lower[flows.size()];
    if (flow > largest_amount) return {};
    flows.push_back(static_cast<Amount>(flow));
  }
  return flows;
}

template std::vector<Amount> CostBounds::arc_flows(const sim::cpu::Field<std::int32_t>&) const;
template std::vector<Amount> CostBounds::arc_flows(const sim::cpu::Field<std::int64_t>&) const;
template std::vector<Amount> CostBounds::arc_flows(const sim::cpu::Field<Total>&) const;
template bool CostBounds::fits<std::int32_t>() const;
template bool CostBounds::fits<std::int64_t>() const;
template bool CostBounds::fits<Total>() const;
template kernel::Problem<std::int32_t> CostBounds::problem() const;
template kernel::Problem<std::int64_t> CostBounds::problem() const;
template kernel::Problem<Total> CostBounds::problem() const;
template kernel::Pseudoflow<std::int32_t> CostBounds::start() const;
template kernel::Pseudoflow<std::int64_t> CostBounds::start() const;
template kernel::Pseudoflow<Total> CostBounds::start() const;

}  // namespace pulsegraph::mincost
