// The readers of matrices. Entry (i, j) is an arc from i to j, and its value the capacity or else
// the cost. They throw InputError.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "host/formats/tables/arcs/arc_rows.hpp"

namespace pulsegraph::formats {

struct MatrixRequest {
  Purpose purpose;
  /// The format that the user named.
  FileFormat wish;
  const TableOptions& options;
  std::vector<std::string>& notes;

  bool is_bipartite() const { return wish == FileFormat::bipartite_matrix; }
  Role role_of_entries() const {
    return purpose == Purpose::max_flow ? Role::capacity : Role::cost;
  }
  const NumberColumn& kind_of_entries() const {
    return purpose == Purpose::max_flow ? capacity_column : cost_column;
  }
};

std::unique_ptr<ArcRows> matrix_market_rows(LineReader& lines, const MatrixRequest& request);

/// A dense matrix that is saved as a table is, with or without labels.
std::unique_ptr<ArcRows> matrix_table_rows(LineReader& lines, const MatrixRequest& request);

}  // namespace pulsegraph::formats
