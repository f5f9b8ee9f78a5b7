#include "host/formats/matrices/entries.hpp"

#include <algorithm>
#include <array>

#include "host/formats/dimacs/dimacs.hpp"
#include "host/formats/tables/number_style.hpp"
#include "host/numbers/decimal.hpp"

namespace pulsegraph::formats {

std::string_view spelled_entry(std::string_view cell) {
  if (cell.empty() || is_digit(cell[0])) return cell;
  constexpr std::array missing{"na", "nan", "n/a", "-", "–", "—"};
  if (std::ranges::any_of(missing, [=](const char* word) { return spells(cell, word); })) return {};
  if (spells(cell, "true")) return "1";
  return spells(cell, "false") ? "0" : cell;
}

bool is_entry(std::string_view cell) {
  const std::string_view entry = spelled_entry(cell);
  return std::ranges::all_of(entry, is_digit) || looks_like_a_number(entry) ||
         is_minus_infinity(entry);
}

bool is_minus_infinity(std::string_view cell) {
  for (const std::string_view minus : {"-", "−"}) {
    if (!cell.starts_with(minus)) continue;
    cell.remove_prefix(minus.size());
    return numbers::is_infinity(cell) || cell == "∞";
  }
  return false;
}

bool is_zero_entry(std::string_view cell) {
  const std::optional<numbers::Decimal> number = numbers::parse_decimal(cell);
  return number && number->digits == 0;
}

bool is_blank_entry(std::string_view cell) {
  const std::string_view entry = spelled_entry(cell);
  return entry.find_first_not_of("0,") == std::string_view::npos || is_zero_entry(entry) ||
         numbers::is_infinity(entry) || entry == "∞";
}

}  // namespace pulsegraph::formats
