// A first flow, found by letting excess diffuse: each pair of neighbours in turn evens out its two
// excesses, as far as its link allows. Where a picture is noisy, that cancels nearly all excess
// that has the wrong sign, which would take the search trees a path for each cell.
//
// It is successive over-relaxation on the dual of total variation, whose optimum would be a maximum
// flow (Chambolle, 2005). Any flow will do, though. So it works on one block at a time, which stays
// in the cache, and in coarse numbers of 16 bits, of which a vector holds many.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "host/problems/grid_runs.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::grids::cpu {

/// Cuts a grid into boxes of about equal sides.
class Blocks {
 public:
  explicit Blocks(const Problem& problem);

  Index count() const { return count_; }
  /// The places in a block, whose last side is even.
  Index size() const { return size_; }
  /// What an offset adds to a place.
  std::int64_t step_of(const Offset& offset) const;
  std::vector<Range> box_of(Index block) const;

  /// Calls visit(run, the place of its first cell) for each row of the box.
  template <class Visit>
  void for_each_run(const std::vector<Range>& box, Visit visit) const {
    Run run{0, box.back().size(), std::vector<Index>(box.size())};
    for (Index place = 0; place < size_; place += sides_.back()) {
      bool is_inside = true;
      std::size_t cells_in_a_step = 1;
      run.first = 0;
      for (Index axis = static_cast<Index>(box.size()), rest = place; axis-- > 0;
           rest /= sides_[axis]) {
        run.indices[axis] = box[axis].begin + rest % sides_[axis];
        is_inside = is_inside && run.indices[axis] < box[axis].end;
        run.first += static_cast<Index>(run.indices[axis] * cells_in_a_step);
        cells_in_a_step *= shape_[axis];
      }
      if (is_inside) visit(run, place);
    }
  }

 private:
  Shape shape_;
  std::vector<Index> sides_;
  Index size_ = 1;
  Index count_ = 1;
};

class Diffusion {
 public:
  using Coarse = std::int16_t;

  /// With more, the sum of a cell's links could overflow.
  static constexpr std::size_t most_links = 13;

  Diffusion(const StepReader& weights, const Blocks& blocks);

  /// Returns false if it has found no flow, as where the cells are all drawn to one side.
  bool spread(const std::vector<Range>& box);

  /// These take a run of that box with its place. The first adds what the flow brings to the pulls.
  void add_inflow(const Run& run, Index place, Steps* pulls) const;
  /// The flow from each of the run's cells along one link.
  void read_flows(const Run& run, Index place, std::size_t nth, Steps* flows) const;

 private:
  /// It has the even places and then the odd ones, so that neighbours in a row are in two vectors.
  using Plane = std::span<Coarse>;

  struct Pairs {
    Plane forth;
    Plane back;
    Plane flow;
    std::int64_t step;
  };

  struct Signs {
    Index positive = 0;
    Index negative = 0;
  };

  void store(Steps* steps, Index size, Steps limit, Index place, Plane plane) const;
  void take_links(const Run& run, Index place);
  void sweep(std::size_t nth);
  Signs count_signs() const;

  const StepReader& weights_;
  const Blocks& blocks_;
  Index half_;
  /// A coarse unit is 2^shift_ steps.
  int shift_;
  sim::cpu::Field<Coarse> planes_;
  Plane pull_;
  Plane excess_;
  std::vector<Pairs> pairs_;
  /// The links, but only for the pairs within the present box.
  std::vector<Link> within_box_;
  Run run_of_pairs_;
};

}  // namespace pulsegraph::grids::cpu
