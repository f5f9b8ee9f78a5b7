#include "host/formats/tables/number_style.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "host/numbers/decimal.hpp"

namespace pulsegraph::formats {
namespace {

constexpr std::size_t npos = std::string_view::npos;

char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

/// Without a currency sign, and with ASCII for the minus and for what groups the digits.
std::string bare(std::string_view cell) {
  constexpr std::array<std::array<std::string_view, 2>, 6> changes{
      {{"−", "-"}, {"∞", "inf"}, {"'", " "}, {"$", ""}, {"€", ""}, {"£", ""}}};
  std::string text = is_utf8(cell) ? folded(cell) : folded(from_windows_1252(cell));
  if (text.starts_with('\'')) text.erase(0, 1);
  for (const auto [from, to] : changes) {
    for (std::size_t at = 0; (at = text.find(from, at)) != npos;) text.replace(at, from.size(), to);
  }
  return std::string(trimmed(text));
}

/// The number that the text is with this decimal mark, if it is one.
std::optional<std::string> with_mark(std::string_view text, char mark) {
  const std::size_t begin = std::min(text.find_first_not_of("+-"), text.size());
  const std::size_t end = std::min(text.find(mark), text.size());
  const std::string_view whole = text.substr(begin, end - begin);
  const auto is_grouping = [=](char c) { return c == ' ' || c == other_mark(mark); };
  const bool is_grouped = std::ranges::any_of(whole, is_grouping);
  // A group is three digits and the character before them.
  constexpr std::size_t group_width = 4;
  if (is_grouped && (whole[0] == '0' || whole.size() % group_width == 0)) return std::nullopt;

  std::string plain(text.substr(0, begin));
  for (std::size_t at = 0; at < whole.size(); ++at) {
    const bool is_between_groups = is_grouped && (whole.size() - at) % group_width == 0;
    if (is_grouping(whole[at]) != is_between_groups) return std::nullopt;
    if (!is_between_groups) plain += whole[at];
  }
  if (end < text.size()) plain.append(".").append(text.substr(end + 1));
  if (numbers::parse_decimal(plain) || numbers::is_infinity(plain)) return plain;
  return std::nullopt;
}

bool may_be_a_number(std::string_view cell) {
  // No number has so many characters, and tidying a longer cell could be slow.
  constexpr std::size_t too_long_for_a_number = 1000;
  return cell.size() < too_long_for_a_number;
}

}  // namespace

bool looks_like_a_number(std::string_view cell) {
  return may_be_a_number(cell) && (with_mark(bare(cell), '.') || with_mark(bare(cell), ','));
}

void NumberStyle::learn(std::string_view cell) {
  if (mark_ != 0 || !may_be_a_number(cell)) return;
  const std::string text = bare(cell);
  if (separator_ == '\t' && !text.empty() && std::ranges::all_of(text, is_digit))
    trusts_points_ = false;
  const bool suits_point = with_mark(text, '.').has_value();
  if (suits_point != with_mark(text, ',').has_value()) mark_ = suits_point ? '.' : ',';
}

std::string NumberStyle::plain(std::string_view cell, const LineReader& lines) {
  const auto is_plain = [this](char c) {
    return is_digit(c) || c == '-' || (mark_ == '.' && (c == '.' || c == 'e' || c == '+'));
  };
  if (std::ranges::all_of(cell, is_plain) || !may_be_a_number(cell)) return std::string(cell);
  learn(cell);
  const std::string text = bare(cell);
  const std::optional<std::string> pointed = with_mark(text, '.');
  const std::optional<std::string> other = with_mark(text, ',');
  if (pointed == other) return pointed.value_or(std::string(cell));
  if (mark_ == 0 && trusts_points_ && text.find(',') == npos) mark_ = '.';
  if (mark_ == 0) {
    lines.fail(fmt::format("{} may be {} or {}; give --decimal-mark point or comma", quote(cell),
                           pointed.value_or(""), other.value_or("")));
  }
  if (const std::optional<std::string>& meant = mark_ == '.' ? pointed : other) return *meant;
  lines.fail(fmt::format("{} does not fit the table's decimal mark, which is a {}", quote(cell),
                         mark_ == '.' ? "point" : "comma"));
}

}  // namespace pulsegraph::formats
