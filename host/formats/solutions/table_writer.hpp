// Writes a table so that a spreadsheet shows its names as they are.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>

#include "host/formats/solutions/write_table.hpp"
#include "host/formats/tables/spreadsheet.hpp"
#include "host/formats/text/line_writer.hpp"
#include "host/numbers/dyadic.hpp"

namespace pulsegraph::formats {

class TableWriter {
 public:
  using Cells = std::initializer_list<std::string_view>;

  /// `others` has any further names that the table will hold.
  TableWriter(TableFile file, const Notation& notation, Cells header, const Notation& others = {})
      : out_(file.path), separator_(file.separator), notation_(notation) {
    // Without the mark, Excel takes the file for Windows-1252.
    const auto is_plain = [](const std::string& name) {
      return std::ranges::all_of(name, is_ascii);
    };
    if (!std::ranges::all_of(notation.labels, is_plain) ||
        !std::ranges::all_of(others.labels, is_plain))
      out_.print(FMT_COMPILE("\xEF\xBB\xBF"));
    row(header);
  }

  std::string name(Vertex v) const { return name(notation_, v); }

  static std::string name(const Notation& notation, Vertex v) {
    const std::string cell = guarded(notation.label(v));
    const bool is_plain =
        cell.find_first_of(",;|\t\"") == std::string::npos && trimmed(cell) == cell;
    return is_plain ? cell : enclosed(cell);
  }

  std::string amount(Amount value) const {
    return value == infinite ? "inf" : to_string(value, notation_.decimals);
  }

  std::string amount(const numbers::Dyadic& value) const {
    return to_string(value, notation_.decimals);
  }

  template <class Number>
  std::string cost(const Number& value) const {
    return to_string(value, notation_.cost_decimals);
  }

  void row(Cells cells) { out_.print(FMT_COMPILE("{}\n"), fmt::join(cells, {&separator_, 1})); }

  void commit() { out_.commit(); }

 private:
  LineWriter out_;
  char separator_;
  const Notation& notation_;
};

}  // namespace pulsegraph::formats
