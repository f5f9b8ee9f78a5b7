#include "host/dense/cpu/auction.hpp"

#include <algorithm>
#include <functional>
#include <queue>

#include "host/dense/cpu/arithmetic.hpp"
#include "host/dense/cpu/column_reduction.hpp"
#include "host/structures/vertex_queue.hpp"

namespace pulsegraph::dense::cpu {
namespace {

/// The bids for each row after which ε counts as too small to begin with.
constexpr double first_patience = 8;
constexpr double rise_factor = 16;
/// A later phase takes a few bids for each row, so this many mean that there is no solution.
constexpr double patience = 200;
constexpr double scale_factor = 6;
/// Shortest paths finish quickly once ε is this share of the spread of the charges in a list.
constexpr double last_share = 1e-3;
/// A smaller step, relative to the highest toll, might be lost to rounding.
constexpr double finest_step = 0x1p-44;
/// In units of ε. A row with one good column would otherwise price it beyond all later phases.
constexpr double highest_bid = 256;
/// In units of ε, how much better an entry outside a list may be before the row is read again.
constexpr double slack = 8;

class Auction {
 public:
  Auction(Core& core, std::vector<double>& tolls)
      : core_(core),
        tolls_(tolls),
        rows_(core.matrix.rows()),
        columns_(core.matrix.columns()),
        owner_(columns_, nowhere),
        choice_(rows_, {nowhere, 0}),
        waiting_(rows_) {}

  void run() {
    const Matrix& matrix = core_.matrix;
    epsilon_ = typical_width();
    // Too small an ε shows in a price war. So it rises until a phase ends in good time.
    while (!run_phase(first_patience)) {
      if (epsilon_ >= matrix.survey().largest() ||
          epsilon_ > highest_scanned_toll / patience / rows_)
        return;
      epsilon_ *= rise_factor;
    }
    const FixedPoint point = FixedPoint::of(matrix.survey(), matrix.holds_floats());
    const double exact_from = kernels::dense::two_to(point.lowest) / rows_;
    while (epsilon_ > typical_width() * last_share) {
      const bool is_finest =
          epsilon_ <= std::max(exact_from, std::ranges::max(tolls_) * finest_step);
      // Shortest paths are quick among ties, but the bids have blurred those.
      if (is_finest || has_traded_only_ties_) return reduce_columns(core_, tolls_);
      epsilon_ /= scale_factor;
      if (!run_later_phase()) return;
    }
  }

 private:
  static constexpr Index pool = nowhere - 1;

  struct Choice {
    Entry best;
    double charge;
    double second;
  };

  Choice choose(Index row) {
    const std::span<const Entry> list = core_.lists.of(row);
    const double* const tolls = tolls_.data();
    double least = forbidden;
    double second = forbidden;
    std::size_t best = 0;
    for (std::size_t at = 0; at < list.size(); ++at) {
      const double charge = list[at].cost + tolls[list[at].column];
      second = std::min(second, std::max(least, charge));
      best = charge < least ? at : best;
      least = std::min(least, charge);
    }
    core_.counters.entry_scans += list.size();
    return {list.empty() ? Entry{nowhere, 0} : list[best], least, second};
  }

  bool is_stale(Index row, double charge) const {
    return charge > core_.lists.floor[row] + slack * epsilon_;
  }

  /// The median over some rows of how far the charges in a list spread.
  double typical_width() const {
    constexpr Index sampled_rows = 64;
    std::vector<double> widths;
    for (Index row = 0; row < rows_; row += sim::divide_up(rows_, sampled_rows)) {
      double least = forbidden;
      double most = -forbidden;
      for (const Entry& entry : core_.lists.of(row)) {
        least = std::min(least, entry.cost + tolls_[entry.column]);
        most = std::max(most, entry.cost + tolls_[entry.column]);
      }
      if (most > least && most - least < forbidden) widths.push_back(most - least);
    }
    if (widths.empty()) return core_.matrix.survey().largest() / rows_;
    const auto middle = widths.begin() + std::ssize(widths) / 2;
    std::ranges::nth_element(widths, middle);
    return *middle;
  }

  /// Returns whether all rows have got a column within so many bids each.
  bool run_phase(double bids_for_each) {
    ++core_.counters.phases;
    release_the_discontent();
    const Count end = core_.counters.bids + static_cast<Count>(bids_for_each * rows_);
    while (!waiting_.empty() || pool_lacks_ > 0) {
      core_.poll();
      if (pool_lacks_ > 0) {
        bid_for_pool();
      } else if (++core_.counters.bids > end || !bid(waiting_.pop())) {
        return false;
      }
    }
    return true;
  }

  bool run_later_phase() {
    const std::vector<Entry> before = choice_;
    const Count bids_before = core_.counters.bids;
    if (!run_phase(patience)) return false;
    double change = 0;
    double moved = 0;
    for (Index row = 0; row < rows_; ++row) {
      change += choice_[row].cost - before[row].cost;
      if (choice_[row].column != before[row].column) moved += std::abs(choice_[row].cost);
    }
    has_traded_only_ties_ =
        core_.counters.bids - bids_before > rows_ && std::abs(change) <= moved * rounding_share;
    return true;
  }

  /// A row keeps its column if that is within ε of its best.
  void release_the_discontent() {
    waiting_.clear();
    std::vector<Index> stale;
    for (Index row = 0; row < rows_; ++row) {
      if (is_stale(row, choose(row).charge)) stale.push_back(row);
    }
    core_.refresh(std::move(stale), tolls_);
    for (Index row = 0; row < rows_; ++row) {
      const Entry held = choice_[row];
      if (held.column != nowhere && owner_[held.column] == row) {
        const double charge = held.cost + tolls_[held.column];
        if (charge <= choose(row).charge + epsilon_ && !is_stale(row, charge - epsilon_)) continue;
        owner_[held.column] = nowhere;
      }
      waiting_.push(row);
    }
    if (rows_ == columns_) return;
    std::ranges::replace(owner_, pool, nowhere);
    pool_lacks_ = columns_ - rows_;
    pool_toll_ = -forbidden;
    std::vector<Lot> lots(columns_);
    for (Index column = 0; column < columns_; ++column) lots[column] = {tolls_[column], column};
    cheapest_ = Lots(std::greater<>(), std::move(lots));
  }

  /// False if the row may use no column at all.
  bool bid(Index row) {
    Choice choice = choose(row);
    if (is_stale(row, choice.charge)) {
      core_.refresh(row, core_.read_row(row), tolls_);
      choice = choose(row);
    }
    const Index column = choice.best.column;
    if (column == nowhere) return false;
    const double lead =
        std::min(choice.second, core_.lists.floor[row] + slack * epsilon_) - choice.charge;
    tolls_[column] += std::clamp(lead, 0.0, highest_bid * epsilon_) + epsilon_;
    choice_[row] = choice.best;
    const Index outbid = std::exchange(owner_[column], row);
    if (outbid == pool) {
      ++pool_lacks_;
      cheapest_.emplace(tolls_[column], column);
    } else if (outbid != nowhere) {
      waiting_.push(outbid);
    }
    return true;
  }

  /// The pool takes the cheapest column that it lacks, and keeps all of its own at one toll.
  void bid_for_pool() {
    while (cheapest_.top().first < tolls_[cheapest_.top().second]) {
      const Index column = cheapest_.top().second;
      cheapest_.pop();
      cheapest_.emplace(tolls_[column], column);
    }
    const auto [toll, column] = cheapest_.top();
    cheapest_.pop();
    if (toll > pool_toll_ - epsilon_ / 2) {
      pool_toll_ = toll + epsilon_;
      for (Index each = 0; each < columns_; ++each) {
        if (owner_[each] == pool) tolls_[each] = pool_toll_;
      }
      core_.counters.entry_scans += columns_;
    }
    tolls_[column] = pool_toll_;
    --pool_lacks_;
    if (const Index outbid = std::exchange(owner_[column], pool); outbid != nowhere)
      waiting_.push(outbid);
  }

  using Lot = std::pair<double, Index>;
  using Lots = std::priority_queue<Lot, std::vector<Lot>, std::greater<>>;

  Core& core_;
  std::vector<double>& tolls_;
  Index rows_;
  Index columns_;
  double epsilon_ = 0;
  std::vector<Index> owner_;
  /// What each row has last bid for.
  std::vector<Entry> choice_;
  structures::VertexQueue waiting_;
  /// The last phase had much to do, and yet left the total cost as it was.
  bool has_traded_only_ties_ = false;

  Index pool_lacks_ = 0;
  double pool_toll_ = 0;
  /// The columns outside the pool, by tolls that may since have risen.
  Lots cheapest_;
};

}  // namespace

void improve_by_auction(Core& core, std::vector<double>& tolls) { Auction(core, tolls).run(); }

}  // namespace pulsegraph::dense::cpu
