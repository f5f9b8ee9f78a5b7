// Each calling thread has a pool of workers. It offers each of them one rank of a job, runs rank 0,
// and then takes back every rank that nobody has begun. So it waits only for work in progress.
//
// On a busy machine a worker may lose its core in the middle of a rank, for a hundred times as long
// as a short job takes. Such a worker rests for a while, and so does one that finds no idle core.
#include "sim/cpu/threads.hpp"

#include <omp.h>
#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <memory>
#include <new>
#include <span>
#include <utility>
#include <vector>

#include "sim/cpu/rest.hpp"
#include "sim/cpu/side_thread.hpp"
#include "sim/cpu/waiting.hpp"

namespace pulsegraph::sim::cpu {
namespace {

/// A worker that takes longer to wake has queued for a core.
constexpr Nanoseconds slowest_waking = millisecond;
/// After the system has refused a thread, it is not asked again for this long.
constexpr Nanoseconds time_between_refusals = 1000 * millisecond;

std::atomic<bool> insists = false;

/// It is set on workers, on a caller during its job, and on a thread whose pool has ended.
thread_local bool works_alone = false;

/// Under OMP_PROC_BIND, OpenMP binds the caller to one place, which a worker would inherit.
void spread_over_places(pthread_t thread) {
  if (omp_get_num_places() == 0) return;
  cpu_set_t cores{};
  std::array<int, CPU_SETSIZE> in_place{};
  for (int place = 0; place < omp_get_num_places(); ++place) {
    const int count = omp_get_place_num_procs(place);
    if (count > CPU_SETSIZE) return;
    omp_get_place_proc_ids(place, in_place.data());
    std::for_each_n(in_place.begin(), count, [&](int core) { CPU_SET(core, &cores); });
  }
  pthread_setaffinity_np(thread, sizeof cores, &cores);
}

/// The new thread hears only the signals that it causes itself, and a profiler's.
bool start_thread(pthread_t& thread, void* (*run)(void*), void* argument) {
  sigset_t blocked;
  sigset_t before;
  sigfillset(&blocked);
  for (const int heard : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS, SIGTTIN, SIGPROF}) {
    sigdelset(&blocked, heard);
  }
  pthread_sigmask(SIG_BLOCK, &blocked, &before);
  const bool has_started = pthread_create(&thread, nullptr, run, argument) == 0;
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  if (has_started) spread_over_places(thread);
  return has_started;
}

class Pool {
 public:
  Pool() = default;
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;

  ~Pool() {
    is_closing_ = true;
    for (const auto& seat : seats_) {
      seat->offer_bell.ring();
      seat->rest_bell.ring();
    }
    for (const auto& seat : seats_) pthread_join(seat->thread, nullptr);
  }

  /// A forked child has none of its parent's threads.
  void forget_workers() { seats_.clear(); }

  bool would_any_come(Index workers) const {
    if (insists || (hired() < workers && time_now() >= next_hire_)) return true;
    const auto is_fit = [now = time_now()](const auto& seat) {
      return seat->rest.left_at(now) <= 0;
    };
    return std::ranges::any_of(std::span(seats_).first(min(workers, hired())), is_fit);
  }

  void run(Job job, Index team_size, Index most_threads) {
    const Index workers = hire(most_threads - 1);
    // Where threads outnumber cores, one that spins may hold up the one that it waits for.
    const Nanoseconds spin = workers < cores_ && !insists ? longest_spin : 0;
    if (spin_ != spin) spin_ = spin;
    const Offer offer{job, team_size, workers, sched_getcpu()};
    for (Index at = 0; at < workers; ++at) {
      seats_[at]->offer = offer;
      seats_[at]->state = offered;
      seats_[at]->offer_bell.ring();
    }
    job({0, team_size});
    for (Index rank = workers + 1; rank < team_size; ++rank) job({rank, team_size});
    for (Index at = 0; at < workers && !insists; ++at) {
      if (seats_[at]->take(vacant)) job({at + 1, team_size});
    }
    for (Index at = 0; at < workers; ++at) await(*seats_[at], offer);
  }

 private:
  /// Any other state of a seat is the position of the worker that is running its rank.
  static constexpr Index vacant = nowhere;
  static constexpr Index offered = nowhere - 1;

  struct Offer {
    Job job;
    Index team_size;
    Index workers;
    int callers_core;
  };

  /// A worker, and the rank that is offered to it first, which is its position plus 1. Keeping to
  /// that rank keeps its share of each field in its cache.
  struct alignas(128) Seat {
    bool take(Index next_state) {
      Index expected = offered;
      return state == offered && state.compare_exchange_strong(expected, next_state);
    }

    std::atomic<Index> state = vacant;
    /// It may be read only by whoever has taken the rank.
    Offer offer{};
    Bell offer_bell;
    Bell done_bell;
    Bell rest_bell;
    Rest rest{time_now()};
    Pool* pool = nullptr;
    Index position = 0;
    pthread_t thread{};
  };

  Index hired() const { return static_cast<Index>(seats_.size()); }

  /// Returns how many of the wanted workers there are. The caller does the work of the others.
  Index hire(Index wanted) {
    while (hired() < wanted && time_now() >= next_hire_) {
      if (!add_worker()) next_hire_ = time_now() + time_between_refusals;
    }
    return min(wanted, hired());
  }

  bool add_worker() try {
    seats_.reserve(seats_.size() + 1);
    auto seat = std::make_unique<Seat>();
    seat->pool = this;
    seat->position = hired();
    const auto run = [](void* argument) -> void* {
      Seat& own = *static_cast<Seat*>(argument);
      own.pool->serve(own);
      return nullptr;
    };
    if (!start_thread(seat->thread, run, seat.get())) return false;
    seats_.push_back(std::move(seat));
    return true;
  } catch (const std::bad_alloc&) {
    return false;
  }

  void serve(Seat& own) {
    works_alone = true;
    const auto must_close = [&] { return is_closing_.load(); };
    const auto is_called = [&] { return own.state == offered || must_close(); };
    const auto rest_left = [&] { return insists ? 0 : own.rest.left_at(time_now()); };
    while (!must_close()) {
      if (const Nanoseconds left = rest_left(); left > 0) {
        own.rest_bell.sleep_unless(must_close, left);
      } else if (!spin_until(is_called, spin_)) {
        const Nanoseconds waking = own.offer_bell.sleep_unless(is_called);
        if (waking > slowest_waking) own.rest.note_crowding(time_now());
      } else if (rest_left() <= 0 && own.take(own.position)) {
        const Offer offer = own.offer;
        work_from(own, offer);
        const bool has_displaced_caller = sched_getcpu() == offer.callers_core;
        if (has_displaced_caller) own.rest.note_crowding(time_now());
      }
    }
  }

  /// Runs the worker's own rank, and then those of absent workers that follow it.
  void work_from(Seat& own, const Offer& offer) {
    for (Seat* seat = &own; seat != nullptr;) {
      const Index rank = seat->position + 1;
      offer.job({rank, offer.team_size});
      // Once the last seat is vacant, the job and the list of seats may change.
      const bool goes_on = rank < offer.workers && !insists && seats_[rank]->take(own.position);
      Seat* const next = goes_on ? seats_[rank].get() : nullptr;
      seat->state = vacant;
      seat->done_bell.ring();
      seat = next;
    }
  }

  void await(Seat& seat, const Offer& offer) {
    const auto is_done = [&] { return seat.state == vacant; };
    if (spin_until(is_done, spin_)) return;
    const Index holder = seat.state;
    if (holder == vacant) return;
    Seat& worker = holder == offered ? seat : *seats_[holder];

    // A long rank is no stall. The worker's own clock tells how long it was kept from working.
    clockid_t work_clock = CLOCK_MONOTONIC;
    pthread_getcpuclockid(worker.thread, &work_clock);
    const Nanoseconds start = time_now();
    const Nanoseconds work_before = time_on(work_clock);
    while (!is_done()) seat.done_bell.sleep_unless(is_done);
    const Nanoseconds end = time_now();
    const Nanoseconds work = time_on(work_clock) - work_before;
    worker.rest.note_stall(start, end, end - start - work, offer.workers);
  }

  std::vector<std::unique_ptr<Seat>> seats_;
  std::atomic<bool> is_closing_ = false;
  std::atomic<Nanoseconds> spin_ = 0;
  Index cores_ = static_cast<Index>(omp_get_num_procs());
  Nanoseconds next_hire_ = 0;
};

thread_local Pool* own_pool = nullptr;

/// Until its destructor has run, the C library does not unload the code that the workers are in.
struct PoolCloser {
  ~PoolCloser() {
    // If a signal handler calls exit() during a job, that job will never end.
    const bool is_in_a_job = std::exchange(works_alone, true);
    if (!is_in_a_job) delete std::exchange(own_pool, nullptr);
  }
};

/// How many threads of a team may run at once. If that is more than 1, this thread has a pool.
Index open_pool_for(Index team_size) {
  // OpenMP's rule for nested regions and its limit on threads hold for us too.
  if (works_alone || omp_get_active_level() >= omp_get_max_active_levels()) return 1;
  const Index threads = min(team_size, static_cast<Index>(omp_get_thread_limit()));
  if (threads > 1 && own_pool == nullptr) {
    own_pool = new (std::nothrow) Pool;
    if (own_pool == nullptr) return 1;
    thread_local const PoolCloser closer;
  }
  return threads;
}

void forget_workers_in_child() {
  if (own_pool != nullptr && !works_alone) own_pool->forget_workers();
}

[[maybe_unused]] const int follows_forks =
    pthread_atfork(nullptr, nullptr, forget_workers_in_child);

}  // namespace

int default_threads() { return omp_get_max_threads(); }

bool insist_on_every_thread(bool is_on) noexcept { return insists.exchange(is_on); }

int threads_or_alone(int threads) {
  const Index allowed = open_pool_for(static_cast<Index>(threads));
  return allowed > 1 && own_pool->would_any_come(allowed - 1) ? threads : 1;
}

void SideThread::try_to_start(void* (*task)(void*), void* argument) {
  pthread_t thread{};
  if (open_pool_for(2) > 1 && start_thread(thread, task, argument)) thread_ = thread;
}

void run_on_pool(Index team_size, Job job) {
  const Index threads = open_pool_for(team_size);
  if (threads <= 1) {
    for (Index rank = 0; rank < team_size; ++rank) job({rank, team_size});
    return;
  }
  works_alone = true;
  own_pool->run(job, team_size, threads);
  works_alone = false;
}

}  // namespace pulsegraph::sim::cpu
