// The CPU passes over a grid in runs, which are stretches of a row. It reads a run of each array
// into a small buffer, so that only the reading depends on an array's type and order.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "host/problems/grid_problem.hpp"
#include "kernels/grids/scale.hpp"
#include "sim/cpu/threads.hpp"
#include "sim/cpu/vectors.hpp"

namespace pulsegraph::grids {

using kernels::grids::Scale;
using kernels::grids::Steps;

/// A few buffers of this length fit in the first level of the cache.
inline constexpr Index longest_run = 512;

/// A vector that straddles two lines of the cache takes twice as long to load or to store.
template <class Number>
struct alignas(sim::cpu::cache_line) Buffer : std::array<Number, longest_run> {};

/// Whether a pair is seen from the cell that it is listed under, or from the neighbour.
enum class End : std::int8_t { cell = 1, neighbour = -1 };

struct Run {
  /// The number of its first cell, and that cell's indices.
  Index first = 0;
  Index size = 0;
  std::vector<Index> indices{};

  void start_at(const Shape& shape, Index cell, Index cells) {
    first = cell;
    size = cells;
    indices.resize(shape.size());
    for (std::size_t axis = shape.size(); axis-- > 0; cell /= static_cast<Index>(shape[axis]))
      indices[axis] = cell % static_cast<Index>(shape[axis]);
  }

  /// Makes `pairs` the run that lists the link's pairs which have this end here. It may be empty.
  /// Returns the position here of its first pair.
  Index find_pairs(const Link& link, End end, Run& pairs) const {
    const std::size_t last = indices.size() - 1;
    const auto listed_at = [&](std::size_t axis) {
      return indices[axis] - (end == End::cell ? 0 : link.offset[axis]);
    };
    pairs.size = 0;
    pairs.indices.resize(indices.size());
    for (std::size_t axis = 0; axis < last; ++axis) {
      if (listed_at(axis) < link.box[axis].begin || listed_at(axis) >= link.box[axis].end) return 0;
      pairs.indices[axis] = static_cast<Index>(listed_at(axis));
    }
    const std::int64_t begin = std::max<std::int64_t>(listed_at(last), link.box[last].begin);
    const std::int64_t beyond = std::min<std::int64_t>(listed_at(last) + size, link.box[last].end);
    if (begin >= beyond) return 0;
    const auto position = static_cast<Index>(begin - listed_at(last));
    pairs.first = static_cast<Index>(first + position - (end == End::cell ? 0 : link.step));
    pairs.size = static_cast<Index>(beyond - begin);
    pairs.indices[last] = static_cast<Index>(begin);
    return position;
  }
};

/// Number is std::int64_t, where all weights are integers, or double.
template <class Number>
void read(const Weights& weights, const Run& run, Number* numbers);

/// Reads weights in the steps of a scale.
struct StepReader {
  const Problem& problem;
  Scale scale;

  void read_pulls(const Run& run, Steps* pulls) const;
  void read_links(const Weights& weights, const Run& pairs, Steps* links) const;

  void read_links(const Link& link, const Run& pairs, Steps* forth, Steps* back) const {
    read_links(link.forth, pairs, forth);
    if (link.is_symmetric) std::copy_n(forth, pairs.size, back);
    if (!link.is_symmetric) read_links(link.back, pairs, back);
  }
};

/// Cuts each row into runs of the same length, but for the last, and numbers them.
class Runs {
 public:
  Runs(const Problem& problem, Index length)
      : shape_(problem.shape),
        length_(length),
        row_(std::max(static_cast<Index>(shape_.back()), 1U)),
        runs_in_a_row_(sim::divide_up(row_, length)),
        count_(problem.cells / row_ * runs_in_a_row_) {}

  Index count() const { return count_; }
  Index number_of(Index cell) const { return cell / row_ * runs_in_a_row_ + cell % row_ / length_; }

  void find(Index number, Run& run) const {
    const Index in_row = number % runs_in_a_row_ * length_;
    run.start_at(shape_, number / runs_in_a_row_ * row_ + in_row, std::min(length_, row_ - in_row));
  }

  /// Calls share(for_each_run) on threads, where for_each_run(visit) calls visit(run) for that
  /// share of the runs number_at(0) to number_at(count - 1).
  template <class NumberAt, class Share>
  void share_out(int threads, Index count, NumberAt number_at, Share share) const {
    const sim::Count cells = sim::Count{count} * std::min(length_, row_);
    const auto shares = static_cast<Index>(sim::cpu::threads_for(cells, threads));
    sim::cpu::for_each_task(threads, shares, [&](Index rank) {
      share([&](auto visit) {
        const Range mine = sim::cpu::Thread{rank, shares}.share_of(count);
        Run run;
        for (Index at = mine.begin; at < mine.end; ++at) {
          find(number_at(at), run);
          visit(run);
        }
      });
    });
  }

  template <class Share>
  void share_out(int threads, std::span<const Index> numbers, Share share) const {
    share_out(
        threads, static_cast<Index>(numbers.size()), [=](Index at) { return numbers[at]; }, share);
  }

  template <class Share>
  void share_out(int threads, Share share) const {
    share_out(
        threads, count_, [](Index at) { return at; }, share);
  }

  /// The runs, with all that a link joins to one of them, in order and once each.
  std::vector<Index> with_neighbours(const Problem& problem, std::vector<Index> numbers) const;

  /// The runs of these cells, in order and once each.
  std::vector<Index> holding(std::span<const Vertex> cells) const;

 private:
  Shape shape_;
  Index length_;
  Index row_;
  Index runs_in_a_row_;
  Index count_;
};

void sort_and_drop_repeats(std::vector<Index>& numbers);

}  // namespace pulsegraph::grids
