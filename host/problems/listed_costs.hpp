// Assignments whose costs are listed as exact numbers of any size, as those of a file are.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "host/numbers/column.hpp"
#include "pulsegraph/assignment.hpp"

namespace pulsegraph::dense {

/// As SparseMatrix, and well formed. It has rows and columns. No cost is infinite.
struct ListedCosts {
  Vertex rows = 0;
  Vertex columns = 0;
  std::vector<std::size_t> starts{};
  std::vector<Vertex> indices{};
  numbers::Column values{};
};

/// The column of a row that has none.
inline constexpr Vertex unassigned = ~Vertex{0};

/// As Assignment, for one problem. Integer costs have integer prices.
struct ExactAssignment {
  Status status = Status::optimal;
  numbers::Dyadic value{};
  std::vector<Vertex> column_of{};
  std::vector<numbers::Dyadic> row_prices{};
  std::vector<numbers::Dyadic> column_prices{};
  Shortage shortage{};
};

/// How a fault calls a row and a column, such as `row 3` or `"Ann"`, and writes a number.
struct Naming {
  std::function<std::string(Vertex)> row = [](Vertex at) { return "row " + std::to_string(at); };
  std::function<std::string(Vertex)> column = [](Vertex at) {
    return "column " + std::to_string(at);
  };
  /// By default it is the nearest double.
  std::function<std::string(const numbers::Dyadic&)> number{};
};

}  // namespace pulsegraph::dense
