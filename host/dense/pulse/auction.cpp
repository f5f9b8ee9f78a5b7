#include "host/dense/pulse/auction.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace pulsegraph::dense::pulse {
namespace {

using kernels::dense::AuctionPlan;
using kernels::dense::AuctionState;

/// The shares of a list's width at which epsilon begins, and at which the exact solver has little
/// left to do.
constexpr double first_share = 0x1p-2;
constexpr double last_share = 0x1p-12;
/// Another auction must make its lists afresh, which pays only for several more phases.
constexpr double share_to_go_on = 0x1p-8;
/// A problem that needs a larger epsilon than so many widths is likely to be infeasible.
constexpr double most_widths = 0x1p24;
/// A claim has too few bits for an epsilon below this share of a toll.
constexpr double finest_share_of_a_toll = 0x1p-36;
/// From this many columns for each row, stand-ins would cost more than scaling saves.
constexpr Index too_wide_for_stand_ins = 8;

double power_of_two_below(double number) { return std::exp2(std::logb(number)); }

/// How far the cheapest charges of a row spread, as the median over some rows. Gaps that are
/// far beyond the first one are left out, since they come from costs that stand for infinity.
std::optional<double> typical_width(const MachineMatrix& matrix, std::span<const double> tolls) {
  constexpr Index sampled_rows = 64;
  constexpr Index length = 16;
  constexpr double huge_gap = 0x1p20;
  std::vector<Index> rows;
  for (Index row = 0; row < matrix.rows(); row += sim::divide_up(matrix.rows(), sampled_rows))
    rows.push_back(row);
  const auto listing = matrix.passes().shortlist(matrix.view(), rows, tolls, length);

  std::vector<double> widths;
  for (std::size_t first = 0; first < rows.size() * length; first += length) {
    const auto charge = [&](std::size_t at) {
      return listing.costs[at] + tolls[listing.columns[at]];
    };
    double width = 0;
    for (std::size_t at = first + 1; at < first + length && listing.columns[at] != nowhere; ++at) {
      const double gap = charge(at) - charge(first);
      if (gap > AuctionPlan::highest_epsilon || (width > 0 && gap > huge_gap * width)) break;
      width = gap;
    }
    if (width > 0) widths.push_back(width);
  }
  if (widths.empty()) return std::nullopt;
  const auto middle = widths.begin() + std::ssize(widths) / 2;
  std::ranges::nth_element(widths, middle);
  return *middle;
}

/// A later phase would leave tolls on the columns that it gives up, unless stand-ins take them. So
/// without those there is only one.
AuctionPlan first_plan(const Matrix& matrix, double width) {
  // The last rows of a phase take most of its rounds, and the exact solver serves them sooner.
  constexpr Index rows_for_each_left_over = 512;
  // The price update is of use once most rows have a column.
  constexpr Index rows_for_each_of_few = 4;
  constexpr Index always_few = 4;
  // Epsilon can grow to its limit in these, and a path can then lead through all rows.
  constexpr Index rounds_of_any_phase = 1024;
  const bool scales = matrix.columns() / matrix.rows() < too_wide_for_stand_ins;
  const Index bidders = scales ? matrix.columns() : matrix.rows();
  return {.bidders = bidders,
          .first_epsilon = width * (scales ? first_share : last_share),
          .largest_epsilon = std::min({4 * power_of_two_below(matrix.survey().largest()),
                                       width * most_widths, AuctionPlan::highest_epsilon}),
          .last_epsilon = scales ? width * last_share : forbidden,
          .rows_left_over = bidders / rows_for_each_left_over,
          .few_rows = bidders / rows_for_each_of_few + always_few,
          .most_rounds_in_phase = rounds_of_any_phase + bidders};
}

}  // namespace

std::vector<double> tolls_by_auction(const MachineMatrix& matrix, Counters& counters,
                                     const kernels::Hooks& hooks) {
  std::vector<double> tolls(matrix.columns());
  const double largest = std::min(matrix.survey().largest(), AuctionPlan::highest_epsilon);
  const double width =
      power_of_two_below(typical_width(matrix, tolls).value_or(largest / matrix.rows()));
  if (!std::isnormal(width * last_share)) return tolls;
  for (AuctionPlan plan = first_plan(matrix, width);;) {
    const auto [end, scans] = matrix.passes().auction(matrix.view(), plan, tolls, hooks.poller());
    counters.phases += end.phases;
    counters.sweeps += end.rounds;
    counters.bids += end.bids;
    counters.row_scans += scans;
    if (plan.bidders < matrix.columns() || end.stage == AuctionState::Stage::gave_up) return tolls;

    // The tolls may have drawn the cheapest charges much closer together.
    const double new_width = typical_width(matrix, tolls).value_or(forbidden);
    const double finest = std::ranges::max(tolls) * finest_share_of_a_toll;
    if (end.epsilon <= std::max(new_width * share_to_go_on, finest)) return tolls;
    plan.last_epsilon = std::max(new_width * last_share, finest);
    plan.first_epsilon = plan.largest_epsilon = end.epsilon / AuctionPlan::scale_factor;
  }
}

}  // namespace pulsegraph::dense::pulse
