// The exact weight of a cut, as a long fixed-point number (Kulisch's accumulator).
//
// Each weight is added to three neighbouring digits. A digit's word has room for the carries of all
// weights of the largest grid, so none is passed on, and the additions may come in any order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

#include "kernels/grids/weights.hpp"
#include "sim/atomics.hpp"

namespace pulsegraph::kernels::grids {

inline constexpr Index digit_bits = 31;
inline constexpr Index digits_of_a_weight = 3;

/// Digit 0 counts the least double, which is 2 to this power, or else 1 if all weights are
/// integers.
inline constexpr int least_exponent = -1074;

/// The digits that a sum needs.
struct DigitRange {
  Index begin = sim::nowhere;
  Index end = 0;

  SIM_FN Index size() const { return begin < end ? end - begin : 0; }
  SIM_FN void add(const DigitRange& other) {
    begin = sim::min(begin, other.begin);
    end = sim::max(end, other.end);
  }

  static DigitRange of_any(bool has_floats) {
    constexpr Index highest_shift = 2045;
    return {0, (has_floats ? highest_shift / digit_bits : 0) + digits_of_a_weight};
  }
};

struct ExactSums {
  DigitRange range;
  /// For each grid, the digits in that range, and then the number of infinite weights.
  std::vector<std::int64_t> words;
};

/// A finite weight: plus or minus `size` times 2 to the `shift`, in units of digit 0.
struct Term {
  std::uint64_t size;
  Index shift;
  bool is_negative;

  SIM_FN explicit Term(std::int64_t weight)
      : size(static_cast<std::uint64_t>(weight < 0 ? -weight : weight)),
        shift(0),
        is_negative(weight < 0) {}

  SIM_FN explicit Term(double weight) : is_negative(weight < 0) {
    constexpr Index stored_bits = 52;
    constexpr Index exponent_mask = 0x7FF;
    constexpr std::uint64_t leading_one = std::uint64_t{1} << stored_bits;
    const auto bits = with_same_bits<std::uint64_t>(weight);
    const Index biased = static_cast<Index>(bits >> stored_bits) & exponent_mask;
    size = (bits & (leading_one - 1)) | (biased == 0 ? 0 : leading_one);
    shift = sim::max(biased, 1U) - 1;
  }

  SIM_FN Index first_digit() const { return shift / digit_bits; }

  SIM_FN std::int64_t digit(Index nth) const {
    constexpr std::uint64_t mask = (std::uint64_t{1} << digit_bits) - 1;
    const Index up = shift % digit_bits;
    const std::uint64_t bits = (nth == 0 ? size << up : size >> (nth * digit_bits - up)) & mask;
    return is_negative ? -static_cast<std::int64_t>(bits) : static_cast<std::int64_t>(bits);
  }
};

/// Calls pay(weight) for each weight other than 0 that the cut pays, and that is listed under a
/// cell.
template <class Number, class Pay>
SIM_FN void for_each_payment(const WeightedGrid& grid, const std::uint8_t* is_on_source_side,
                             Index number, Pay pay) {
  const Cell cell = grid.cells.at(number);
  const bool side = is_on_source_side[number] != 0;
  const auto pay_for = [&](const Direction& edges) {
    const auto weight = grid.weight<Number>(side ? edges.outward : edges.inward, cell);
    if (weight != 0) pay(weight);
  };
  pay_for(grid.directions[grid.degree]);
  grid.for_each_link(cell, [&](Index /*number*/, const Direction& link) {
    if ((is_on_source_side[number + link.move.step] != 0) != side) pay_for(link);
  });
}

struct FindDigits {
  WeightedGrid grid;
  const std::uint8_t* is_on_source_side;

  SIM_FN DigitRange operator()(Index number) const {
    DigitRange range;
    for_each_payment<double>(grid, is_on_source_side, number, [&](double weight) {
      const Index first = Term(weight).first_digit();
      if (!is_infinite(weight)) range.add({first, first + digits_of_a_weight});
    });
    return range;
  }
};

/// Each word of the sums has many copies, so that few cells queue up at any one.
template <class Number>
struct AddPayments {
  WeightedGrid grid;
  const std::uint8_t* is_on_source_side;
  Divisor cells_of_a_grid;
  DigitRange range;
  /// A power of two.
  Index copies;
  std::int64_t* words;

  SIM_FN void operator()(Index number) const {
    const std::size_t first_word =
        std::size_t{cells_of_a_grid.quotient(number)} * (range.size() + 1);
    std::int64_t* const own = words + first_word * copies + (number & (copies - 1));
    const auto add = [&](Index word, std::int64_t amount) {
      if (amount != 0) sim::atomic_add(own[word * copies], amount);
    };
    for_each_payment<Number>(grid, is_on_source_side, number, [&](Number weight) {
      if (is_infinite(weight)) {
        add(range.size(), 1);
        return;
      }
      const Term term(weight);
      for (Index nth = 0; nth < digits_of_a_weight; ++nth)
        add(term.first_digit() + nth - range.begin, term.digit(nth));
    });
  }
};

struct AddUpCopies {
  const std::int64_t* copied;
  Divisor copies;
  std::int64_t* words;

  SIM_FN void operator()(Index nth) const {
    if (copied[nth] != 0) sim::atomic_add(words[copies.quotient(nth)], copied[nth]);
  }
};

}  // namespace pulsegraph::kernels::grids
