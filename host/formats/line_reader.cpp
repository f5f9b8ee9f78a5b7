#include "host/formats/line_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "host/formats/decimal.hpp"
#include "pulsegraph/errors.hpp"

namespace pulsegraph::formats {

LineReader::LineReader(const std::filesystem::path& path)
    : name_(input_name(path)), blocks_(path) {}

void LineReader::lend(const LineBlock& block, const char* start, std::uint64_t skipped) {
  if (!block.failure.empty()) fail(line_ + 1, block.failure);
  line_ += skipped;
  at_ = start;
  lines_end_ = block.end();
  ended_abruptly_ = block.ends_abruptly;
}

bool LineReader::refill() {
  if (!owns_blocks_ || !blocks_.next(block_)) return false;
  lend(block_, block_.begin(), 0);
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
