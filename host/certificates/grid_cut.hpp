// Checks a cut of a grid against a flow on its links, which need not be conserved.
//
// Let a cell's excess be its pull toward the source, plus what flows in, less what flows out. The
// flow changes the weight of all cuts alike. What is left of a cut's weight is the room on the
// links that it pays, the deficits on its source side, and the excesses on its sink side. So a cut
// with none of those is a minimum one. Each condition involves only a cell and its neighbours, and
// after a change only those near it need to be checked again.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>

#include "host/problems/grid_runs.hpp"

namespace pulsegraph::certificates {

class GridChecker {
 public:
  /// Gives the room that the flow leaves on the forth weights of a run of pairs, along the nth
  /// link.
  using ReadRoom = std::function<void(const grids::Run& pairs, sim::Index nth, grids::Steps* room)>;

  GridChecker(const grids::StepReader& weights, const std::uint8_t* is_on_source_side,
              const ReadRoom& read_room)
      : weights_(weights), side_(is_on_source_side), read_room_(read_room) {}

  /// Returns a fault of these cells or of the pairs that are listed under them, or nothing.
  std::string check(const grids::Run& run);

 private:
  /// Adds their flow to the excesses of the run. Returns false if it is not as the cut demands.
  bool check_pairs(const grids::Run& run, sim::Index nth, grids::Steps* excess);
  void add_inflow(const grids::Run& run, sim::Index nth, grids::Steps* excess);

  const grids::StepReader& weights_;
  const std::uint8_t* side_;
  const ReadRoom& read_room_;
  grids::Run pairs_;
};

}  // namespace pulsegraph::certificates
