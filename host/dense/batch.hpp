// Shares the problems of a batch among threads, so that the outcome is that of solving them in
// turn.
#pragma once

#include <functional>

#include "host/dense/counters.hpp"
#include "kernels/hooks.hpp"

namespace pulsegraph::dense {

/// What one thread has for its problems, and what it adds up.
struct Shift {
  const kernels::Hooks& hooks;
  /// For saying what ran, should the checker reject an answer.
  const Report& report;
  int threads;
  Counters counters{};
  double seconds_to_verify = 0;
  /// Whether a problem has needed the auction.
  bool has_auctioned = false;

  void add(const Shift& other);
};

using SolveSome = std::function<std::size_t(std::size_t begin, std::size_t end, Shift& shift)>;

/// Calls solve(begin, end, shift) on stretches of the `count` problems. That returns `end`, or the
/// first problem that is infeasible. Returns the first such problem of all, or `count`. If an
/// earlier one has thrown, it throws the same.
std::size_t solve_batch(std::size_t count, sim::Count entries_of_each, Shift& whole,
                        const SolveSome& solve);

}  // namespace pulsegraph::dense
