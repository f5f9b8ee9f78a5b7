// How large the numbers of a minimum-cost flow problem can get, and the pseudoflow it starts from.
#pragma once

#include <span>
#include <vector>

#include "kernels/mincost/problem.hpp"
#include "pulsegraph/min_cost_flow.hpp"

namespace pulsegraph::mincost {

/// The numbers of a problem need more than 128 bits.
class BeyondLimits : public InputError {
 public:
  using InputError::InputError;
};

/// What one pass over some arcs finds out.
struct ArcSurvey {
  std::size_t arcs = 0;
  /// Sums of the differences between the bounds.
  Total all_finite = 0;
  Total negative_finite = 0;
  std::uint64_t widest = 0;
  Amount largest_cost = 0;
  bool has_infinite_arc = false;
  bool has_negative_infinite_arc = false;
  /// Without loops and lower bounds, flows convert without another pass over the arcs.
  bool is_plain = true;

  static ArcSurvey of(std::span<const CostArc> list);
  void add(const ArcSurvey& other);
  Total ceiling(Total total_excess) const;
};

/// The same for the excesses of some vertices.
struct ExcessSurvey {
  Total total_excess = 0;
  /// Positive if the deficits are over twice as many as the excesses.
  std::int64_t deficits_to_spare = 0;

  static ExcessSurvey of(std::span<const Total> excesses);
  void add(const ExcessSurvey& other);
};

class CostBounds {
 public:
  /// The source sends `flow_value`, if there are terminals. `warm_start` may be null.
  CostBounds(const CostNetwork& network, Total flow_value, const MinCostSolution* warm_start);

  /// For a cold start on a part of a network, whose excesses allow for the lower bounds already.
  /// The surveys are those of the whole.
  CostBounds(const CostNetwork& part, std::vector<Total> excess, const ArcSurvey& arcs,
             const ExcessSurvey& excesses);

  /// Whether a cycle could make the cost unbounded.
  bool has_negative_infinite_arc() const { return survey_.has_negative_infinite_arc; }

  const CostNetwork& network() const { return network_; }
  /// It allows for the lower bounds, and for a warm start's flow.
  Total excess(Vertex v) const { return excess_.empty() ? network_.supply[v] : excess_[v]; }
  Total total_excess() const { return excesses_.total_excess; }

  /// Whether so many arcs contradict the warm start's prices that a cold start is faster.
  bool is_far_from_warm() const;

  /// Returns solve(Word{}) for the narrowest `Word` that serves, and counts the restarts that this
  /// takes. Throws BeyondLimits.
  template <class Solve>
  MinCostSolution in_narrowest_words(Report& report, Solve solve) const {
    // Prices seldom reach their bound of n^2 times the largest cost, so narrow words get a try.
    try {
      if (fits<std::int32_t>()) return solve(std::int32_t{});
      if (fits<std::int64_t>()) return solve(std::int64_t{});
    } catch (const kernels::mincost::PriceOverflow&) {
      ++report.counters["restarts"];
    }
    try {
      if (fits<Total>()) return solve(Total{});
    } catch (const kernels::mincost::PriceOverflow&) {
      throw BeyondLimits(
          "the costs are too large for this many vertices: a price needs over 128 bits");
    }
    throw BeyondLimits(
        "the bounds are too large for this many arcs: an excess could need over 128 bits");
  }

  /// Whether everything fits, except perhaps the prices that the solve will come to.
  template <class Word>
  bool fits() const;

  template <class Word>
  kernels::mincost::Problem<Word> problem() const;

  template <class Word>
  kernels::mincost::Pseudoflow<Word> start() const;

  /// Converts a solver's flows to the caller's. Returns none if one is too much for an Amount.
  template <class Word>
  std::vector<Amount> arc_flows(const sim::cpu::Field<Word>& above_lower) const;

 private:
  /// The arc's flow in the warm start, above its lower bound and within its upper one.
  Total warm_flow(std::size_t index) const;
  void take_warm_start();

  const CostNetwork& network_;
  const MinCostSolution* warm_start_;
  ArcSurvey survey_;
  /// It is empty if the supplies are the excesses.
  std::vector<Total> excess_;
  /// The warm start's prices, shifted so that the lowest is 0. It is empty for a cold start.
  std::vector<Total> price_;
  ExcessSurvey excesses_;
  Total ceiling_ = 0;
  Total highest_price_ = 0;
};

}  // namespace pulsegraph::mincost
