// The weight of a cut, summed exactly from the caller's arrays, and kept up to date run by run. A
// run is withdrawn before anything that it pays for changes, and entered again afterwards.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "host/grids/engine.hpp"
#include "host/problems/grid_runs.hpp"

namespace pulsegraph::grids::cpu {

class Ledger {
 public:
  /// All runs start withdrawn, and the sides undefined.
  Ledger(const Problem& problem, const Runs& runs, const Scale& scale, int threads);

  /// For each cell, whether it is on the source's side.
  const Array& mask() const { return mask_; }
  std::uint8_t* sides() const;

  void withdraw(const Problem& problem, std::span<const Index> runs);
  void enter_all(const Problem& problem);

  /// These hold once all runs are entered. The values leave out infinite weights.
  const std::vector<numbers::Dyadic>& values() const { return values_; }
  bool pays_a_ceiling() const { return ceilings_ > 0; }
  sim::Count rounded_payments() const { return static_cast<sim::Count>(rounded_); }

 private:
  void book(const Problem& problem, std::span<const Index> runs, int sign);

  const Runs& runs_;
  Scale scale_;
  int threads_;
  Array mask_;
  std::vector<bool> is_withdrawn_;
  std::vector<Index> withdrawn_;
  std::vector<numbers::Dyadic> values_;
  std::int64_t ceilings_ = 0;
  std::int64_t rounded_ = 0;
};

}  // namespace pulsegraph::grids::cpu
