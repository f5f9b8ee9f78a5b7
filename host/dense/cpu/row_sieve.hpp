// Marks those entries of a whole row that might shorten a path of a search, with vector
// instructions. It may mark too many, but never too few.
#pragma once

#include <cstdint>
#include <cstring>
#include <vector>

#include "host/dense/cpu/arithmetic.hpp"
#include "sim/cpu/vectors.hpp"

namespace pulsegraph::dense::cpu {

class RowSieve {
 public:
  explicit RowSieve(double exact_below) : exact_below_(exact_below) {}

  /// Most searches never read a whole row, and so never begin one.
  bool is_in_use() const { return !distance_.empty(); }
  void begin(Index columns) {
    distance_.assign(columns, forbidden);
    marks_.resize(columns);
  }
  void forget() {
    distance_.clear();
    bound_high_.clear();
    bound_low_.clear();
  }
  void set_distance(Index column, double distance) { distance_[column] = distance; }

  /// A path's length is `offset` plus the charge. Only those below `length` matter, and only to the
  /// columns that are `eligible`, unless that is null.
  void sift(const double* costs, const double* tolls, double offset, double length,
            const std::uint8_t* eligible) {
    sim::cpu::vectorized([=, columns = marks_.size(), distance = distance_.data(),
                          marks = marks_.data(), exact_below = exact_below_] {
#pragma omp simd
      for (std::size_t column = 0; column < columns; ++column) {
        const double charge = costs[column] + tolls[column];
        const double size = std::abs(charge) + std::abs(offset);
        const double way = charge + offset - (size < exact_below ? 0 : size * rounding_share);
        // An overflow gives NaN, and then the exact numbers decide.
        const bool is_longer = way >= sim::min(distance[column], length);
        marks[column] =
            static_cast<std::uint8_t>((is_longer ? 0 : 1) & (charge < forbidden ? 1 : 0));
      }
      if (eligible == nullptr) return;
#pragma omp simd
      for (std::size_t column = 0; column < columns; ++column) marks[column] &= eligible[column];
    });
  }

  /// bound_of(column) is what a cost and an offset must together stay below, from now on.
  template <class BoundOf>
  void set_exact_bounds(BoundOf bound_of) {
    bound_high_.resize(marks_.size());
    bound_low_.resize(marks_.size());
    for (Index column = 0; column < marks_.size(); ++column) {
      const SplitNumber bound = bound_of(column);
      bound_high_[column] = bound.high;
      bound_low_[column] = bound.low;
    }
  }

  /// With exact bounds, this also clears the marks of ties that one double cannot tell.
  void sift_ties(const double* costs, SplitNumber minus_offset) {
    sim::cpu::vectorized([=, columns = bound_high_.size(), high = bound_high_.data(),
                          low = bound_low_.data(), marks = marks_.data()] {
#pragma omp simd
      for (std::size_t column = 0; column < columns; ++column) {
        // The difference is rounded only if it is far larger than the low parts.
        const double rest = costs[column] - (high[column] + minus_offset.high);
        marks[column] &= rest >= low[column] + minus_offset.low ? 0 : 1;
      }
    });
  }

  /// The first marked column from this one on, or `nowhere`.
  Index next(Index from) const {
    const void* const found = std::memchr(marks_.data() + from, 1, marks_.size() - from);
    if (found == nullptr) return nowhere;
    return static_cast<Index>(static_cast<const std::uint8_t*>(found) - marks_.data());
  }

 private:
  double exact_below_;
  std::vector<double> distance_;
  std::vector<double> bound_high_;
  std::vector<double> bound_low_;
  std::vector<std::uint8_t> marks_;
};

}  // namespace pulsegraph::dense::cpu
