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

#include "host/formats/text/line_blocks.hpp"
#include "host/formats/text/sample.hpp"
#include "host/formats/text/text.hpp"

namespace pulsegraph::formats {

class LineReader {
 public:
  explicit LineReader(const std::filesystem::path& path);

  /// Moves to the next line that is not blank, and returns false if there is none.
  bool next_line() {
    if (std::exchange(is_unread_, false)) return true;
    for (;;) {
      if (std::exchange(is_in_line_, false)) {
        while (!ends_line(*at_)) ++at_;
        at_ += at_[0] == '\r' && at_[1] == '\n' ? 2 : 1;
      }
      if (at_ == lines_end_ && !refill()) return false;
      is_in_line_ = true;
      ++line_;
      line_start_ = at_;
      skip_blanks();
      if (!ends_line(*at_)) return true;
    }
  }

  /// Leaves the rest of the file to the caller. Once the block in hand is read, next_line() finds
  /// only the lines that it is lent.
  LineBlocks& give_up_blocks() {
    owns_blocks_ = false;
    return blocks_;
  }

  /// The next lines are those of `block` from `start` on. It has `skipped` lines before that.
  void lend(const LineBlock& block, const char* start, std::uint64_t skipped);

  /// Makes the next call of next_line() come to the current line again.
  void unread_line() {
    at_ = line_start_;
    skip_blanks();
    is_unread_ = true;
  }

  /// Returns the first few lines, before any is read. The view lasts until one is.
  Preview preview();
  void read_as_blanks(std::string_view separators) { blocks_.read_as_blanks(separators, block_); }
  /// Makes next_line() come to no line before this one.
  void skip_to(std::uint64_t line);

  /// This is known only once a line has been read or previewed.
  bool can_be_parted() const { return blocks_.can_be_parted(); }
  /// Starts again, on only one of the file's about equal parts.
  void take_part(std::uint32_t part, std::uint32_t parts, std::uint64_t lines_before);

  /// All of the current line, with the blanks before it.
  std::string_view whole_line() {
    while (!ends_line(*at_)) ++at_;
    return {line_start_, at_};
  }

  /// The next word, or all that is in quotes.
  std::string name_word();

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
  void allow_long_lines() { blocks_.allow_long_lines(); }

  /// Once the file is read, this counts the blank lines at its end too.
  std::uint64_t line() const { return line_; }
  std::uint64_t stored_bytes() const { return blocks_.stored_bytes(); }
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
  void skip_blanks() {
    while (is_blank(*at_)) ++at_;
  }

  std::optional<std::uint64_t> take_digits(const char* start) {
    // Any number with no more digits than this fits in 63 bits.
    constexpr int most_digits = 18;
    const char* end = start;
    std::uint64_t value = 0;
    for (unsigned digit = 0; (digit = static_cast<unsigned>(*end - '0')) < 10; ++end) {
      value = 10 * value + digit;
    }
    if (end == start || end - start > most_digits || !ends_word(*end)) return std::nullopt;
    at_ = end;
    return value;
  }

  /// Says whether there are more lines.
  bool refill();
  std::uint64_t unusual_natural(std::string_view what);
  [[noreturn]] void fail_on_extra_word(std::string_view form);

  std::string name_;
  LineBlocks blocks_;
  LineBlock block_;
  const char* at_ = nullptr;
  const char* line_start_ = nullptr;
  const char* lines_end_ = nullptr;
  std::uint64_t line_ = 0;
  /// If this is false, `at_` is where the next line starts.
  bool is_in_line_ = false;
  bool is_unread_ = false;
  bool owns_blocks_ = true;
  bool ended_abruptly_ = false;
};

}  // namespace pulsegraph::formats
