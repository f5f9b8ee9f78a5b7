// The readers of matrices. Entry (i, j) is an arc from i to j, and its value the capacity or else
// the cost. They throw InputError.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "host/formats/tables/arcs/arc_rows.hpp"

namespace pulsegraph::formats {

/// Ends a message of mincost about what may be an assignment with unequal sides.
inline constexpr const char* assign_hint = "; to pair rows with columns, use the assign command";
/// Ends a message about a graph that may be a Jacobian.
inline constexpr const char* columns_hint = "; to color its columns, use color --columns";

struct MatrixRequest {
  Purpose purpose;
  /// The format that the user named.
  FileFormat wish;
  const TableOptions& options;
  std::vector<std::string>& notes;
  /// For an assignment: whether the first column labels the rows.
  Header row_labels = Header::automatic;
  /// Whether only the places of the entries count, in a matrix of any shape and kind.
  bool is_pattern = false;

  bool is_assignment() const { return purpose == Purpose::assignment; }
  bool has_two_sides() const { return is_assignment() || is_pattern; }
  bool is_bipartite() const { return wish == FileFormat::bipartite_matrix || has_two_sides(); }
  Role role_of_entries() const {
    return purpose == Purpose::max_flow ? Role::capacity : Role::cost;
  }
  const NumberColumn& kind_of_entries() const {
    return purpose == Purpose::max_flow ? capacity_column : cost_column;
  }
};

std::unique_ptr<ArcRows> matrix_market_rows(LineReader& lines, const MatrixRequest& request);
std::unique_ptr<ArcRows> matrix_table_rows(LineReader& lines, const MatrixRequest& request);

}  // namespace pulsegraph::formats
