// Turns the decimals of a file into whole numbers of any size.
#pragma once

#include <fmt/format.h>

#include <cstddef>

#include "host/formats/scaling/fractions.hpp"
#include "host/numbers/column.hpp"
#include "pulsegraph/errors.hpp"

namespace pulsegraph::numbers {

/// fraction_at(index) * 10^decimals, for each index below `count`. Throws InputError.
template <class FractionAt>
Column scaled_column(std::size_t count, int decimals, FractionAt fraction_at) {
  // One tiny number makes all others of its kind as long as its own places.
  constexpr std::size_t most_digits = 10'000'000'000;
  if (static_cast<std::size_t>(decimals) * count > most_digits) {
    throw InputError(fmt::format(
        "{} numbers with {} decimal places would not fit in memory; round them", count, decimals));
  }
  PowersOfTen powers;
  return Column::of(count, [&](std::size_t index) {
    return powers.scaled(fraction_at(index).exact(), decimals);
  });
}

}  // namespace pulsegraph::numbers
