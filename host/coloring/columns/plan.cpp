#include "host/coloring/columns/plan.hpp"

#include <optional>
#include <utility>

#include "host/coloring/columns/row_colors.hpp"
#include "host/coloring/cpu/dsatur.hpp"
#include "host/coloring/cpu/stragglers.hpp"

namespace pulsegraph::coloring::columns {
namespace {

class Plan {
 public:
  Plan(const Conflicts& conflicts, const kernels::Hooks& hooks)
      : conflicts_(conflicts), hooks_(hooks) {}

  Outcome run(ColorAlgorithm algorithm) && {
    if (algorithm == ColorAlgorithm::dsatur) {
      try_dsatur();
      free_stragglers();
      return std::move(best_);
    }
    const bool visits_pairs = algorithm == ColorAlgorithm::automatic && can_afford_pairs();
    try_order(std::identity{}, best_.colors.count);
    if (visits_pairs && !is_optimal()) try_dsatur();
    if (!is_optimal()) try_largest_first();
    recolor();
    if (visits_pairs) free_stragglers();
    return std::move(best_);
  }

 private:
  /// So many take a few hundredths of a second.
  static constexpr Count visits_always_affordable = Count{1} << 24U;

  Index fewest_possible() const { return std::max(conflicts_.longest_row(), 1U); }
  bool is_optimal() const { return best_.colors.count <= fewest_possible(); }

  /// DSATUR visits every pair of entries in a row, so its time must be kept in proportion.
  bool can_afford_pairs() const {
    // This admits the 27-point stencil.
    constexpr Count most_visits_per_entry = 32;
    return conflicts_.visits() <=
           std::max(most_visits_per_entry * conflicts_.entries(), visits_always_affordable);
  }

  /// The flips often take a color off a tie, but in a large matrix giving up early saves more.
  void try_dsatur() {
    ++best_.passes;
    const Index too_many = conflicts_.visits() <= visits_always_affordable
                               ? std::min(best_.colors.count, conflicts_.vertices()) + 1
                               : best_.colors.count;
    if (auto colors =
            cpu::Dsatur<Conflicts, cpu::TiesByAge>(conflicts_).run(run::Poll(hooks_), too_many)) {
      best_.colors = *std::move(colors);
      best_.algorithm = ColorAlgorithm::dsatur;
    }
  }

  void free_stragglers() {
    cpu::Stragglers(conflicts_, best_.colors, conflicts_.visits(), run::Poll(hooks_))
        .recolor(fewest_possible());
  }

  void try_largest_first() {
    const Indices order = cpu::by_descending(
        conflicts_.vertices(), [&](Index column) { return conflicts_.degree(column); });
    if (try_list(order, best_.colors.count)) best_.algorithm = ColorAlgorithm::greedy;
  }

  /// Culberson's iterated greedy algorithm: taking the columns class by class never needs more
  /// colors, and with the last class first it often needs fewer.
  void recolor() {
    // The first passes gain the most, and each costs about a tenth of DSATUR.
    constexpr int most_passes = 3;
    for (int pass = 0; pass < most_passes && !is_optimal(); ++pass) {
      const Indices order = cpu::by_descending(
          conflicts_.vertices(), [&](Index column) { return best_.colors.color[column]; });
      try_list(order, best_.colors.count + 1);
    }
  }

  bool try_list(const Indices& order, Index too_many) {
    return try_order([&](Index turn) { return order[turn]; }, too_many);
  }

  /// Colors greedily, and keeps the result unless it needs `too_many` colors.
  template <class ColumnAt>
  bool try_order(ColumnAt column_at, Index too_many) {
    ++best_.passes;
    run::Poll poll(hooks_);
    RowColors held(conflicts_.rows());
    Colors colors{Indices(conflicts_.vertices())};
    Count work = 0;
    for (Index turn = 0; turn < conflicts_.vertices(); ++turn) {
      const Index column = column_at(turn);
      const std::span<const Index> rows = conflicts_.rows_of(column);
      colors.color[column] = held.take_free_color(rows);
      colors.count = std::max(colors.count, colors.color[column] + 1);
      if (colors.count == too_many) return false;
      poll(work += rows.size() + 1);
    }
    best_.colors = std::move(colors);
    return true;
  }

  const Conflicts& conflicts_;
  const kernels::Hooks& hooks_;
  Outcome best_{{{}, sim::nowhere}, ColorAlgorithm::greedy, 0};
};

}  // namespace

Outcome color_conflicts(const Conflicts& conflicts, ColorAlgorithm algorithm,
                        const kernels::Hooks& hooks) {
  return Plan(conflicts, hooks).run(algorithm);
}

}  // namespace pulsegraph::coloring::columns
