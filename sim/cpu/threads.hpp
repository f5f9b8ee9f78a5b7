// Our pool of threads, and each one's share of a row of processors.
#pragma once

#include <exception>

#include "sim/atomics.hpp"
#include "sim/portable.hpp"

namespace pulsegraph::sim::cpu {

/// How many threads to use when the caller has no wish. It is OpenMP's number, which users
/// and host programs know how to set.
int default_threads();

inline int threads_or_default(int wish) { return wish > 0 ? wish : default_threads(); }

/// `threads`, or 1 if no other thread would come just now. Work that has a faster form for one
/// thread should ask, provided that its result is the same.
int threads_or_alone(int threads);

/// For tests: every rank runs on a thread of its own, however long that thread takes to come.
/// Returns the previous setting.
bool insist_on_every_thread(bool is_on) noexcept;

struct Thread {
  Index rank;
  Index team_size;

  Range share_of(Index count) const {
    return {static_cast<Index>(Count{count} * rank / team_size),
            static_cast<Index>(Count{count} * (rank + 1) / team_size)};
  }
};

/// A reference to a body, whatever its type.
struct Job {
  void (*call)(const void* body, Thread thread) noexcept;
  const void* body;

  void operator()(Thread thread) const { call(body, thread); }
};

void run_on_pool(Index team_size, Job job);

/// Runs body(thread) once for each rank of a team. A rank whose thread is late runs on another one,
/// so no rank may wait for one that has not begun. The body must not throw.
template <class Body>
void on_threads(int threads, const Body& body) {
  if (threads == 1) {
    body(Thread{0, 1});
    return;
  }
  const auto call = [](const void* erased, Thread thread) noexcept {
    (*static_cast<const Body*>(erased))(thread);
  };
  run_on_pool(static_cast<Index>(threads), {call, &body});
}

/// `threads`, or 1 if a pass over this many items is too short to be worth waking the others.
inline int threads_for(Count items, int threads) {
  constexpr Count fewest_items_to_share = 32'768;
  return items < fewest_items_to_share ? 1 : threads;
}

/// Runs task(0) to task(count - 1), each on whichever thread is free. A task may throw. The
/// tasks may well run one after another, so none may wait for a later one.
template <class Task>
void for_each_task(int threads, Index count, const Task& task) {
  threads = static_cast<int>(min(static_cast<Index>(threads), max(count, 1U)));
  Index taken = 0;
  Index failures = 0;
  std::exception_ptr failure;
  on_threads(threads, [&](Thread /*thread*/) {
    try {
      for (Index next = 0; (next = atomic_add(taken, 1U)) < count;) task(next);
    } catch (...) {
      if (atomic_add(failures, 1U) == 0) failure = std::current_exception();
    }
  });
  if (failure) std::rethrow_exception(failure);
}

/// Runs body(share) on consecutive shares of `count` items.
template <class Body>
void for_each_share(int threads, Index count, const Body& body) {
  const auto shares = static_cast<Index>(threads_for(count, threads));
  for_each_task(threads, shares, [&](Index rank) { body(Thread{rank, shares}.share_of(count)); });
}

}  // namespace pulsegraph::sim::cpu
