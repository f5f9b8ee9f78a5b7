// All that the kernels do for a grid, on either back end. This header needs no CUDA toolkit.
//
// The passes keep nothing. Their caller owns all memory that outlives a call, and has it on their
// device. Each call returns once its work has ended, and on a GPU it may throw sim::DeviceFailure.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "kernels/grids/check.hpp"
#include "kernels/grids/cut.hpp"
#include "kernels/grids/load.hpp"
#include "kernels/grids/pulse_loop.hpp"
#include "kernels/grids/survey.hpp"
#include "kernels/grids/value.hpp"
#include "sim/failure.hpp"

namespace pulsegraph::kernels::grids {

struct DoubtfulCells {
  /// In no order.
  std::vector<Index> cells;
  /// As DescribeDoubt writes them.
  std::vector<EdgeWeights> weights;
};

class Passes {
 public:
  Passes() = default;
  Passes(const Passes&) = delete;
  Passes& operator=(const Passes&) = delete;
  virtual ~Passes() = default;

  virtual Findings survey(const WeightedGrid& grid) const = 0;

  virtual void load(const WeightedGrid& grid, const AnyFlow& flow, StartingFlow start) const = 0;
  virtual void keep_flow(const WeightedGrid& grid, const AnyFlow& flow) const = 0;
  virtual void list_flows(const WeightedGrid& grid, const AnyFlow& flow, LinkFlows to) const = 0;

  /// Makes the flow a maximum one, and marks the source's side of its smallest or largest cut. If
  /// it throws sim::Stopped, the flow is still a flow.
  virtual PulseCounters solve(const Cells& cells, const AnyFlow& flow, bool wants_smallest,
                              std::uint8_t* side, const sim::StopRequest& stop) const = 0;

  virtual Audit check(const WeightedGrid& grid, const AnyFlow& flow,
                      const std::uint8_t* side) const = 0;

  /// Returns nothing if more than `most_cells` are in doubt.
  virtual std::optional<DoubtfulCells> find_doubt(const WeightedGrid& grid, const AnyFlow& flow,
                                                  const std::uint8_t* side, Steps loss,
                                                  Index most_cells) const = 0;

  /// Copies `side` to `mask` with the cells `moved` on the other side, and weighs that cut in each
  /// grid of the batch. The list is on the host.
  virtual ExactSums answer(const WeightedGrid& grid, Index grids, const std::uint8_t* side,
                           std::span<const Index> moved, std::uint8_t* mask) const = 0;
};

std::unique_ptr<Passes> passes_on_cpu(int threads);
std::unique_ptr<Passes> passes_on_cuda(int gpu);

}  // namespace pulsegraph::kernels::grids
