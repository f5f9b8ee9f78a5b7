// Dijkstra's search for the shortest augmenting path from one row, in exact numbers.
//
// It follows the shortlists. The rest of a row waits in the heap as one edge, whose length comes
// from the list's floor, so the matrix is read only where a path might really lead.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "host/dense/cpu/partial_assignment.hpp"
#include "host/dense/cpu/row_sieve.hpp"

namespace pulsegraph::dense::cpu {

template <class Arithmetic>
class PathSearch {
  using Number = Arithmetic::Number;

 public:
  /// Stands for a row in reached_from(). See PartialAssignment.
  static constexpr Index pool = nowhere - 1;

  PathSearch(Core& core, PartialAssignment<Arithmetic>& state)
      : core_(core),
        state_(state),
        numbers_(state.numbers),
        distance_(core.matrix.columns(), Arithmetic::infinity()),
        reached_from_(distance_.size()),
        listed_at_(core.matrix.rows(), state.changes()),
        sieve_(numbers_.exact_below()) {}

  /// The free column that a shortest path ends at, or `nowhere`.
  Index run(Index start) {
    forget();
    start_ = start;
    leave(start);
    if (is_flat(start)) end_among_ties();
    while (next_ready_ < ready_.size() || take_from_heap()) {
      if (!(level_ < length_)) break;
      if (next_ready_ < ready_.size()) settle(ready_[next_ready_++]);
    }
    return end_;
  }

  /// The column of least charge, if that is known and can end a path. Otherwise `nowhere`.
  Index look_around(Index start) {
    forget();
    start_ = start;
    leave(start);
    return heap_.empty() || !(heap_.front().distance < length_) ? end_ : nowhere;
  }

  /// Whether the row's first list is still there, and has only costs that others may tie with.
  bool is_flat(Index row) const {
    const auto ties = [floor = core_.lists.floor[row]](Entry entry) { return entry.cost == floor; };
    const std::span<const Entry> list = core_.lists.of(row);
    return listed_at_[row] == 0 && !list.empty() && std::ranges::all_of(list, ties);
  }

  const Number& length() const { return length_; }
  const Number& distance(Index column) const { return distance_[column]; }
  Index reached_from(Index column) const { return reached_from_[column]; }
  /// The columns in use that are nearer than the end, or as near.
  std::span<const Index> settled() const { return settled_; }
  /// The column by which the search has entered the pool, or `nowhere`.
  Index pool_entry() const { return pool_entry_; }

 private:
  /// The heap holds columns, and the rests of rows with this added. So a rest comes last in a tie.
  static constexpr Index rest_of_row = Index{1} << 31U;

  struct Waiting {
    Number distance;
    Index item;

    bool operator>(const Waiting& other) const {
      return other.distance < distance || (other.distance == distance && other.item < item);
    }
  };

  void forget() {
    for (const Index column : reached_) distance_[column] = Arithmetic::infinity();
    reached_.clear();
    settled_.clear();
    heap_.clear();
    ready_.clear();
    next_ready_ = 0;
    sieve_.forget();
    end_ = pool_entry_ = nowhere;
    length_ = Arithmetic::infinity();
    has_level_ = false;
  }

  /// Returns false if nothing that is left can be nearer than the end.
  bool take_from_heap() {
    if (heap_.empty() || !(heap_.front().distance < length_)) return false;
    std::ranges::pop_heap(heap_, std::greater());
    const Waiting next = std::move(heap_.back());
    heap_.pop_back();
    // A floor may be lower than anything in its row.
    if (!has_level_ || level_ < next.distance) level_ = next.distance;
    has_level_ = true;
    if (next.item >= rest_of_row) {
      read_rest(next.item - rest_of_row);
    } else if (distance_[next.item] == next.distance) {
      ready_.push_back(next.item);
    }
    return true;
  }

  void settle(Index column) {
    core_.poll();
    if (const Index row = state_.row_of(column); row != nowhere) {
      settled_.push_back(column);
      leave(row);
    } else if (pool_entry_ == nowhere) {
      leave_pool(column);
    }
  }

  /// What is added to the charge of a row's entry to give the length of the path through it.
  Number offset_of(Index row) const {
    return row == start_ ? Number{0} : distance_[state_.column_of(row)] - state_.row_price(row);
  }

  void leave(Index row) {
    const Number offset = offset_of(row);
    const std::span<const Entry> list = core_.lists.of(row);
    for (const Entry& entry : list) follow(row, entry, offset);
    core_.counters.entry_scans += list.size();
    if (core_.lists.floor[row] != forbidden) wait(offset + floor_of(row), rest_of_row + row);
  }

  void leave_pool(Index entry) {
    pool_entry_ = entry;
    const Number offset = distance_[entry] - state_.toll(entry);
    for (Index column = 0; column < distance_.size(); ++column) {
      if (!state_.is_spare(column)) reach(column, offset + state_.toll(column), pool);
    }
    core_.counters.entry_scans += distance_.size();
  }

  void follow(Index row, const Entry& entry, const Number& offset) {
    reach(entry.column, offset + state_.cost(row, entry) + state_.toll(entry.column), row);
  }

  void reach(Index column, Number way, Index from) {
    if (!(way < length_) || !(way < distance_[column])) return;
    if (distance_[column] == Arithmetic::infinity()) reached_.push_back(column);
    distance_[column] = way;
    reached_from_[column] = from;
    if (sieve_.is_in_use()) sieve_.set_distance(column, numbers_.nearest(way));
    if (state_.can_end_a_path(column)) {
      end_ = column;
      length_ = std::move(way);
    } else if (has_level_ && way == level_) {
      ready_.push_back(column);
    } else {
      wait(std::move(way), column);
    }
  }

  void wait(Number distance, Index item) {
    if (!(distance < length_)) return;
    heap_.push_back({std::move(distance), item});
    std::ranges::push_heap(heap_, std::greater());
  }

  /// No entry outside the list has a lower charge in exact numbers.
  Number floor_of(Index row) const {
    constexpr double lowest = std::numeric_limits<double>::lowest();
    const double floor = core_.lists.floor[row];
    if (listed_at_[row] == 0 && !core_.matrix.has_long_costs()) return numbers_.of(floor);
    if (std::abs(floor) < numbers_.exact_below()) return numbers_.of(floor);
    const double lower = a_little_below(floor);
    return lower < lowest ? numbers_.of(lowest) + numbers_.of(lowest) : numbers_.of(lower);
  }

  /// A list that is older than the tolls gets a second chance.
  void read_rest(Index row) {
    const double* const costs = core_.read_row(row);
    if (listed_at_[row] == state_.changes()) return follow_all(row, costs);
    core_.refresh(row, costs, state_.scanned_tolls());
    listed_at_[row] = state_.changes();
    leave(row);
  }

  /// A free column outside the list may be as good as any, which spares the search through the
  /// ties.
  void end_among_ties() {
    level_ = floor_of(start_);
    has_level_ = true;
    if (level_ < length_) follow_sifted(start_, core_.read_row(start_), state_.free_marks());
  }

  void follow_all(Index row, const double* costs) {
    // An end comes first, since it rules out all that is further.
    if (end_ == nowhere) follow_sifted(row, costs, state_.free_marks());
    if (level_ < length_) follow_sifted(row, costs, nullptr);
  }

  /// Doubles rule out most entries, and the others are followed exactly.
  void follow_sifted(Index row, const double* costs, const std::uint8_t* eligible) {
    const auto columns = static_cast<Index>(distance_.size());
    if (!sieve_.is_in_use()) {
      sieve_.begin(columns);
      for (const Index column : reached_)
        sieve_.set_distance(column, numbers_.nearest(distance_[column]));
    }
    const Number offset = offset_of(row);
    sieve_.sift(costs, state_.scanned_tolls().data(), numbers_.nearest(offset),
                end_ == nowhere ? forbidden : numbers_.nearest(length_), eligible);
    sieve_.sift_ties(costs, numbers_.split(-offset));
    Index in_vain = 0;
    for (Index column = sieve_.next(0); column < columns && level_ < length_;
         column = sieve_.next(column + 1)) {
      follow(row, {column, costs[column]}, offset);
      in_vain += reached_from_[column] == row ? 0 : 1;
      ++core_.counters.entry_scans;
    }
    // Setting the bounds costs about as much as following a whole row.
    constexpr Index tolerated_share = 8;
    if (in_vain <= columns / tolerated_share || core_.matrix.has_long_costs()) return;
    sieve_.set_exact_bounds([&](Index column) {
      return numbers_.split(std::min(distance_[column], length_) - state_.toll(column));
    });
  }

  Core& core_;
  PartialAssignment<Arithmetic>& state_;
  Arithmetic numbers_;

  Index start_ = 0;
  Index end_ = nowhere;
  Index pool_entry_ = nowhere;
  Number length_{};
  /// The distance that the search has come to, once it has taken anything from the heap.
  Number level_{};
  bool has_level_ = false;

  std::vector<Number> distance_;
  std::vector<Index> reached_from_;
  std::vector<Index> reached_;
  std::vector<Index> settled_;
  /// Columns at the present level need no heap, which makes a search among ties breadth-first.
  std::vector<Index> ready_;
  std::size_t next_ready_ = 0;
  std::vector<Waiting> heap_;

  /// For each row, how often the tolls had changed when its list was made.
  std::vector<Count> listed_at_;
  RowSieve sieve_;
};

}  // namespace pulsegraph::dense::cpu
