// The checkers for problems on a matrix of costs. A matrix only reads its costs for them.
#pragma once

#include <span>

#include "host/problems/cost_matrix.hpp"
#include "host/problems/listed_costs.hpp"

namespace pulsegraph::certificates {

/// How to speak of a matrix whose costs are the negated gains of a caller who maximizes.
struct MatrixWords {
  dense::Naming naming{};
  bool maximizes = false;
};

/// Whether no pair costs less than its two prices together.
Verdict check_prices(const dense::Matrix& matrix, std::span<const numbers::Dyadic> row_prices,
                     std::span<const numbers::Dyadic> column_prices, const MatrixWords& words = {});

/// Whether the shortage's rows may use only its columns, or the reverse `from_columns`.
Verdict check_confinement(const dense::Matrix& matrix, const Shortage& shortage, bool from_columns,
                          const MatrixWords& words = {});

/// The matrix may have any shape, and the solution's lists any lengths.
Verdict verify_assignment(const dense::Matrix& matrix, const dense::ExactAssignment& solution,
                          const MatrixWords& words = {});

}  // namespace pulsegraph::certificates
