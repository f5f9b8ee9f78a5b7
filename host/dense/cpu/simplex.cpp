#include "host/dense/cpu/simplex.hpp"

#include <bit>
#include <numeric>

#include "host/dense/cpu/near_ties.hpp"
#include "host/mincost/cpu/simplex/spanning_tree.hpp"

namespace pulsegraph::dense::cpu {
namespace {

using mincost::cpu::simplex::artificial;
using Tree = mincost::cpu::simplex::SpanningTree<Total>;

/// The unit of the costs, and the size at which they are cut off.
struct CostScale {
  FixedPoint point;
  double ceiling;
  bool is_exact;
};

/// Where the costs span too many bits, the scale suits those in the lists. Far larger ones are
/// probably not meant to be paid.
CostScale scale_of(const Core& core) {
  const Matrix& matrix = core.matrix;
  // A price is the cost of a path, or of two with an artificial edge.
  const int headroom = static_cast<int>(std::bit_width(matrix.rows() + matrix.columns())) + 4;
  const FixedPoint exact = FixedPoint::of(matrix.survey(), matrix.holds_floats());
  if (exact.fits<Total>(headroom)) return {exact, matrix.survey().largest(), true};

  constexpr int bits_above_typical = 24;
  constexpr int most_extreme_unit = 800;
  std::vector<double> sizes{matrix.survey().largest()};
  for (Index row = 0; row < matrix.rows(); ++row) {
    const std::span<const Entry> list = core.lists.of(row);
    const auto least = std::ranges::min_element(
        list, {}, [](const Entry& entry) { return entry.cost == 0 ? forbidden : entry.cost; });
    if (least != list.end() && least->cost != 0) sizes.push_back(std::abs(least->cost));
  }
  const auto typical = sizes.begin() + (std::ssize(sizes) - 1) / 2;
  std::ranges::nth_element(sizes, typical);
  const int bits = amount_bits - headroom;
  const int top = std::min(std::ilogb(*typical) + bits_above_typical,
                           std::ilogb(matrix.survey().largest()) + 1);
  const int lowest = std::clamp(top - bits, -most_extreme_unit, most_extreme_unit);
  return {{lowest, bits}, std::ldexp(1, lowest + bits), false};
}

class Simplex {
 public:
  Simplex(Core& core, std::span<const Total> supplies)
      : core_(core),
        rows_(core.matrix.rows()),
        columns_(core.matrix.columns()),
        scale_(scale_of(core)),
        numbers_(scale_.point),
        exact_costs_(core.matrix, numbers_),
        dearest_path_((2 * numbers_.of(scale_.ceiling) + 1) * (rows_ + columns_)),
        tree_(rows_ + columns_),
        candidates_(core.lists.entries.size()),
        tolls_(columns_) {
    hang_from_root(supplies);
    fill_greedily(supplies);
  }

  Basis solve() && {
    for (const bool looks_at_ties : {false, true}) {
      looks_at_ties_ = looks_at_ties;
      if (looks_at_ties && !has_near_ties_) break;
      has_near_ties_ = false;
      for (Index quiet_slices = 0; quiet_slices < slices_;) {
        list_next_slice();
        quiet_slices = pivot_while_it_pays() ? 0 : quiet_slices + 1;
        if (quiet_slices == 0) has_near_ties_ = false;
      }
    }
    return read_off();
  }

 private:
  struct Candidate {
    Total cost;
    /// As the tree numbers them. An empty slot leads from the root to itself.
    Index tail;
    Index head;
  };

  /// More than any pair can carry.
  static constexpr Total no_limit = Total{1} << (amount_bits + 1);
  /// The tree never asks which arc an edge is. Its ends tell that.
  static constexpr Index any_edge = 0;
  /// The lists are renewed a slice at a time, so that each sees the pivots of the one before. The
  /// slices take blocks of rows in turn.
  static constexpr Index most_slices = 8;
  static constexpr Index fewest_rows_in_a_slice = 64;
  static constexpr Index rows_in_a_block = 16;
  /// New lists pay better once one in so many candidates has been priced in vain.
  static constexpr std::size_t parts_of_patience = 8;

  Total cost_of(Index row, Entry entry) const {
    if (!scale_.is_exact) entry.cost = std::clamp(entry.cost, -scale_.ceiling, scale_.ceiling);
    return exact_costs_(row, entry);
  }

  Candidate candidate(Index row, const Entry& entry) const {
    return {cost_of(row, entry), tree_.number(row), tree_.number(rows_ + entry.column)};
  }

  Total reduced_cost(const Candidate& pair) const {
    return pair.cost + static_cast<Total>(tree_.prices()[pair.head] - tree_.prices()[pair.tail]);
  }

  /// Supplies flow to the root for nothing, and from there to the demands at a forbidding cost.
  void hang_from_root(std::span<const Total> supplies) {
    std::vector<Index> order(supplies.size());
    std::iota(order.begin(), order.end(), 0);
    for (const Index v : order) {
      const Total supply = supplies[v];
      if (supply < 0) {
        tree_.hang(v, tree_.root(), {artificial, -supply, no_limit + supply}, -dearest_path_);
      } else {
        tree_.hang(v, tree_.root(), {artificial, no_limit - supply, supply}, 0);
      }
    }
    tree_.thread(order);
    std::ranges::fill(candidates_, Candidate{0, tree_.root(), tree_.root()});
  }

  /// Each row takes the cheapest columns that still have room. Without this, all shortlists would
  /// name the same few columns that lack supply.
  void fill_greedily(std::span<const Total> supplies) {
    std::vector<Total> left(supplies.begin(), supplies.end());
    const auto close_if_full = [&](Index column) {
      if (left[rows_ + column] == 0) tolls_[column] = forbidden;
    };
    for (Index column = 0; column < columns_; ++column) close_if_full(column);
    const auto charge = [&](const Entry& entry) { return entry.cost + tolls_[entry.column]; };
    Shortlists own = core_.lists;
    for (Index row = 0; row < rows_; ++row) {
      for (bool is_fresh = false; left[row] > 0;) {
        core_.poll();
        const std::span<const Entry> list = core_.lists.of(row);
        const auto best = std::ranges::min_element(list, {}, charge);
        if (best == list.end() || charge(*best) == forbidden) {
          if (std::exchange(is_fresh, true)) break;
          core_.refresh(row, core_.read_row(row), tolls_);
          continue;
        }
        is_fresh = false;
        const Total amount = std::min(left[row], -left[rows_ + best->column]);
        left[row] -= amount;
        left[rows_ + best->column] += amount;
        close_if_full(best->column);
        if (const Candidate pair = candidate(row, *best); reduced_cost(pair) < 0) pivot(pair);
      }
    }
    core_.lists = std::move(own);
    for (Index row = 0; row < rows_; ++row) take_candidates(row);
  }

  void take_candidates(Index row) {
    const Shortlists& lists = core_.lists;
    for (std::size_t slot = lists.begin[row], nth = 0; slot < lists.begin[row + 1]; ++slot, ++nth) {
      // A block of the search then holds many rows.
      candidates_[nth * rows_ + row] = slot < lists.end[row]
                                           ? candidate(row, lists.entries[slot])
                                           : Candidate{0, tree_.root(), tree_.root()};
    }
  }

  void list_next_slice() {
    double highest = 0;
    for (Index column = 0; column < columns_; ++column) {
      tolls_[column] = numbers_.nearest(tree_.price(tree_.number(rows_ + column)));
      highest = std::max(highest, std::abs(tolls_[column]));
    }
    std::vector<Index> slice;
    const Index turn = static_cast<Index>(core_.counters.sweeps++ - first_sweep_) % slices_;
    for (Index row = 0; row < rows_; ++row) {
      if (row / rows_in_a_block % slices_ == turn) slice.push_back(row);
    }
    core_.refresh(slice, tolls_);
    for (const Index row : slice) {
      const double price = numbers_.nearest(tree_.price(tree_.number(row)));
      const double size = highest + std::abs(price);
      const double limit = price + (size < numbers_.exact_below() ? 0 : size * rounding_share);
      has_near_ties_ = has_near_ties_ || core_.lists.floor[row] < limit;
      if (looks_at_ties_) {
        list_near_ties(core_, row, tolls_, limit,
                       [&](const Entry& entry) { return reduced_cost(candidate(row, entry)); });
      }
      take_candidates(row);
    }
  }

  /// Block search (Grigoriadis, 1986). Returns whether any candidate was negative.
  bool pivot_while_it_pays() {
    const std::size_t size = candidates_.size();
    const auto block = static_cast<std::size_t>(std::sqrt(size) / 2) + 1;
    bool has_pivoted = false;
    for (std::size_t in_vain = 0; in_vain < (has_pivoted ? size / parts_of_patience : size);) {
      const std::size_t end = std::min(next_ + block, size);
      Total lowest = 0;
      std::size_t best = 0;
      for (std::size_t slot = next_; slot < end; ++slot) {
        if (const Total reduced = reduced_cost(candidates_[slot]); reduced < lowest) {
          lowest = reduced;
          best = slot;
        }
      }
      core_.counters.entry_scans += end - next_;
      in_vain += end - next_;
      next_ = end == size ? 0 : end;
      core_.poll();
      if (lowest == 0) continue;
      pivot(candidates_[best]);
      has_pivoted = true;
      in_vain = 0;
    }
    return has_pivoted;
  }

  void pivot(Candidate entering) {
    tree_.pivot(entering.tail, entering.head, {any_edge, no_limit, 0}, reduced_cost(entering));
    ++core_.counters.pivots;
    // The jumps between runs of the tree's thread have then cost as much as a new numbering does.
    constexpr Count jumps_for_a_vertex = 2;
    constexpr Count candidates_for_a_jump = 4;
    if (tree_.jumps() <=
        jumps_for_a_vertex * tree_.root() + candidates_.size() / candidates_for_a_jump)
      return;
    const std::span<const Index> renumbered = tree_.renumber();
    for (Candidate& pair : candidates_)
      pair = {pair.cost, renumbered[pair.tail], renumbered[pair.head]};
  }

  // A demand that is left keeps its subtree far cheaper than the rest, so no pair leads into it.
  Basis read_off() const {
    Basis basis{{}, {}, scale_.is_exact, {}};
    std::vector<Index> vertex_at(tree_.root());
    for (Index v = 0; v < tree_.root(); ++v) vertex_at[tree_.number(v)] = v;
    bool is_feasible = true;
    for (Index v = 0; v < tree_.root(); ++v) {
      const Index own = tree_.number(v);
      const auto [edge, up, down] = tree_.branch(own);
      basis.prices.push_back(numbers_.exact(tree_.price(own)));
      if (tree_.parent(own) == tree_.root()) {
        is_feasible = is_feasible && std::min(up, down) == 0;
      } else if (const Index parent = vertex_at[tree_.parent(own)]; v < rows_) {
        basis.pairs.push_back({v, parent - rows_, down});
      } else {
        basis.pairs.push_back({parent, v - rows_, up});
      }
    }
    for (Index v = 0; !is_feasible && v < tree_.root(); ++v) {
      if (tree_.price(tree_.number(v)) < -dearest_path_ / 2) continue;
      (v < rows_ ? basis.shortage.rows : basis.shortage.columns)
          .push_back(v < rows_ ? v : v - rows_);
    }
    return basis;
  }

  Core& core_;
  Index rows_;
  Index columns_;
  CostScale scale_;
  FixedArithmetic numbers_;
  ExactCosts<FixedArithmetic> exact_costs_;
  /// It is more than twice the cost of any path.
  Total dearest_path_;
  Tree tree_;
  std::vector<Candidate> candidates_;
  /// Where the next block starts.
  std::size_t next_ = 0;
  std::vector<double> tolls_;
  Count first_sweep_ = core_.counters.sweeps;
  Index slices_ = std::clamp<Index>(rows_ / fewest_rows_in_a_slice, 1, most_slices);
  bool looks_at_ties_ = false;
  bool has_near_ties_ = false;
};

}  // namespace

Basis solve_by_simplex(Core& core, std::span<const Total> supplies) {
  return Simplex(core, supplies).solve();
}

}  // namespace pulsegraph::dense::cpu
