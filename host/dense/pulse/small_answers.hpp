// A batch of small assignments, which the kernels solve, check and write on the GPU of its costs.
#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "host/dense/batch.hpp"
#include "host/dense/inputs.hpp"
#include "host/dense/pulse/machine_matrix.hpp"

namespace pulsegraph::dense::pulse {

class SmallAnswers {
 public:
  /// Solves all that it can. Without prices, the answers have no values either. Throws
  /// sim::Stopped and VerificationError.
  SmallAnswers(const DenseCosts& costs, const Passes& passes, bool wants_prices, bool verifies,
               Shift& shift);

  /// The problems that have a fault, are infeasible, or have numbers that are too long. They
  /// ascend.
  std::span<const std::size_t> left_over() const { return left_over_; }
  /// Whether fetching those one by one would take longer than solving the batch on the CPU.
  bool has_left_too_many() const;
  /// Takes the answer to one of those, whose arrays are on the host.
  void insert(std::size_t problem, const Assignment& one);

  Assignment take() && { return std::move(all_); }

 private:
  ArraySum& value_of(std::size_t problem) {
    return all_.values.empty() ? all_.value : all_.values[problem];
  }

  int gpu_;
  Assignment all_;
  std::vector<std::size_t> left_over_;
};

}  // namespace pulsegraph::dense::pulse
