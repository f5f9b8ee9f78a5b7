#include "host/formats/tables/named_vertices.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "host/formats/dimacs/dimacs.hpp"
#include "host/formats/tables/spreadsheet.hpp"
#include "host/numbers/decimal.hpp"

namespace pulsegraph::formats {
namespace {

constexpr std::size_t longest_name = 4096;

std::string name_in(std::string_view cell) {
  return is_utf8(cell) ? std::string(unguarded(cell)) : from_windows_1252(unguarded(cell));
}

}  // namespace

std::string NamedVertices::key_of(std::string_view name) const {
  if (rule_ == Names::exact) return std::string(name);
  name = trimmed(name);
  // 1e5 is more likely a code than a number.
  const bool is_plain = !name.empty() && name[0] != '0' && std::ranges::all_of(name, is_digit);
  if (is_plain || name.find_first_not_of("+-.0123456789") != std::string::npos) return folded(name);
  const std::optional<Total> number = numbers::parse_name(name);
  return number ? to_string(*number) : std::string(name);
}

Vertex NamedVertices::add(std::string_view cell, std::uint64_t line) {
  std::string name = name_in(cell);
  const auto [entry, is_new] = vertex_of_.try_emplace(key_of(name), count());
  const Vertex v = entry->second;
  if (!is_new) {
    if (rule_ == Names::loose || names_[v] == name) return v;
    lines_.fail(
        line,
        fmt::format(
            "is {} the {} of line {}? Give --names loose if so, or --names exact if they are two",
            quote(name), quote(names_[v]), first_lines_[v]));
  }
  const auto is_control = [](char c) { return is_ascii(c) && c < ' '; };
  if (name.empty() || is_spreadsheet_error(trimmed(name)) || std::ranges::any_of(name, is_control))
    lines_.fail(line, fmt::format("expected a vertex's name, but found {}",
                                  name.empty() ? "an empty cell" : quote(name)));
  if (name.size() > longest_name)
    lines_.fail(line, fmt::format("the name {} has more than {} bytes", quote(name), longest_name));
  if (!is_utf8(cell) && !std::exchange(is_recoded_, true))
    notes_.push_back(lines_.located(line, "this is not UTF-8, so it is read as Windows-1252"));
  names_.push_back(std::move(name));
  first_lines_.push_back(line);
  return v;
}

std::optional<Vertex> NamedVertices::find(std::string_view cell) const {
  const auto entry = vertex_of_.find(key_of(name_in(cell)));
  return entry == vertex_of_.end() ? std::nullopt : std::optional(entry->second);
}

std::vector<Vertex> NamedVertices::finish(Notation& notation) {
  std::vector<Vertex> order(count());
  std::iota(order.begin(), order.end(), 0);
  std::vector<Total> numbers;
  for (const std::string& name : names_) {
    const std::optional<Total> number = numbers::parse_name(name);
    if (!number) break;
    numbers.push_back(*number);
  }
  if (numbers.size() == count())
    std::ranges::sort(order, {}, [&](Vertex v) { return std::pair(numbers[v], v); });

  std::vector<Vertex> renumbered(count());
  for (Vertex v = 0; v < count(); ++v) {
    renumbered[order[v]] = v;
    notation.labels.push_back(std::move(names_[order[v]]));
  }
  for (auto& [key, v] : vertex_of_) v = renumbered[v];
  return renumbered;
}

}  // namespace pulsegraph::formats
