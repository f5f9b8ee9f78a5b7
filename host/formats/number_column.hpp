// The kinds of number in a flow problem, whatever its format.
#pragma once

#include <string_view>

#include "host/formats/scaling/amount_scale.hpp"
#include "host/formats/text/line_reader.hpp"

namespace pulsegraph::formats {

/// A kind of number, as messages speak of it.
struct NumberColumn {
  std::string_view name;
  std::string_view expected;
  bool may_be_negative = true;
  bool may_be_infinite = false;
};

inline constexpr NumberColumn capacity_column{"capacity", "a capacity such as 7, 0.25 or inf",
                                              false, true};
inline constexpr NumberColumn supply_column{"supply", "a supply such as 7, -3 or 0.25"};
inline constexpr NumberColumn demand_column{"demand", "a demand such as 7, -3 or 0.25"};
inline constexpr NumberColumn lower_column{"lower bound", "a lower bound such as 0, -3 or 0.25"};
inline constexpr NumberColumn upper_column{"upper bound", "an upper bound such as 7, 0.25 or inf",
                                           true, true};
inline constexpr NumberColumn cost_column{"cost", "a cost such as 7, -3 or 0.25", true, true};

/// A word of the current line. The digits are `infinite` for inf.
numbers::Fraction to_fraction(std::string_view word, const NumberColumn& column,
                              const LineReader& lines);

/// The same for the line's next word.
inline numbers::Fraction read_number(LineReader& lines, const NumberColumn& column) {
  const auto plain = lines.plain_integer(column.may_be_negative);
  return plain ? numbers::Fraction{*plain} : to_fraction(lines.word(), column, lines);
}

struct ArcNumbers {
  numbers::Fraction lower;
  numbers::Fraction upper;
  numbers::Fraction cost;
};

/// Adds the arc of the current line. A cost of inf leaves it no room. Fails if its bounds
/// contradict each other or that cost.
void add_cost_arc(Vertex tail, Vertex head, const ArcNumbers& given, const LineReader& lines,
                  numbers::AmountScale& amounts, numbers::Fractions& costs, MinCostFile& file);

}  // namespace pulsegraph::formats
