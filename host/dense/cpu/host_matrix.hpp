// A dense matrix in the host's memory, which threads scan in place.
#pragma once

#include "host/dense/cpu/row_scan.hpp"
#include "kernels/hooks.hpp"

namespace pulsegraph::dense::cpu {

class HostMatrix final : public Matrix {
 public:
  /// A long pass polls the hooks, and may throw sim::Stopped.
  HostMatrix(const MatrixView& view, int threads, const kernels::Hooks& hooks)
      : Matrix(view.rows, view.columns, view.holds_floats()),
        view_(view),
        threads_(threads),
        hooks_(hooks) {}

  Shortlists open(Index length) override;
  void shortlist(std::span<const Index> rows, std::span<const double> tolls,
                 Shortlists& lists) const override;
  const double* row(Index number, double* room) const override;
  Dyadic exact(Index row, Index column) const override;
  std::vector<Index> rows_in_doubt(const SplitPrices& prices) const override;

 private:
  bool is_read_in_place() const;

  /// Calls visit(row, costs, shortlister) for each of the rows, which ascend.
  template <class Visit>
  void scan(std::span<const Index> rows, Visit visit) const;

  MatrixView view_;
  int threads_;
  const kernels::Hooks& hooks_;
};

}  // namespace pulsegraph::dense::cpu
