// An assignment problem as a file poses it: a matrix of costs, a table of pairs, or "p asn".
#pragma once

#include <string>
#include <vector>

#include "host/formats/text/line_reader.hpp"
#include "host/problems/listed_costs.hpp"
#include "pulsegraph/formats.hpp"

namespace pulsegraph::formats {

struct AssignmentReadOptions {
  /// Whether it is -inf that forbids a pair, and not inf.
  bool maximize = false;
  FileFormat format = FileFormat::automatic;
  TableOptions table{};
  /// Whether the first column of a matrix labels its rows.
  Header row_labels = Header::automatic;
};

struct AssignmentFile {
  dense::ListedCosts costs{};
  /// The names of the two sides. A row and a column may have the same one.
  Notation rows{.first_name = 1};
  Notation columns{.first_name = 1};
  /// A cost or a price of 1 stands for 10^-decimals.
  int decimals = 0;
  std::vector<std::string> notes{};

  /// A cost, a price or a total, as the file would write it.
  std::string text(const numbers::Dyadic& number) const { return to_string(number, decimals); }
  /// The pair must be allowed.
  numbers::Dyadic cost(Vertex row, Vertex column) const;
  /// For messages, which say such as `row "Ann"` and `column 3`. It refers to this file.
  dense::Naming naming() const;
};

/// Takes any format. Throws InputError.
AssignmentFile read_assignment(LineReader& lines, const AssignmentReadOptions& options);

/// The rows and the columns that an optimal solution puts in no pair. One of the lists is empty.
struct LeftOver {
  std::vector<Vertex> rows{};
  std::vector<Vertex> columns{};
};

LeftOver left_over(const AssignmentFile& file, const dense::ExactAssignment& solution);

}  // namespace pulsegraph::formats
