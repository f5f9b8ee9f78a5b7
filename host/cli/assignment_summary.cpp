#include "host/cli/assignment_summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "host/cli/summary.hpp"

namespace pulsegraph::cli {
namespace {

/// Some of the rows, or some of the columns.
struct Group {
  const char* one;
  const char* many;
  const Notation& names;
  const std::vector<Vertex>& members;

  std::string count() const { return counted(members.size(), one, many); }
  std::string list() const { return listed(names, members, members.size(), ", "); }
  std::string line() const {
    return members.empty() ? ""
                           : fmt::format("{:<14}{}\n", members.size() == 1 ? one : many, list());
  }
};

std::size_t characters_in(const std::string& utf8) {
  const auto starts_one = [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U; };
  return static_cast<std::size_t>(std::ranges::count_if(utf8, starts_one));
}

std::string pairs_text(const formats::AssignmentFile& file,
                       const dense::ExactAssignment& solution) {
  // With the other lines, these fit on a small terminal.
  constexpr std::size_t most_shown = 16;
  std::vector<Vertex> shown;
  std::size_t row_width = 0;
  std::size_t column_width = 0;
  for (Vertex row = 0; row < file.costs.rows && shown.size() < most_shown; ++row) {
    if (solution.column_of[row] == dense::unassigned) continue;
    shown.push_back(row);
    row_width = std::max(row_width, characters_in(file.rows.label(row)));
    column_width =
        std::max(column_width, characters_in(file.columns.label(solution.column_of[row])));
  }
  std::string text;
  for (const Vertex row : shown) {
    const Vertex column = solution.column_of[row];
    text += fmt::format("{:<14}{:<{}} -> {:<{}}  {}\n", text.empty() ? "pairs" : "",
                        file.rows.label(row), row_width, file.columns.label(column), column_width,
                        file.text(file.cost(row, column)));
  }
  const std::size_t hidden = std::min(file.costs.rows, file.costs.columns) - shown.size();
  if (hidden == 0) return text;
  return text + fmt::format("{:<14}and {} more, which --output writes\n", "", hidden);
}

}  // namespace

std::string summarize(const formats::AssignmentFile& file, bool maximize,
                      const dense::ExactAssignment& solution) {
  if (solution.status == Status::stopped) return {};
  const bool is_optimal = solution.status == Status::optimal;
  const formats::LeftOver left = is_optimal ? left_over(file, solution) : formats::LeftOver{};
  const Group rows{"row", "rows", file.rows, is_optimal ? left.rows : solution.shortage.rows};
  const Group columns{"column", "columns", file.columns,
                      is_optimal ? left.columns : solution.shortage.columns};
  // All of the shorter side must be served, and only the longer one can have any left over.
  const bool is_tall = file.costs.rows > file.costs.columns;
  const Group& shorter = is_tall ? columns : rows;
  const Group& longer = is_tall ? rows : columns;

  if (!is_optimal) {
    const std::string choice =
        longer.members.empty() ? fmt::format("no {}", longer.one) : "only " + longer.count();
    return fmt::format("{}  infeasible: {} may be paired with {}\n{}{}", objective_of(maximize),
                       shorter.count(), choice, shorter.line(), longer.line());
  }
  return fmt::format("{}  {}, proved by prices\n{}{}", objective_of(maximize),
                     file.text(solution.value), pairs_text(file, solution),
                     longer.members.empty()
                         ? ""
                         : fmt::format("left over     {}: {}\n", longer.count(), longer.list()));
}

}  // namespace pulsegraph::cli
