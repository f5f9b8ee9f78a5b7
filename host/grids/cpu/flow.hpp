// A flow on a grid's lattice, and the algorithms that make it a maximum one. It deals in vertices
// and steps, and knows nothing of the caller's arrays.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "host/grids/cpu/engine.hpp"
#include "host/grids/cpu/lattice.hpp"
#include "host/maxflow/cpu/solver.hpp"

namespace pulsegraph::grids::cpu {

using maxflow::cpu::Tree;

class Flow {
 public:
  /// All residual capacities and excesses start at 0.
  static std::unique_ptr<Flow> on(const Tiling& tiling, Index links, bool is_wide,
                                  const Task& task);

  Flow(const Flow&) = delete;
  Flow& operator=(const Flow&) = delete;
  virtual ~Flow() = default;

  Steps* excess() const { return excess_.data(); }
  std::span<News> news() const { return news_.span(); }

  /// The residual capacities between these vertices and their neighbours along one link.
  virtual void set_residuals(std::span<const Index> vertices, Index link, const Steps* forth,
                             const Steps* back) = 0;
  virtual void get_residuals(std::span<const Index> vertices, Index link, Steps* forth) const = 0;
  virtual Index neighbour(Index v, Index link) const = 0;

  /// To be called after the excesses or the edges of these vertices have been set anew.
  virtual void revise(std::span<const Index> changed) = 0;
  /// The same for all vertices.
  virtual void start_over() = 0;

  /// Pseudoflow is the algorithm to open with on a closure, whose links are infinite or one-way.
  virtual void solve(bool is_closure, const kernels::Hooks& hooks, Report& report) = 0;

  /// These two follow a solve. The trees are what the excesses reach, and what reaches the
  /// deficits.
  virtual const Tree* trees() const = 0;
  /// The vertices that Doubt describes.
  virtual std::vector<Index> find_doubtful(Steps loss) = 0;

 protected:
  explicit Flow(Index vertices)
      : excess_(sim::cpu::Field<Steps>::zeroed(vertices)),
        news_(vertices / Tiling::largest_tile, news_for_all) {}

 private:
  sim::cpu::Field<Steps> excess_;
  sim::cpu::Field<News> news_;
};

}  // namespace pulsegraph::grids::cpu
