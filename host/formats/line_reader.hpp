// Reads a text file as lines of words, and reports faults with the file's name and the line.
// Lines may end in LF, CR LF or CR.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "host/formats/input_file.hpp"

namespace pulsegraph::formats {

class LineReader {
 public:
  explicit LineReader(const std::filesystem::path& path);

  /// Moves to the next line that is not blank, and returns false if there is none.
  bool next_line() {
    if (std::exchange(is_unread_, false)) return true;
    if (has_ended_) return false;
    while (!ends_line(*at_)) ++at_;
    for (;;) {
      at_ += at_[0] == '\r' && at_[1] == '\n' ? 2 : 1;
      if (at_ == lines_end_ && !refill()) return false;
      ++line_;
      skip_blanks();
      line_start_ = at_;
      if (!ends_line(*at_)) return true;
    }
  }

  /// Makes the next call of next_line() come to the current line again.
  void unread_line() {
    at_ = line_start_;
    is_unread_ = true;
  }

  /// The line's next word, or an empty one at its end. It lasts until the next line.
  std::string_view word() {
    skip_blanks();
    const char* const start = at_;
    while (!ends_word(*at_)) ++at_;
    return {start, static_cast<std::size_t>(at_ - start)};
  }

  /// The first character of a line that next_line() has just come to.
  char peek() const { return *at_; }

  /// Takes the next word only if it is 1 to 18 digits, which is the common case by far.
  std::optional<std::uint64_t> plain_number() {
    skip_blanks();
    return take_digits(at_);
  }

  /// The same, with a minus sign allowed if `may_be_negative`.
  std::optional<std::int64_t> plain_integer(bool may_be_negative = true) {
    skip_blanks();
    const bool negative = may_be_negative && *at_ == '-';
    const std::optional<std::uint64_t> digits = take_digits(at_ + (negative ? 1 : 0));
    if (!digits) return std::nullopt;
    return static_cast<std::int64_t>(negative ? -*digits : *digits);
  }

  /// The next word as a whole number below 2^64. `what` names it if it is anything else.
  std::uint64_t natural(std::string_view what) {
    if (const std::optional<std::uint64_t> plain = plain_number()) return *plain;
    return unusual_natural(what);
  }

  /// Fails unless the line has no more words, or only a remark that starts with '#'.
  void end_line(std::string_view form) {
    skip_blanks();
    if (!ends_line(*at_) && *at_ != '#') fail_on_extra_word(form);
  }

  /// For formats that list all of a vertex's neighbours on one line.
  void allow_long_lines() { longest_line_ = std::size_t{1} << 28U; }

  /// Once the file is read, this counts the blank lines at its end too.
  std::uint64_t line() const { return line_; }
  std::uint64_t stored_bytes() const { return file_.stored_bytes(); }
  const std::string& name() const { return name_; }
  /// Once the file is read: whether its last line had no line end.
  bool ended_abruptly() const { return ended_abruptly_; }

  /// "file:line: text", for the current line.
  std::string located(std::string_view text) const { return located(line_, text); }
  std::string located(std::uint64_t line, std::string_view text) const;

  [[noreturn]] void fail(std::string_view cause) const { fail(line_, cause); }
  [[noreturn]] void fail(std::uint64_t line, std::string_view cause) const;
  [[noreturn]] void fail_expecting(std::string_view what, std::string_view found) const;

 private:
  // Ctrl-Z ends files that come from DOS.
  static bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\x1A'; }
  static bool ends_line(char c) { return c == '\n' || c == '\r'; }
  static bool ends_word(char c) { return is_blank(c) || ends_line(c); }

  void skip_blanks() {
    while (is_blank(*at_)) ++at_;
  }

  std::optional<std::uint64_t> take_digits(const char* start) {
    const char* end = start;
    std::uint64_t value = 0;
    for (unsigned digit = 0; (digit = static_cast<unsigned>(*end - '0')) < 10; ++end) {
      value = 10 * value + digit;
    }
    if (end == start || end - start > 18 || !ends_word(*end)) return std::nullopt;
    at_ = end;
    return value;
  }

  /// Puts at least one whole line in the buffer, unless the file has ended.
  bool refill();
  std::uint64_t unusual_natural(std::string_view what);
  [[noreturn]] void fail_on_extra_word(std::string_view form);

  std::string name_;
  InputFile file_;
  std::vector<char> buffer_;
  const char* at_;
  const char* line_start_ = nullptr;
  /// Whole lines end here. From here to `filled_end_` is the start of the next one.
  const char* lines_end_;
  const char* filled_end_;
  std::uint64_t line_ = 0;
  bool ended_abruptly_ = false;
  bool is_unread_ = false;
  bool has_ended_ = false;
  std::size_t longest_line_ = std::size_t{1} << 20U;
};

/// A word from a file in quotes, shortened and with unprintable bytes escaped.
std::string quote(std::string_view word);

}  // namespace pulsegraph::formats
