// One row of a table, split into cells. As in RFC 4180, a cell in quotes may hold anything.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace pulsegraph::formats {

class Record {
 public:
  /// A blank stands for any run of blanks and tabs.
  explicit Record(char separator) : separator_(separator) {}

  /// Starts a new row, or goes on with one that is open.
  void take(std::string_view line, std::uint64_t number);

  /// Whether the last line ended inside quotes.
  bool is_open() const { return is_open_; }
  /// Whether a quote that was open over several lines ended in the middle of a cell.
  bool has_stray_quote() const { return has_stray_quote_; }
  /// Whether any quote did so, which suggests that the separator is another.
  bool has_text_after_quote() const { return has_text_after_quote_; }

  std::uint64_t line() const { return line_; }
  std::uint64_t last_line() const;
  std::size_t bytes() const { return text_.size(); }
  std::size_t size() const { return ends_.size(); }
  /// Without the blanks around it, and empty past the last.
  std::string_view operator[](std::size_t column) const;

  /// The same, but blanks inside quotes are part of a name.
  std::string_view name(std::size_t column) const;
  bool is_quoted(std::size_t column) const { return column < size() && ends_[column].is_quoted; }

  /// One more than the last column that is not empty.
  std::size_t extent() const;
  std::size_t filled() const;
  /// Whether it is 0, 1, 2 and so on, perhaps after an empty cell, as pandas heads unnamed columns.
  bool numbers_its_columns() const;
  /// Puts an empty cell before the others.
  void add_margin() { ends_.insert(ends_.begin(), {0, false}); }

 private:
  struct CellEnd {
    std::size_t place;
    bool is_quoted;
  };

  std::string_view untrimmed(std::size_t column) const;
  /// Each takes its part from the front of `line`.
  void take_opening(std::string_view& line);
  void take_quoted(std::string_view& line);
  bool take_separator(std::string_view& line) const;

  char separator_;
  std::string text_;
  std::vector<CellEnd> ends_;
  std::uint64_t line_ = 0;
  bool is_open_ = false;
  bool has_stray_quote_ = false;
  bool has_text_after_quote_ = false;
};

}  // namespace pulsegraph::formats
