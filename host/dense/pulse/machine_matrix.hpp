// A dense matrix that the kernels scan where it lies, on a GPU or on threads. Only shortlists,
// single rows and single costs come to the host.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "host/problems/cost_matrix.hpp"
#include "kernels/dense/passes.hpp"

namespace pulsegraph::dense::pulse {

using kernels::dense::Passes;

/// On a GPU, every member may throw sim::DeviceFailure.
class MachineMatrix final : public Matrix {
 public:
  /// The view's entries are on the device of the passes.
  MachineMatrix(const MatrixView& view, const Passes& passes)
      : Matrix(view.rows, view.columns, view.holds_floats()), view_(view), passes_(passes) {}

  Shortlists open(Index length) override;
  void shortlist(std::span<const Index> rows, std::span<const double> tolls,
                 Shortlists& lists) const override;
  const double* row(Index number, double* room) const override;
  Dyadic exact(Index row, Index column) const override;
  std::vector<Dyadic> exact_costs(std::span<const Pair> pairs) const override;
  std::vector<Index> rows_in_doubt(const SplitPrices& prices) const override;

  const MatrixView& view() const { return view_; }
  const Passes& passes() const { return passes_; }

 private:
  const MatrixView& fetched_row(Index number) const;

  MatrixView view_;
  const Passes& passes_;
  /// A solver that asks for a row is likely to ask again, and the way from a GPU is long.
  mutable std::unordered_map<Index, kernels::dense::HostCopy> fetched_rows_;
};

}  // namespace pulsegraph::dense::pulse
