#include "host/formats/text/line_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "host/numbers/decimal.hpp"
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

Preview LineReader::preview() {
  if (at_ == lines_end_) refill();
  return {{at_, lines_end_}, blocks_.has_ended()};
}

void LineReader::skip_to(std::uint64_t line) {
  while (next_line()) {
    if (line_ >= line) return unread_line();
  }
}

void LineReader::take_part(std::uint32_t part, std::uint32_t parts, std::uint64_t lines_before) {
  blocks_.take_part(part, parts);
  block_ = {};
  at_ = lines_end_ = nullptr;
  line_ = lines_before;
  is_in_line_ = is_unread_ = ended_abruptly_ = false;
}

std::string LineReader::name_word() {
  skip_blanks();
  if (*at_ != '"') return std::string(word());
  std::string name;
  for (++at_; !ends_line(*at_); name += *at_++) {
    if (*at_ != '"') continue;
    ++at_;
    if (*at_ != '"') return name;
  }
  fail("a quote opens on this line, and is not closed");
}

std::uint64_t LineReader::unusual_natural(std::string_view what) {
  const std::string_view text = word();
  const std::optional<numbers::Decimal> number = numbers::parse_decimal(text);
  if (!number || number->negative || number->exponent < 0 || numbers::may_be_thousands(text)) {
    fail_expecting(what, text);
  }
  const numbers::Scaled whole =
      numbers::scale(number->digits, number->exponent, std::numeric_limits<std::uint64_t>::max());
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

}  // namespace pulsegraph::formats
