// Exact sums of weights, as long fixed-point numbers (Kulisch's accumulator).
//
// Each weight is added to three neighbouring digits. A digit's word has room for the carries of all
// weights of the largest grid, so none is passed on, and the additions may come in any order.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

#include "kernels/grids/weights.hpp"
#include "sim/atomics.hpp"
#include "sim/machine.hpp"

namespace pulsegraph::kernels::grids {

inline constexpr Index digit_bits = 31;
inline constexpr Index digits_of_a_weight = 3;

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
  /// Digit 0 counts this power of two: the least double, or 1 for integers.
  int exponent;
  DigitRange range;
  /// For each sum, the digits in that range, and then the number of infinite weights.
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

/// Payments is a function like this one. It calls pay(sum, weight) for the weights that are listed
/// under a cell, and that the cut pays. Each grid of a batch has a sum of its own.
template <class Weight>
struct CutPayments {
  using Number = Weight;

  WeightedGrid grid;
  const std::uint8_t* is_on_source_side;
  Divisor cells_of_a_grid;

  template <class Pay>
  SIM_FN void operator()(Index number, Pay pay) const {
    const Cell cell = grid.cells.at(number);
    const bool side = is_on_source_side[number] != 0;
    const auto pay_for = [&](const Direction& edges) {
      pay(cells_of_a_grid.quotient(number),
          grid.weight<Number>(side ? edges.outward : edges.inward, cell));
    };
    pay_for(grid.directions[grid.degree]);
    grid.for_each_link(cell, [&](Index /*number*/, const Direction& link) {
      if ((is_on_source_side[number + link.move.step] != 0) != side) pay_for(link);
    });
  }
};

template <class Payments>
struct FindDigits {
  Payments payments;

  SIM_FN DigitRange operator()(Index cell) const {
    DigitRange range;
    payments(cell, [&](Index /*sum*/, double weight) {
      const Index first = Term(weight).first_digit();
      if (weight != 0 && !is_infinite(weight)) range.add({first, first + digits_of_a_weight});
    });
    return range;
  }
};

/// Each word of the sums has many copies, so that few cells queue up at any one.
template <class Payments>
struct AddPayments {
  Payments payments;
  DigitRange range;
  /// A power of two.
  Index copies;
  std::int64_t* words;

  SIM_FN void operator()(Index cell) const {
    payments(cell, [&](Index sum, Payments::Number weight) {
      std::int64_t* const own =
          words + std::size_t{sum} * (range.size() + 1) * copies + (cell & (copies - 1));
      const auto add = [&](Index word, std::int64_t amount) {
        if (amount != 0) sim::atomic_add(own[std::size_t{word} * copies], amount);
      };
      if (is_infinite(weight)) return add(range.size(), 1);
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

template <sim::TileMachine Machine, class Payments>
ExactSums add_up_exactly(const Machine& machine, Index cells, Index sums,
                         const Payments& payments) {
  constexpr bool has_floats = std::is_floating_point_v<typename Payments::Number>;
  constexpr int least_exponent = -1074;
  // With more sums, finding the digits in use costs less than clearing and reading all.
  constexpr Index most_sums_with_all_digits = 64;
  // The copies take half a byte for each cell, and more than so many shorten no queue.
  constexpr Index cells_per_copied_word = 16;
  constexpr Index most_copies = 1024;

  DigitRange range = DigitRange::of_any(has_floats);
  if constexpr (has_floats) {
    if (sums > most_sums_with_all_digits)
      range = machine.template total<DigitRange>(cells, FindDigits<Payments>{payments});
  }
  const std::size_t count = std::size_t{sums} * (range.size() + 1);
  const auto affordable = static_cast<Index>(cells / cells_per_copied_word / count);
  const Index copies = std::bit_floor(sim::max(sim::min(affordable, most_copies), 1U));
  const sim::FieldOf<Machine, std::int64_t> words(copies > 1 ? count * (copies + 1) : count);
  Machine::clear(words.data(), words.size());
  std::int64_t* const copied = words.data() + (copies > 1 ? count : 0);
  machine.for_each(cells, AddPayments<Payments>{payments, range, copies, copied});
  if (copies > 1) {
    machine.for_each(static_cast<Index>(count * copies),
                     AddUpCopies{copied, Divisor(copies), words.data()});
  }
  const auto found = Machine::read(words.data(), count);
  return {has_floats ? least_exponent : 0, range, {found.data(), found.data() + count}};
}

}  // namespace pulsegraph::kernels::grids
