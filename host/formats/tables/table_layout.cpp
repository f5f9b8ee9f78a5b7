#include "host/formats/tables/table_layout.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <tuple>
#include <utility>

#include "host/formats/dimacs/dimacs.hpp"
#include "host/formats/tables/number_style.hpp"
#include "host/formats/text/sample.hpp"

namespace pulsegraph::formats {
namespace {

constexpr std::size_t most_rows = 1000;
/// A wider row is not searched for headers.
constexpr std::size_t most_headers = 2000;

bool has_a_number(const Record& row) {
  for (std::size_t column = 0; column < row.size(); ++column) {
    if (looks_like_a_number(row[column])) return true;
  }
  return false;
}

/// The table as it would be with one separator.
class TrialSplit {
 public:
  TrialSplit(std::span<const SampleLine> sample, char separator, Purpose purpose,
             const TableOptions& options)
      : purpose_(purpose), options_(options), layout_{separator} {
    split(sample);
    layout_.sampled = layout_.rows;
    std::map<std::size_t, std::size_t> tally;
    for (const Record& row : layout_.rows) {
      if (row.size() < 2 || row.has_text_after_quote() || ++tally[row.size()] < regular_rows_)
        continue;
      regular_rows_ = tally[row.size()];
      width_ = row.size();
    }
    if (options.header == Header::no) return;
    align_short_header();
    find_named_header();
  }

  std::pair<bool, std::size_t> merit() const { return {layout_.has_header(), regular_rows_}; }

  TableLayout settle() && {
    if (!layout_.has_header()) guess_at_first_row();
    return std::move(layout_);
  }

 private:
  void split(std::span<const SampleLine> sample) {
    Record row(layout_.separator);
    for (const auto [number, text] : sample) {
      if (layout_.rows.size() == most_rows) break;
      // NumPy and SNAP put the header in a comment.
      const std::string_view solid = trimmed(text);
      const bool is_marked = solid.starts_with('#') || solid.starts_with('%');
      if (!row.is_open() && layout_.rows.empty() && is_marked) {
        last_comment_ = Record(layout_.separator);
        last_comment_.take(solid.substr(1), number);
        if (is_table_comment(text, layout_.separator) ||
            likeness_of(last_comment_).first > Likeness::none)
          continue;
      }
      if (!row.is_open() && is_table_comment(text, layout_.separator)) continue;
      row.take(text, number);
      if (!row.is_open() && row.filled() > 0) layout_.rows.push_back(row);
    }
  }

  /// Returns how surely the row names the columns that matter, and how many roles it names in all.
  std::pair<Likeness, int> likeness_of(const Record& row) const {
    if (row.size() > most_headers) return {};
    // "source,sink,5" is an arc, but "from,to,2025" is not.
    const bool is_data = has_a_number(row) && !spells(row[0], "from");
    const auto is_chosen = [this](Role role) { return !(options_.*option_for(role)).empty(); };
    if (is_data && std::ranges::none_of(roles, is_chosen)) return {};
    const Columns columns(row, purpose_, options_);
    const auto of = [&](Role role) {
      return columns[role].column ? columns[role].likeness : Likeness::none;
    };
    Likeness least = purpose_ == Purpose::supplies ? std::max(of(Role::supply), of(Role::demand))
                                                   : std::min(of(Role::from), of(Role::to));
    int count = 0;
    for (const Role role : roles) {
      count += of(role) > Likeness::none ? 1 : 0;
      if (of(role) == Likeness::chosen) least = Likeness::chosen;
    }
    if (least < Likeness::chosen && is_data) return {};
    return {least, count};
  }

  /// R's write.table and pandas' to_string have no header above the numbers of their rows.
  void align_short_header() {
    std::vector<Record>& rows = layout_.rows;
    if (rows.size() < 2 || rows[0].size() + 1 != width_ || has_a_number(rows[0])) return;
    // Otherwise the cell without a header could as well be a weight after the two ends.
    const auto [likeness, named_roles] = likeness_of(rows[0]);
    const bool names_the_last = likeness > Likeness::none && named_roles > 2;
    const std::size_t first = rows[1][0] == "0" ? 0 : 1;
    std::set<std::string_view> numbers;
    for (const Record& row : std::span(rows).subspan(1)) {
      const bool is_as_in_r =
          rows[0].is_quoted(0) && row.is_quoted(0) && std::ranges::all_of(row[0], is_digit);
      const bool counts_on = names_the_last && row[0] == std::to_string(first + numbers.size());
      if (row.size() != width_ || !(is_as_in_r || counts_on) || !numbers.insert(row[0]).second)
        return;
    }
    rows[0].add_margin();
  }

  void find_named_header() {
    std::vector<Record>& rows = layout_.rows;
    std::tuple<int, Likeness> best{};
    std::size_t place = 0;
    std::size_t fullest_above = 0;
    for (std::size_t at = 0; at < std::min(rows.size(), most_title_lines); ++at) {
      const bool may_be_data = fullest_above >= rows[at].filled();
      const bool fits =
          rows[at].size() >= 2 && (layout_.separator != ' ' || rows[at].size() == width_);
      fullest_above = std::max(fullest_above, rows[at].filled());
      if (!fits) continue;
      const auto [likeness, count] = likeness_of(rows[at]);
      if (likeness < (may_be_data ? Likeness::whole : Likeness::vague)) continue;
      if (std::tuple(count, likeness) <= best) continue;
      best = {count, likeness};
      place = at;
    }
    if (std::get<int>(best) > 0)
      return take_header(place, std::get<Likeness>(best) < Likeness::whole);
    if (last_comment_.size() == width_ && likeness_of(last_comment_).first >= Likeness::partial)
      layout_.header = last_comment_;
  }

  void guess_at_first_row() {
    std::vector<Record>& rows = layout_.rows;
    const auto is_title = [&](const Record& row) {
      return row.filled() < 2 ||
             (layout_.separator == ' ' && row.size() != width_ && !has_a_number(row));
    };
    const auto first = std::ranges::find_if_not(rows, is_title);
    if (first == rows.end()) return;
    layout_.has_title = first != rows.begin();
    rows.erase(rows.begin(), first);
    if (options_.header == Header::yes) return take_header(0, false);
    if (options_.header == Header::no) return;
    if (rows.size() > 1 && rows[0].numbers_its_columns()) {
      if (rows[0][0].empty() && !rows[1][0].empty()) return take_header(0, false);
      if (!rows[1][0].empty() && !looks_like_a_number(rows[1][0])) return take_header(0, true);
    }
    if (has_a_number(rows[0])) return;
    if (rows.size() > 1 && has_a_number(rows[1])) return take_header(0, true);
    layout_.is_in_doubt = rows.size() > 1;
  }

  void take_header(std::size_t place, bool is_a_guess) {
    std::vector<Record>& rows = layout_.rows;
    layout_.has_title = layout_.has_title || place > 0;
    layout_.is_in_doubt = is_a_guess && options_.header != Header::yes;
    layout_.header = rows[place];
    rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(place) + 1);
  }

  Purpose purpose_;
  const TableOptions& options_;
  TableLayout layout_;
  Record last_comment_{','};
  /// The commonest number of cells, and the rows that have it.
  std::size_t width_ = 0;
  std::size_t regular_rows_ = 0;
};

}  // namespace

bool is_table_comment(std::string_view line, char separator) {
  const std::size_t first = line.find_first_not_of(' ');
  if (first == std::string_view::npos || (line[first] != '#' && line[first] != '%')) return false;
  const std::string_view rest = line.substr(first + 1);
  return separator == ' ' || rest.starts_with(' ') ||
         rest.find(separator) == std::string_view::npos;
}

TableLayout find_layout(Preview start, Purpose purpose, const TableOptions& options) {
  const std::vector<SampleLine> lines = sample_lines(start.text);
  std::span sample(lines);
  // In order of how seldom each is part of a name or a number.
  std::string separators = "\t;|, ";
  // Excel's way to name the separator.
  constexpr std::string_view hint = "sep=";
  if (!sample.empty() && sample[0].text.size() == hint.size() + 1 &&
      spells(sample[0].text.substr(0, hint.size()), hint)) {
    separators = sample[0].text.substr(hint.size());
    sample = sample.subspan(1);
  }
  const bool has_networkx_attributes = !sample.empty() && sample.back().text.ends_with('}') &&
                                       sample.back().text.find(" {") != std::string_view::npos;
  if (has_networkx_attributes) separators.insert(separators.begin(), ' ');
  if (options.separator != 0) separators = options.separator;

  std::vector<TrialSplit> readings;
  for (const char separator : separators)
    readings.emplace_back(sample, separator, purpose, options);
  TableLayout layout =
      std::move(*std::ranges::max_element(readings, {}, &TrialSplit::merit)).settle();
  layout.is_whole = start.is_whole_file && layout.sampled.size() < most_rows;
  return layout;
}

}  // namespace pulsegraph::formats
