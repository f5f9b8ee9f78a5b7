#include "host/formats/recognition/recognize.hpp"

#include <algorithm>
#include <optional>

#include "host/formats/dimacs/dimacs.hpp"
#include "host/formats/matrices/matrix_market.hpp"
#include "host/formats/readers.hpp"
#include "host/formats/recognition/foreign_formats.hpp"
#include "host/formats/recognition/matrix_or_pairs.hpp"
#include "host/formats/recognition/unexplained_rows.hpp"
#include "host/formats/tables/table_columns.hpp"
#include "host/formats/text/sample.hpp"
#include "host/formats/text/text.hpp"
#include "host/numbers/decimal.hpp"

namespace pulsegraph::formats {
namespace {

constexpr std::string_view any_separator = " \t\f\x1A,;|\"";

bool is_comment(const SampleLine& line) {
  const std::string_view word = word_at(line.text, 0);
  return letter_of(word) == 'c' || starts_remark(word) || word[0] == '%';
}

bool is_number_at(const SampleLine& line, int index) {
  return numbers::parse_decimal(word_at(line.text, index)).has_value();
}

bool is_dimacs_data(const SampleLine& line) {
  const char tag = letter_of(word_at(line.text, 0));
  const char third = letter_of(word_at(line.text, 2));
  if (tag == 'p') return !is_number_at(line, 1) && is_number_at(line, 2) && is_number_at(line, 3);
  const bool has_data_tag = tag == 'a' || tag == 'e' || tag == 'n';
  const bool names_a_terminal = third == 's' || third == 't';
  return has_data_tag && is_number_at(line, 1) && (is_number_at(line, 2) || names_a_terminal);
}

std::string separators_in(std::string_view line) {
  std::string found;
  for (const char c : any_separator.substr(blanks.size())) {
    if (line.substr(0, line.find('#')).find(c) != std::string_view::npos) found += c;
  }
  return found;
}

std::string separators_of_data(Sample sample) {
  const auto first = std::ranges::find_if(sample, [](const SampleLine& line) {
    return numbers::parse_decimal(word_at(line.text, 0, any_separator)).has_value();
  });
  return first == sample.end() ? "" : separators_in(first->text);
}

/// Whether the sample starts with "p VERTICES EDGES". That could be a table's row, so all the later
/// lines must be those of DIMACS too.
bool starts_without_a_type(Sample sample) {
  const SampleLine& header = sample[0];
  if (letter_of(word_at(header.text, 0)) != 'p' || !is_number_at(header, 1) ||
      !is_number_at(header, 2) || !word_at(header.text, 3).empty())
    return false;
  const auto is_of_dimacs = [](const SampleLine& line) {
    const bool is_bare_edge =
        is_number_at(line, 0) && is_number_at(line, 1) && word_at(line.text, 2).empty();
    const bool is_vertex_line = letter_of(word_at(line.text, 0)) == 'n' && is_number_at(line, 1);
    return is_comment(line) || is_dimacs_data(line) || is_vertex_line || is_bare_edge;
  };
  return std::ranges::all_of(sample.subspan(1), is_of_dimacs);
}

bool is_tntp_tag(std::string_view line) {
  const std::string start = folded(trimmed(line.substr(0, line.find('>'))));
  return start.starts_with("<number of ") || start == "<first thru node" ||
         start == "<end of metadata";
}

/// The formats that name themselves.
std::optional<Recognition> by_header(Sample sample) {
  std::size_t titles = 0;
  for (const SampleLine& line : sample) {
    const std::string_view first = word_at(line.text, 0, any_separator);
    const std::string_view type = word_at(line.text, 1, any_separator);
    const std::uint64_t start = titles > 0 ? line.number : 0;
    if (is_matrix_banner(first)) {
      return Recognition{
          FileFormat::matrix_market,
          {},
          start,
          separators_in(line.text) + separators_of_data({&line, &sample.back() + 1})};
    }
    if (letter_of(first) == 'p' && (is_graph_type(type) || !flow_command_for(type).empty()))
      return Recognition{FileFormat::dimacs, flow_command_for(type), start,
                         separators_in(line.text)};
    if (starts_without_a_type({&line, &sample.back() + 1}))
      return Recognition{FileFormat::dimacs, {}, start, {}, true};
    if (first.starts_with('<') && is_tntp_tag(line.text))
      return Recognition{FileFormat::tntp, {}, start, ";"};
    if (is_dimacs_data(line) && titles == 0) return Recognition{FileFormat::dimacs};
    const bool is_title =
        !first.empty() && letter_of(first) != 'c' && first[0] != '~' && !is_comment(line);
    if (is_dimacs_data(line) || (is_title && ++titles > most_title_lines)) break;
  }
  return std::nullopt;
}

bool names_both_ends(const SampleLine& line) {
  Record header(line.text.find('\t') == std::string_view::npos ? ' ' : '\t');
  header.take(line.text, line.number);
  const Columns columns(header, Purpose::graph, {});
  return columns[Role::from].column && columns[Role::to].column;
}

/// Rows of numbers with blanks between them, below a title that names no columns.
std::optional<Recognition> by_numbers(Sample sample) {
  std::size_t titles = 0;
  std::size_t rows = 0;
  std::size_t numeric_rows = 0;
  std::uint64_t first_line = 0;
  for (const SampleLine& line : sample) {
    if (is_comment(line) && (rows == 0 || letter_of(word_at(line.text, 0)) != 'c')) continue;
    if (rows == 0 && !is_number_at(line, 0) && !is_number_at(line, 1)) {
      if (names_both_ends(line)) return std::nullopt;
      if (++titles > most_title_lines) return std::nullopt;
      continue;
    }
    if (rows++ == 0 && titles > 0) first_line = line.number;
    const bool has_two = !word_at(line.text, 1).empty();
    const bool is_numeric_row = is_number_at(line, 0) && (!has_two || is_number_at(line, 1));
    numeric_rows += is_numeric_row ? 1U : 0U;
  }
  const bool is_at_least_half_numeric = 2 * numeric_rows >= rows + titles;
  if (!is_at_least_half_numeric) return std::nullopt;
  return Recognition{FileFormat::automatic, {}, first_line};
}

}  // namespace

// Some collections leave out one of the two percent signs. Stray characters beside it must not
// make a table of the file, with the matrix's size as an arc.
Recognition recognize(LineReader& lines, FileFormat wish, const TableOptions& table) {
  const std::vector<SampleLine> sample = sample_lines(lines.preview().text);
  const std::optional<Recognition> named = by_header(sample);
  // What seems a title may be the start of another format.
  const bool may_be_foreign = !named || named->first_line > 0;
  if (may_be_foreign && wish == FileFormat::automatic) refuse_foreign_formats(lines, sample);
  if (wish == FileFormat::matrix || wish == FileFormat::bipartite_matrix) {
    return named && named->format == FileFormat::matrix_market ? *named
                                                               : Recognition{FileFormat::matrix};
  }
  if (named)
    return wish == FileFormat::automatic || wish == named->format ? *named : Recognition{wish};
  if (wish == FileFormat::tntp) return {wish, {}, 0, ";"};
  if (wish == FileFormat::csv || wish == FileFormat::dimacs || wish == FileFormat::matrix_market)
    return {wish};
  const auto is_dimacs_comment = [](const SampleLine& line) {
    return letter_of(word_at(line.text, 0)) == 'c';
  };
  // Comments may fill the whole sample.
  if (wish == FileFormat::automatic && !sample.empty() &&
      std::ranges::all_of(sample, is_dimacs_comment))
    return {FileFormat::dimacs};
  const std::optional<Recognition> numbers = by_numbers(sample);
  if (wish != FileFormat::automatic)
    return {wish, {}, numbers ? numbers->first_line : 0, separators_of_data(sample)};
  return numbers && table == TableOptions{} ? *numbers : Recognition{FileFormat::csv};
}

Recognition recognize(LineReader& lines, FileFormat wish, const TableOptions& table, Use use) {
  Recognition found = recognize(lines, wish, table);
  const auto is_chosen = [&](Role role) {
    const std::string& option = table.*option_for(role);
    return serves(role, use.purpose) && !option.empty() && option != "none";
  };
  const bool has_bare_rows =
      found.format == FileFormat::csv || found.format == FileFormat::automatic;
  if (!has_bare_rows || std::ranges::any_of(roles, is_chosen)) return found;

  const TableLayout layout = find_layout(lines.preview(), use.purpose, table);
  // A matrix with labels is CSV as well, so that wish settles only the rest.
  if (wish == FileFormat::csv && !layout.has_header()) return found;
  const bool is_matrix = use.purpose == Purpose::assignment
                             ? is_cost_matrix(lines, layout, table)
                             : is_dense_matrix(lines, layout, use, table);
  if (is_matrix) return {FileFormat::matrix};
  if (wish == FileFormat::csv || table.header != Header::automatic) return found;
  if (found.format == FileFormat::csv) require_explained_names(lines, layout, use.purpose);
  if (use.purpose == Purpose::graph) require_no_row_numbers(lines, layout);
  return found;
}

void tidy(LineReader& lines, const Recognition& file, std::vector<std::string>& notes) {
  lines.read_as_blanks(file.separators);
  if (file.first_line == 0) return;
  lines.skip_to(file.first_line);
  notes.push_back(lines.located(passed_title));
}

}  // namespace pulsegraph::formats
