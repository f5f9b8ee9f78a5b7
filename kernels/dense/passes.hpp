// All that the kernels do for a matrix, on either back end. This header needs no CUDA toolkit.
//
// A view's entries and the arrays of answers are on the device of the passes, and all lists are on
// the host. Each call returns once its work has ended, and on a GPU it may throw
// sim::DeviceFailure. Only the thread that has made the passes may use them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "kernels/dense/auction_plan.hpp"
#include "kernels/dense/entries.hpp"
#include "kernels/dense/small_batch.hpp"
#include "sim/cpu/field.hpp"
#include "sim/failure.hpp"

namespace pulsegraph::kernels::dense {

/// The same number of entries for each row, in ascending order of their charges. A row that has
/// fewer is filled with the column `nowhere`.
struct Listing {
  sim::cpu::Field<Index> columns;
  sim::cpu::Field<double> costs;
  /// Only the first pass makes it.
  Survey survey;
};

/// Some entries that have been brought to the host, and a view of them there.
struct HostCopy {
  sim::cpu::Field<std::byte> bytes;
  MatrixView view;
};

struct AuctionResult {
  AuctionState end;
  /// How often a whole row was read.
  Count scans;
};

class Passes {
 public:
  Passes() = default;
  Passes(const Passes&) = delete;
  Passes& operator=(const Passes&) = delete;
  virtual ~Passes() = default;

  virtual Listing open(const MatrixView& view, Index length) const = 0;
  virtual Listing shortlist(const MatrixView& view, std::span<const Index> rows,
                            std::span<const double> tolls, Index length) const = 0;

  /// For a row or a small matrix.
  virtual HostCopy copy_of(const MatrixView& view) const = 0;
  virtual sim::cpu::Field<double> costs_of(const MatrixView& view,
                                           std::span<const Pair> pairs) const = 0;

  /// In ascending order.
  virtual std::vector<Index> rows_in_doubt(const MatrixView& view,
                                           const SplitPrices& prices) const = 0;

  /// The view has no fault, and no more rows than columns. It raises the tolls, and may throw
  /// sim::Stopped.
  virtual AuctionResult auction(const MatrixView& view, const AuctionPlan& plan,
                                std::span<double> tolls, const sim::StopRequest& stop) const = 0;

  /// Solves `count` problems from `first` on, which lie at these offsets if there are any. No side
  /// is longer than longest_small_side.
  virtual sim::cpu::Field<SmallOutcome> solve_small(
      const SmallBatch& batch, Count first, Index count,
      std::span<const std::ptrdiff_t> offsets) const = 0;

  /// Makes zeros of `size` words, and then writes these.
  virtual void scatter(std::span<const PlacedWord> words, std::uint64_t* array,
                       std::size_t size) const = 0;
};

std::unique_ptr<Passes> passes_on_cpu(int threads);
std::unique_ptr<Passes> passes_on_cuda(int gpu);

}  // namespace pulsegraph::kernels::dense
