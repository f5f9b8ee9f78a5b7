#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "host/formats/solutions/assignment_solutions.hpp"
#include "host/formats/solutions/stated_numbers.hpp"
#include "host/formats/solutions/vertex_reader.hpp"

namespace pulsegraph::formats {
namespace {

/// The lines of a solution about the rows, or about the columns.
class SideReader {
 public:
  SideReader(LineReader& lines, const Notation& names, Vertex size, std::string kind)
      : lines_(lines),
        names_(names),
        vertices_(lines, names, size),
        kind_(std::move(kind)),
        is_listed_(size) {}

  Vertex read_name() {
    if (const std::optional<Vertex> at = vertices_.read("a " + kind_)) return *at;
    lines_.fail(fmt::format("the problem has no {} {}", kind_, vertices_.last_word()));
  }

  /// Reads a name that no earlier "u" or "v" line has.
  Vertex read_new_name() {
    const Vertex at = read_name();
    if (is_listed_[at])
      lines_.fail(fmt::format("a second line for {} {}", kind_, vertices_.last_word()));
    is_listed_[at] = true;
    return at;
  }

  std::vector<Vertex> listed() const {
    std::vector<Vertex> found;
    for (Vertex at = 0; at < is_listed_.size(); ++at) {
      if (is_listed_[at]) found.push_back(at);
    }
    return found;
  }

  void require_all_prices() const {
    const auto missing = std::find(is_listed_.begin(), is_listed_.end(), false);
    if (missing == is_listed_.end()) return;
    lines_.fail(
        fmt::format("the file ends without a price for {} {}", kind_,
                    quote(names_.label(static_cast<Vertex>(missing - is_listed_.begin())))));
  }

 private:
  LineReader& lines_;
  const Notation& names_;
  VertexReader vertices_;
  std::string kind_;
  std::vector<bool> is_listed_;
};

class AssignmentLines {
 public:
  AssignmentLines(LineReader& lines, const AssignmentFile& problem)
      : lines_(lines),
        problem_(problem),
        rows_(lines, problem.rows, problem.costs.rows, "row"),
        columns_(lines, problem.columns, problem.costs.columns, "column") {}

  dense::ExactAssignment read_shortage() && {
    for (std::string_view tag; !(tag = next_tag(lines_)).empty();) {
      const bool is_row = letter_of(tag) == 'u';
      if (!is_row && letter_of(tag) != 'v')
        lines_.fail_expecting("a line that starts with u, v or c", tag);
      (is_row ? rows_ : columns_).read_new_name();
      lines_.end_line(is_row ? "u ROW" : "v COLUMN");
    }
    return {.status = Status::infeasible, .shortage = {0, rows_.listed(), columns_.listed()}};
  }

  dense::ExactAssignment read_optimum(const numbers::LongDecimal& value) && {
    solution_.value = powers_.scaled(value, problem_.decimals);
    solution_.column_of.assign(problem_.costs.rows, dense::unassigned);
    for (std::string_view tag; !(tag = next_tag(lines_)).empty();) {
      switch (letter_of(tag)) {
        case 'a': read_pair(); break;
        case 'u': read_price(rows_, solution_.row_prices, "u ROW PRICE"); break;
        case 'v': read_price(columns_, solution_.column_prices, "v COLUMN PRICE"); break;
        default: lines_.fail_expecting("a line that starts with a, u, v or c", tag);
      }
    }
    if (!solution_.row_prices.empty()) {
      rows_.require_all_prices();
      columns_.require_all_prices();
    }
    return std::move(solution_);
  }

 private:
  numbers::Dyadic to_number(std::string_view word) {
    const Scale costs{problem_.decimals, "costs"};
    return powers_.scaled(to_long_decimal(word, costs, Misfit::refuse, lines_), costs.decimals);
  }

  void read_pair() {
    const Vertex row = rows_.read_name();
    if (solution_.column_of[row] != dense::unassigned)
      lines_.fail("a second pair for " + problem_.naming().row(row));
    solution_.column_of[row] = columns_.read_name();
    lines_.end_line("a ROW COLUMN");
  }

  void read_price(SideReader& side, std::vector<numbers::Dyadic>& prices, std::string_view form) {
    solution_.row_prices.resize(problem_.costs.rows);
    solution_.column_prices.resize(problem_.costs.columns);
    const Vertex at = side.read_new_name();
    prices[at] = to_number(lines_.word());
    lines_.end_line(form);
  }

  LineReader& lines_;
  const AssignmentFile& problem_;
  SideReader rows_;
  SideReader columns_;
  numbers::PowersOfTen powers_;
  dense::ExactAssignment solution_;
};

}  // namespace

AssignmentSolutionReader::AssignmentSolutionReader(const std::filesystem::path& path)
    : lines_(path) {
  find_value(lines_);
  value_line_ = lines_.line();
  // How many places the value may have is not known yet.
  if (const std::string_view word = lines_.word(); !spells(word, "infeasible"))
    value_ = to_long_decimal(word, {}, Misfit::round, lines_);
  lines_.end_line("s VALUE");
  const std::string_view tag = next_tag(lines_);
  if (letter_of(tag) != 'o') {
    if (!tag.empty()) lines_.unread_line();
    return;
  }
  const std::string_view objective = lines_.word();
  if (!spells(objective, "minimum") && !spells(objective, "maximum"))
    lines_.fail_expecting("minimum or maximum", objective);
  maximizes_ = spells(objective, "maximum");
  lines_.end_line("o OBJECTIVE");
}

dense::ExactAssignment AssignmentSolutionReader::read(const AssignmentFile& problem) && {
  AssignmentLines rest(lines_, problem);
  if (!value_) return std::move(rest).read_shortage();
  if (value_->places > problem.decimals)
    lines_.fail(value_line_, too_many_places(value_->text(), {problem.decimals, "costs"}));
  return std::move(rest).read_optimum(*value_);
}

}  // namespace pulsegraph::formats
