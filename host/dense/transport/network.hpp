// A transport as a network, so that the rules for exact numbers and for the noise of floats are
// those of any other minimum-cost flow. Its vertices are the rows and then the columns. It has arcs
// only for the pairs that matter.
#pragma once

#include "host/numbers/floating/problem.hpp"
#include "host/problems/cost_matrix.hpp"

namespace pulsegraph::dense {

struct TransportNetwork {
  floating::Problem problem;
  /// The price of a column's vertex is its toll.
  exact::Solution solution{};

  /// `supplies` has those of the rows, and then minus the demands of the columns.
  static TransportNetwork without_arcs(numbers::Column supplies);

  /// The new arcs carry nothing. Each leads from a row to the vertex of a column.
  void add_arcs(const Matrix& matrix, const std::vector<exact::Ends>& arcs);

  /// Sends flow round the cycles of arcs in use until none is left. All of them cost nothing, if
  /// the flow is optimal.
  void cancel_cycles();
};

}  // namespace pulsegraph::dense
