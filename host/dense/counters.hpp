// The work that the solvers for a matrix count.
#pragma once

#include "pulsegraph/run.hpp"
#include "sim/portable.hpp"

namespace pulsegraph::dense {

struct Counters {
  /// The readings of a whole row, and of single entries in the core.
  sim::Count row_scans = 0;
  sim::Count entry_scans = 0;
  sim::Count augmentations = 0;
  sim::Count phases = 0;
  sim::Count bids = 0;
  sim::Count sweeps = 0;
  sim::Count pivots = 0;

  void add(const Counters& other);
  /// Adds those that are not 0 to the report.
  void record(Report& report) const;

  /// In steps of about the cost of scanning an edge, as run::Poll takes them.
  sim::Count work(sim::Index columns) const {
    // Vector instructions read so many entries of a row in that time, once they have begun.
    constexpr sim::Count entries_in_a_step = 12;
    constexpr sim::Count steps_to_begin = 100;
    return entry_scans + row_scans * (steps_to_begin + columns / entries_in_a_step);
  }
};

}  // namespace pulsegraph::dense
