#include "host/formats/assignments/assignment_file.hpp"

#include <algorithm>
#include <span>

#include "host/formats/assignments/allowed_pairs.hpp"
#include "host/formats/readers.hpp"
#include "host/formats/recognition/recognize.hpp"

namespace pulsegraph::formats {

numbers::Dyadic AssignmentFile::cost(Vertex row, Vertex column) const {
  const std::size_t start = costs.starts[row];
  const auto allowed = std::span(costs.indices).subspan(start, costs.starts[row + 1] - start);
  const auto place = std::ranges::lower_bound(allowed, column) - allowed.begin();
  return costs.values[start + static_cast<std::size_t>(place)];
}

dense::Naming AssignmentFile::naming() const {
  const auto name = [](const Notation& side, Vertex at) {
    return side.labels.empty() ? side.label(at) : quote(side.label(at));
  };
  return {[=, this](Vertex at) { return "row " + name(rows, at); },
          [=, this](Vertex at) { return "column " + name(columns, at); },
          [this](const numbers::Dyadic& number) { return text(number); }};
}

AssignmentFile read_assignment(LineReader& lines, const AssignmentReadOptions& options) {
  const Recognition found = recognize(lines, options.format, options.table, {Purpose::assignment});
  if (found.format == FileFormat::metis || found.format == FileFormat::tntp)
    throw InputError(lines.name() + ": a METIS or TNTP file holds a network, and no assignment");
  if (found.format != FileFormat::matrix && options.row_labels != Header::automatic) {
    throw InputError(lines.name() +
                     ": --row-labels is for a matrix that is saved as a table; if this is one, "
                     "give --format matrix");
  }

  AssignmentFile file;
  AllowedPairs pairs(lines, options.maximize);
  const MatrixRequest request{Purpose::assignment, options.format, options.table, file.notes,
                              options.row_labels};
  if (found.format == FileFormat::dimacs) {
    require_no_table_options(lines, options.table);
    tidy(lines, found, file.notes);
    read_dimacs_pairs(lines, pairs, file);
  } else if (found.format == FileFormat::matrix_market) {
    tidy(lines, found, file.notes);
    read_matrix_market_pairs(lines, request, pairs, file);
  } else if (found.format == FileFormat::matrix) {
    read_matrix_table_pairs(lines, request, pairs, file);
  } else {
    read_table_pairs(lines, options.table, pairs, file);
  }
  if (found.format != FileFormat::dimacs && lines.ended_abruptly())
    file.notes.push_back(lines.located(abrupt_end));
  pairs.finish(file);
  return file;
}

LeftOver left_over(const AssignmentFile& file, const dense::ExactAssignment& solution) {
  LeftOver left;
  std::vector<bool> is_taken(file.costs.columns);
  for (Vertex row = 0; row < file.costs.rows; ++row) {
    if (solution.column_of[row] == dense::unassigned) {
      left.rows.push_back(row);
    } else {
      is_taken[solution.column_of[row]] = true;
    }
  }
  for (Vertex column = 0; column < file.costs.columns; ++column) {
    if (!is_taken[column]) left.columns.push_back(column);
  }
  return left;
}

}  // namespace pulsegraph::formats
