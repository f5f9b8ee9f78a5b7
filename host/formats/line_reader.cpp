#include "host/formats/line_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <limits>

#include "host/formats/decimal.hpp"
#include "pulsegraph/errors.hpp"

namespace pulsegraph::formats {
namespace {

constexpr std::size_t chunk = std::size_t{1} << 18U;

}  // namespace

// The buffer starts with the end of an imaginary line 0.
LineReader::LineReader(const std::filesystem::path& path)
    : name_(input_name(path)),
      file_(path),
      buffer_(2 * chunk, '\n'),
      at_(buffer_.data()),
      lines_end_(at_ + 1),
      filled_end_(at_ + 1) {}

bool LineReader::refill() {
  char* start = buffer_.data();
  auto filled = static_cast<std::size_t>(filled_end_ - lines_end_);
  std::memmove(start, lines_end_, filled);

  std::size_t whole = 0;
  while (whole == 0) {
    if (filled > longest_line_) {
      fail(line_ + 1, fmt::format("the line is longer than {} MiB; is this a text file?",
                                  longest_line_ >> 20U));
    }
    if (buffer_.size() < filled + chunk + 2) {
      buffer_.resize(2 * buffer_.size());
      start = buffer_.data();
    }
    // Nothing before the last byte so far ends a line.
    const std::size_t searched = filled > 0 ? filled - 1 : 0;
    const std::size_t count = file_.read({start + filled, chunk});
    if (count == 0) {
      if (!file_.failure().empty()) fail(line_ + 1, file_.failure());
      has_ended_ = filled == 0;
      if (has_ended_) return false;
      ended_abruptly_ = !ends_word(start[filled - 1]);
      start[filled++] = '\n';
    }
    filled += count;
    // A CR at the very end may be the first half of a CR LF.
    whole = filled - (start[filled - 1] == '\r' ? 1 : 0);
    while (whole > searched && !ends_line(start[whole - 1])) --whole;
    if (whole == searched) whole = 0;
  }
  at_ = start;
  lines_end_ = start + whole;
  filled_end_ = start + filled;
  return true;
}

std::uint64_t LineReader::unusual_natural(std::string_view what) {
  const std::string_view text = word();
  const std::optional<Decimal> number = parse_decimal(text);
  if (!number || number->negative || number->exponent < 0 || may_be_thousands(text)) {
    fail_expecting(what, text);
  }
  const Scaled whole =
      scale(number->digits, number->exponent, std::numeric_limits<std::uint64_t>::max());
  if (whole.too_large) fail(fmt::format("{} is too large for {}", quote(text), what));
  if (number->shortened) fail_expecting(what, text);
  return static_cast<std::uint64_t>(whole.value);
}

std::string LineReader::located(std::uint64_t line, std::string_view text) const {
  return fmt::format("{}:{}: {}", name_, std::max<std::uint64_t>(line, 1), text);
}

void LineReader::fail(std::uint64_t line, std::string_view cause) const {
  throw InputError(located(line, cause));
}

void LineReader::fail_expecting(std::string_view what, std::string_view found) const {
  fail(fmt::format("expected {}, but {}", what,
                   found.empty() ? "the line ends" : "found " + quote(found)));
}

void LineReader::fail_on_extra_word(std::string_view form) {
  fail(fmt::format("found {} after the end of \"{}\"", quote(word()), form));
}

std::string quote(std::string_view word) {
  constexpr std::size_t longest = 48;
  std::string text = "\"";
  for (const char c : word.substr(0, longest)) {
    text += c >= ' ' && c <= '~' ? std::string(1, c)
                                 : fmt::format("\\x{:02X}", static_cast<unsigned char>(c));
  }
  return text + (word.size() > longest ? "...\"" : "\"");
}

}  // namespace pulsegraph::formats
