#include "host/formats/recognition/unexplained_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <set>
#include <string>

#include "host/formats/dimacs/dimacs.hpp"
#include "host/formats/tables/number_style.hpp"

namespace pulsegraph::formats {
namespace {

constexpr std::size_t cells_with_a_weight = 3;

[[noreturn]] void refuse_row(const LineReader& lines, const Record& row, std::string_view doubt) {
  lines.fail(row.line(),
             fmt::format("{}; if each row is one edge, give --from-column and --to-column", doubt));
}

/// Such as "->", "(1" and "b;".
bool looks_like_syntax(std::string_view cell) {
  const auto is_telling = [](char c) {
    return !is_ascii(c) || std::isalnum(static_cast<unsigned char>(c)) != 0;
  };
  const auto count = [=](std::string_view marks) {
    return std::ranges::count_if(cell, [=](char c) { return marks.find(c) != marks.npos; });
  };
  return !cell.empty() && (std::ranges::none_of(cell, is_telling) || count("([{") != count(")]}") ||
                           cell.ends_with(';') || cell.ends_with(':'));
}

void require_no_syntax(const LineReader& lines, const std::vector<Record>& rows) {
  const auto has_syntax = [](const Record& row) {
    const bool halves_a_name = row[0].starts_with('\'') && !row[0].ends_with('\'') &&
                               !row[1].starts_with('\'') && row[1].ends_with('\'');
    return looks_like_syntax(row[0]) || looks_like_syntax(row[1]) || halves_a_name;
  };
  // A few odd names are just odd names.
  constexpr std::ptrdiff_t rows_for_each_odd_one = 4;
  if (rows_for_each_odd_one * std::ranges::count_if(rows, has_syntax) <= std::ssize(rows)) return;
  const Record& row = *std::ranges::find_if(rows, has_syntax);
  refuse_row(lines, row,
             fmt::format("{} looks like part of an unknown format, and not like a vertex's name",
                         quote(row[looks_like_syntax(row[1]) ? 1 : 0])));
}

/// Lists of neighbours have names past the second column, and so have "a likes b" and "7,a,b".
void require_two_names_a_row(const LineReader& lines, const std::vector<Record>& rows) {
  std::set<std::string_view> names;
  for (const Record& row : rows) names.insert({row[0], row[1]});
  const auto has_a_third_word = [](const Record& row) {
    return !row[0].empty() && !row[2].empty() && !looks_like_a_number(row[2]);
  };
  const auto has_a_third_name = [&](const Record& row) {
    return has_a_third_word(row) && names.contains(row[2]);
  };
  // The last names of a path or a tree come only once, so not all need to recur.
  constexpr std::ptrdiff_t words_for_each_name = 4;
  if (words_for_each_name * std::ranges::count_if(rows, has_a_third_name) <=
      std::ranges::count_if(rows, has_a_third_word))
    return;
  const Record& row = *std::ranges::find_if(rows, has_a_third_name);
  refuse_row(
      lines, row,
      fmt::format("found a third name, {}, as in an adjacency list or a SIF file", quote(row[2])));
}

/// A name alone is a vertex without edges, unless it starts or ends a part of the file.
void require_no_sections(const LineReader& lines, const TableLayout& table) {
  constexpr std::array headings{"nodes", "vertices", "edges", "arcs", "links", "end", "eof"};
  std::set<std::string_view> joined;
  for (const Record& row : table.rows) {
    if (row.filled() > 1) joined.insert({row[0], row[1]});
  }
  // One heading above all rows is a title.
  bool has_begun = false;
  for (const Record& row : table.sampled) {
    const std::string_view word = word_at(row[0], 0, "[]<>*:");
    const bool is_heading =
        row.filled() == 1 && !joined.contains(row[0]) &&
        std::ranges::any_of(headings, [=](const char* one) { return spells(word, one); });
    if (is_heading && has_begun)
      refuse_row(lines, row,
                 fmt::format("{} looks like a heading in an unknown format", quote(row[0])));
    has_begun = has_begun || is_heading || row.line() >= table.rows[0].line();
  }
}

void require_even_rows(const LineReader& lines, const std::vector<Record>& rows) {
  // Two names may have a weight or not.
  const Record& longest = *std::ranges::max_element(rows, {}, &Record::extent);
  const auto is_shorter = [&](const Record& row) {
    return row.extent() > 1 && row.extent() < longest.extent();
  };
  if (longest.extent() > cells_with_a_weight && std::ranges::any_of(rows, is_shorter))
    refuse_row(lines, longest, "the rows differ in length, as those of an adjacency list do");
}

}  // namespace

void require_explained_names(const LineReader& lines, const TableLayout& table, Purpose purpose) {
  if (table.rows.empty() || (table.has_header() && !table.is_in_doubt)) return;
  require_no_syntax(lines, table.rows);
  // A flow problem's reader accounts for every column, and so does a header.
  if (purpose != Purpose::graph || table.has_header()) return;
  require_no_sections(lines, table);
  require_two_names_a_row(lines, table.rows);
  if (table.separator == ' ') require_even_rows(lines, table.rows);
}

void require_no_row_numbers(const LineReader& lines, const TableLayout& table) {
  const std::vector<Record>& rows = table.rows;
  if (table.has_header() || rows.size() < 2) return;
  const std::size_t cells = rows[0].extent();
  const bool has_short_header = table.has_title && table.sampled[0].size() + 1 == cells;
  const std::size_t first = has_short_header && rows[0][0] == "1" ? 1 : 0;
  bool is_a_path = true;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    if (rows[at].extent() != cells || rows[at][0] != std::to_string(first + at)) return;
    is_a_path = is_a_path && (at == 0 || rows[at][0] == rows[at - 1][1]);
  }
  // The weighted edges of a tree count up as well, so it takes another sign.
  constexpr std::size_t least_telling_rows = 4;
  const bool has_cells_to_spare = cells > cells_with_a_weight && rows.size() >= least_telling_rows;
  const bool starts_with_a_loop = rows[0][0] == rows[0][1];
  if (cells > 2 && !is_a_path && (has_cells_to_spare || starts_with_a_loop || has_short_header))
    refuse_row(lines, rows[0], "the first column seems only to number the rows");
}

}  // namespace pulsegraph::formats
