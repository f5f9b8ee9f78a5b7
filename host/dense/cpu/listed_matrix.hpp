// A sparse matrix. Its shortlists are its whole rows.
#pragma once

#include <optional>

#include "host/problems/cost_matrix.hpp"
#include "host/problems/listed_costs.hpp"

namespace pulsegraph::dense::cpu {

class ListedMatrix final : public Matrix {
 public:
  /// The costs must outlive it. Unlike those of a file, they may be infinite or NaN.
  ListedMatrix(const ListedCosts& costs, bool is_transposed, bool maximize);

  Shortlists open(Index length) override;
  void shortlist(std::span<const Index> rows, std::span<const double> tolls,
                 Shortlists& lists) const override;
  const double* row(Index number, double* room) const override;
  Dyadic exact(Index row, Index column) const override;
  std::vector<Index> rows_in_doubt(const SplitPrices& prices) const override;
  void for_each_in_doubt(const SplitPrices& prices,
                         const std::function<bool(Index, Index)>& visit) const override;

  /// Where the caller's lists have this pair, if they do.
  std::optional<std::size_t> position_of(Index row, Index column) const;

 private:
  double cost_at(std::size_t position) const;

  /// Calls visit(row, column, cost) for each entry, in the caller's order.
  template <class Visit>
  void for_each_entry(Visit visit) const;

  const ListedCosts& costs_;
  bool is_transposed_;
  double sign_;
};

}  // namespace pulsegraph::dense::cpu
