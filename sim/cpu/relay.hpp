// Threads that take pieces of work in order, where a piece may have to wait for an earlier one. One
// thread that loses its core holds up all the others, so threads drop out when waits grow long.
#pragma once

#include <atomic>
#include <cstdint>

#include "sim/cpu/threads.hpp"
#include "sim/cpu/waiting.hpp"

namespace pulsegraph::sim::cpu {

class Relay {
 public:
  /// Each thread calls do_piece(thread, relay) again and again, until that finds no piece and
  /// returns false. A piece may wait only for pieces that have begun, and must not throw.
  template <class DoPiece>
  static void run(int threads, const DoPiece& do_piece) {
    for (std::atomic<bool> is_done = false; !is_done;) {
      Relay relay(static_cast<Index>(threads));
      on_threads(threads, [&](Thread thread) {
        while (!is_done && relay.needs(thread)) {
          if (!do_piece(thread, relay)) is_done = true;
        }
      });
    }
  }

  template <class IsReady>
  void wait_until(const IsReady& is_ready) {
    if (spin_until(is_ready, longest_spin)) return;
    const Nanoseconds start = time_now();
    while (!is_ready()) nap();
    note_wait(start);
  }

 private:
  explicit Relay(Index threads) : runners_(threads) {}

  bool needs(Thread thread) const { return thread.rank < runners_ && time_now() < fresh_start_; }

  static void nap();
  void note_wait(Nanoseconds start);

  std::atomic<Index> runners_;
  /// How long all runners together have slept, since their number last changed.
  std::atomic<Nanoseconds> slept_ = 0;
  std::atomic<Nanoseconds> last_change_ = time_now();
  /// When this relay gives way to one that tries all threads again.
  std::atomic<Nanoseconds> fresh_start_ = INT64_MAX;
};

}  // namespace pulsegraph::sim::cpu
