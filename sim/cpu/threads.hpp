// OpenMP threads, and each one's share of a row of processors.
#pragma once

#include <omp.h>

#include "sim/portable.hpp"

namespace pulsegraph::sim::cpu {

/// How many threads to use when the caller has no wish.
int default_threads();

/// Throws std::bad_alloc if the threads' stacks cannot be had. OpenMP would end the process.
void start_threads(int threads);

struct Thread {
  Index rank;
  /// OpenMP may grant fewer threads than were asked for.
  Index team_size;

  Range share_of(Index count) const {
    return {static_cast<Index>(Count{count} * rank / team_size),
            static_cast<Index>(Count{count} * (rank + 1) / team_size)};
  }

  void wait_for_team() const {
    if (team_size > 1) {
#pragma omp barrier
    }
  }
};

/// Runs body(thread) on every thread of a team. The body must not throw.
template <class Body>
void on_threads(int threads, const Body& body) {
  if (threads == 1) {
    body(Thread{0, 1});
    return;
  }
#pragma omp parallel num_threads(threads) default(none) shared(body)
  body(Thread{static_cast<Index>(omp_get_thread_num()), static_cast<Index>(omp_get_num_threads())});
}

}  // namespace pulsegraph::sim::cpu
