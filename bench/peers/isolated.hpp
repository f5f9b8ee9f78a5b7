// Runs a solver in a process of its own, where it can be timed out and its memory measured.
#pragma once

#include <cstdint>
#include <functional>

#include "bench/peers/peer.hpp"

namespace pulsegraph::bench::peers {

struct Measurement {
  bool timed_out = false;
  /// After a time-out, all of the limit is counted as solving.
  Timing timing;
  /// Resident memory, which includes the caller's copy of the network.
  std::uint64_t peak_bytes = 0;

  double seconds() const { return timing.build_seconds + timing.solve_seconds; }
};

/// The caller must not have started threads or CUDA, which a fork would lose. Throws Error.
Measurement run_isolated(const std::function<Timing()>& solve, double time_limit);

}  // namespace pulsegraph::bench::peers
