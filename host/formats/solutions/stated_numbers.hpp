// The numbers in a solution file, which may have as many decimal places as its problem's.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#include "host/formats/scaling/fractions.hpp"
#include "host/formats/text/line_reader.hpp"

namespace pulsegraph::formats {

/// What becomes of a number that has more decimal places than the problem, or overflows if scaled.
enum class Misfit : std::uint8_t { refuse, round };

struct Scale {
  int decimals;
  /// The numbers of the problem that set it, such as "costs".
  std::string_view owner;
};

inline std::string too_many_places(std::string_view word, Scale scale) {
  return fmt::format("{} has more decimal places than the {}, which have {}", quote(word),
                     scale.owner, scale.decimals);
}

/// A word of the current line.
inline numbers::LongDecimal to_long_decimal(std::string_view word, Scale scale, Misfit misfit,
                                            const LineReader& lines) {
  // A total has the digits of an amount and of a cost, which parse_decimal() would refuse.
  const std::size_t e = std::min(word.find_first_of("eE"), word.size());
  const std::optional<int> exponent =
      e == word.size() ? 0 : numbers::parse_exponent(word.substr(e + 1));
  if (!numbers::is_mantissa(word.substr(0, e)) || !exponent ||
      std::abs(*exponent) > 2 * numbers::largest_exponent)
    lines.fail_expecting("a number", word);
  numbers::LongDecimal number = numbers::LongDecimal::parse(word);
  if (misfit == Misfit::refuse && number.places > scale.decimals)
    lines.fail(too_many_places(word, scale));
  return number;
}

}  // namespace pulsegraph::formats
