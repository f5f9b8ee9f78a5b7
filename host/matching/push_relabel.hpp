// Completes a bipartite matching by push-relabel with double pushes.
//
// A column's label estimates the number of rows that must move on before that column is free. A
// row without a column takes the one with the lowest label, which displaces that column's row. The
// label then rises to one above the row's second choice. A column is dead once it is known that no
// moves can free it. In the end, the dead columns and the rows of the living ones are a cover.
#pragma once

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "host/run/poll.hpp"
#include "host/structures/pattern.hpp"
#include "pulsegraph/bipartite_matching.hpp"
#include "sim/cpu/buckets.hpp"

namespace pulsegraph::matching {

template <class Integer>
class PushRelabel {
 public:
  /// `active` has all rows that have entries but no column.
  PushRelabel(const structures::Pattern<Integer>& pattern, BipartiteMatching& matching,
              std::vector<Vertex> active, int threads, run::Poll poll)
      : pattern_(pattern),
        matching_(matching),
        column_of_(matching.column_of_row.data()),
        row_of_(matching.row_of_column.data()),
        active_(std::move(active)),
        label_(pattern.columns),
        threads_(threads),
        poll_(poll) {
    for (Vertex column = 0; column < pattern.columns; ++column)
      label_[column] = row_of_[column] == unmatched ? 0 : 1;
  }

  /// Global relabelling needs the transpose, which costs more than many matrices take in all. So a
  /// stretch of pushes comes first, and a search on either side of it may show that no more helps.
  void run(Report& report) {
    // Pushes wait for memory more than a search does, so this takes about as long as a search.
    const sim::Count stretch = (pattern_.entries() + pattern_.rows + pattern_.columns) / 2;
    search_once();
    push_for(stretch);
    if (!is_done()) search_once();
    if (!is_done()) transpose();
    sim::Count global_relabels = 0;
    for (; !is_done(); ++global_relabels) {
      relabel_globally();
      push_for(stretch);
    }
    report.counters["pushes"] = pushes_;
    report.counters["global_relabels"] = global_relabels;
  }

  bool is_dead(Vertex column) const { return label_[column] == dead; }

 private:
  using Label = Vertex;
  static constexpr Label dead = std::numeric_limits<Label>::max();
  /// In scans of an entry. It also keeps the pushes too few for a label to rise to `dead`.
  static constexpr sim::Count work_of_a_push = 4;

  /// How many places ahead in a queue the memory is asked for, in each of two steps.
  static constexpr std::size_t lead = 8;

  bool is_done() const { return active_.empty() || matching_.value == pattern_.columns; }

  /// The rows take turns, in rounds.
  void push_for(sim::Count work) {
    for (const sim::Count end = work_ + work; !is_done() && work_ <= end;) {
      std::size_t kept = 0;
      for (std::size_t turn = 0; turn < active_.size(); ++turn) {
        prefetch_after(turn);
        const Vertex displaced = push(active_[turn]);
        active_[kept] = displaced;
        kept += displaced != unmatched ? 1 : 0;
        poll_(work_);
      }
      active_.resize(kept);
    }
  }

  [[gnu::always_inline]] void prefetch_after(std::size_t turn) const {
    if (turn + 2 * lead >= active_.size()) return;
    __builtin_prefetch(pattern_.starts + active_[turn + 2 * lead]);
    __builtin_prefetch(pattern_.indices + pattern_.starts[active_[turn + lead]]);
  }

  /// Returns the row that is displaced, if any. A row with only dead columns is given up.
  Vertex push(Vertex row) {
    const std::span<const Integer> columns = pattern_.columns_of(row);
    work_ += columns.size() + work_of_a_push;
    // With the label above the column in one word, the two best are found without a branch.
    // Ties go to the highest column, since the greedy matching has crowded the lowest.
    std::uint64_t best = std::numeric_limits<std::uint64_t>::max();
    std::uint64_t second = best;
    for (const Integer column : columns) {
      const auto own = static_cast<Vertex>(column);
      const std::uint64_t choice = std::uint64_t{label_[own]} << 32U | ~own;
      second = std::min(second, std::max(best, choice));
      best = std::min(best, choice);
    }
    if (best >> 32U == dead) return unmatched;
    const auto column = ~static_cast<Vertex>(best);
    const auto next_label = static_cast<Label>(second >> 32U);
    label_[column] = next_label == dead ? dead : next_label + 1;
    ++pushes_;
    column_of_[row] = column;
    const Vertex displaced = std::exchange(row_of_[column], row);
    if (displaced == unmatched) {
      ++matching_.value;
    } else {
      column_of_[displaced] = unmatched;
    }
    return displaced;
  }

  /// A row that the search has reached, and the position of the one that could take its column.
  struct Step {
    Vertex row;
    Vertex before;
  };

  /// Searches from the active rows, and augments along the first path to a free column. If there is
  /// no such path, all columns on the way are dead, and the rows are given up.
  void search_once() {
    const auto is_reached = sim::cpu::Field<bool>::zeroed(pattern_.columns);
    const sim::cpu::Field<Step> steps(pattern_.rows);
    Vertex end = 0;
    for (const Vertex row : active_) steps[end++] = {row, unmatched};
    for (Vertex next = 0; next < end; ++next) {
      const std::span<const Integer> columns = pattern_.columns_of(steps[next].row);
      for (const Integer entry : columns) {
        const auto column = static_cast<Vertex>(entry);
        if (is_reached[column]) continue;
        if (row_of_[column] == unmatched) return augment(steps.data(), next, column);
        is_reached[column] = true;
        steps[end++] = {row_of_[column], next};
      }
      poll_(work_ += columns.size() + 1);
    }
    for (Vertex column = 0; column < pattern_.columns; ++column)
      label_[column] = is_reached[column] ? dead : label_[column];
    active_.clear();
  }

  /// Each row on the path takes the column of the next. The path has no dead column, and so those
  /// stay dead. The other labels only guide the pushes.
  void augment(const Step* steps, Vertex last, Vertex free_column) {
    Vertex row = unmatched;
    for (Vertex at = last, column = free_column; at != unmatched; at = steps[at].before) {
      row = steps[at].row;
      row_of_[column] = row;
      column = std::exchange(column_of_[row], column);
    }
    std::erase(active_, row);
    ++matching_.value;
  }

  void transpose() {
    column_starts_ = sim::cpu::Field<Vertex>(std::size_t{pattern_.columns} + 1);
    rows_by_column_ = sim::cpu::Field<Vertex>(pattern_.entries());
    queue_ = sim::cpu::Field<Vertex>(std::size_t{pattern_.columns} + 1);
    sim::cpu::Buckets buckets(pattern_.columns, pattern_.entries(), threads_);
    buckets.count([this](sim::Range share, Vertex* count) {
      for (Vertex entry = share.begin; entry < share.end; ++entry) ++count[pattern_.indices[entry]];
    });
    buckets.lay_out(column_starts_.data());
    buckets.fill([this](sim::Range share, Vertex* next) {
      const Integer* const ends = pattern_.starts + 1;
      auto row = static_cast<Vertex>(
          std::upper_bound(ends, ends + pattern_.rows, static_cast<Integer>(share.begin)) - ends);
      for (Vertex entry = share.begin; entry < share.end; ++entry) {
        while (static_cast<Vertex>(ends[row]) <= entry) ++row;
        rows_by_column_[next[pattern_.indices[entry]]++] = row;
      }
    });
  }

  /// Makes all labels exact, by a breadth-first search from the free columns.
  void relabel_globally() {
    std::size_t end = 0;
    for (Vertex column = 0; column < pattern_.columns; ++column) {
      const bool is_free = row_of_[column] == unmatched;
      label_[column] = is_free ? 0 : dead;
      queue_[end] = column;
      end += is_free ? 1 : 0;
    }
    // A row's column is struck out here once it is in the queue.
    unreached_ = matching_.column_of_row;
    Label level = 0;
    for (std::size_t next = 0, level_end = end; next < end; ++next) {
      if (next == level_end) {
        level_end = end;
        ++level;
      }
      if (next + 2 * lead < end) {
        __builtin_prefetch(&column_starts_[queue_[next + 2 * lead]]);
        __builtin_prefetch(&rows_by_column_[column_starts_[queue_[next + lead]]]);
      }
      const Vertex column = queue_[next];
      label_[column] = level;
      const sim::Range entries{column_starts_[column], column_starts_[column + 1]};
      for (Vertex entry = entries.begin; entry < entries.end; ++entry) {
        const Vertex reached = std::exchange(unreached_[rows_by_column_[entry]], unmatched);
        queue_[end] = reached;
        end += reached != unmatched ? 1 : 0;
      }
      poll_(work_ += entries.size() + 1);
    }
  }

  const structures::Pattern<Integer> pattern_;
  BipartiteMatching& matching_;
  Vertex* column_of_;
  Vertex* row_of_;
  std::vector<Vertex> active_;
  std::vector<Label> label_;
  sim::cpu::Field<Vertex> column_starts_;
  sim::cpu::Field<Vertex> rows_by_column_;
  sim::cpu::Field<Vertex> queue_;
  std::vector<Vertex> unreached_;
  int threads_;
  run::Poll poll_;
  sim::Count work_ = 0;
  sim::Count pushes_ = 0;
};

}  // namespace pulsegraph::matching
