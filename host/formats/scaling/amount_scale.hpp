// Scales the decimal bounds and supplies of a minimum-cost flow problem by one power of ten.
// Rounding them could change whether there is a flow at all, so they fit exactly or are refused.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "host/formats/scaling/fractions.hpp"
#include "host/formats/text/line_reader.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph::numbers {

/// Supplies are kept as a list, since a header's vertex count may be far too high.
struct SupplyLine {
  Vertex vertex;
  Amount stored;
  std::uint64_t line;
  /// Whether it only says again what an earlier line said.
  bool is_repeated = false;
};

struct AmountColumns {
  Fractions lower;
  Fractions upper;
  Fractions supply;
};

/// Bounds are indexed by their arcs, and supplies by the order of their lines.
class AmountScale {
 public:
  explicit AmountScale(const formats::LineReader& lines) : lines_(lines) {}

  /// Each takes a number of the current line, and returns what to store until it is scaled.
  Amount add_lower(std::size_t index, const Fraction& number) {
    return add(columns_.lower, index, number, lines_);
  }
  Amount add_upper(std::size_t index, const Fraction& number) {
    return add(columns_.upper, index, number, lines_);
  }
  Amount set_upper_to_zero(std::size_t index) { return columns_.upper.set_to_zero(index); }
  /// Supplies may have a file of their own.
  Amount add_supply(std::size_t index, const Fraction& number, const formats::LineReader& lines) {
    if (index == 0) supply_file_ = lines.name();
    return add(columns_.supply, index, number, lines);
  }

  int decimals() const { return finest_.places; }

  const AmountColumns& columns() const { return columns_; }
  bool all_whole() const {
    return columns_.lower.all_whole() && columns_.upper.all_whole() && columns_.supply.all_whole();
  }

  /// Throws InputError for an amount that has too many digits, whatever the scale.
  void require_64_bits() const;

  void add_supplies(std::span<const SupplyLine> supplies, CostNetwork& network) const;

  /// An upper bound that overflows when scaled becomes infinite, if that leaves the problem
  /// bounded. The costs must have been scaled already.
  void scale_bounds(MinCostFile& file) const;

  /// Does the work of add_supplies() and scale_bounds() for `decimals` places, which may be more
  /// than these amounts need. Returns false if any amount does not fit.
  bool scale_exactly(int decimals, std::vector<CostArc>& arcs,
                     std::vector<SupplyLine>& supplies) const;

 private:
  Amount add(Fractions& column, std::size_t index, const Fraction& number,
             const formats::LineReader& lines) {
    if (number.places > finest_.places || number.in_full) refine(number, lines);
    return column.add(index, number);
  }

  void refine(const Fraction& number, const formats::LineReader& lines);
  [[noreturn]] void refuse(std::string_view what, const Fraction& number, std::string_view where,
                           std::string_view advice = {}) const;

  const formats::LineReader& lines_;
  AmountColumns columns_;
  std::string supply_file_;
  /// The first number with the most places, and its "file:line: ".
  Fraction finest_;
  std::string finest_place_;
  /// The error for the first amount whose digits were cut off.
  std::string too_long_;
};

}  // namespace pulsegraph::numbers
