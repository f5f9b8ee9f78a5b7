// When a worker of the pool should stay away, because the machine is too busy for it to help.
#pragma once

#include <atomic>

#include "sim/cpu/waiting.hpp"
#include "sim/portable.hpp"

namespace pulsegraph::sim::cpu {

class Rest {
 public:
  /// So soon after a machine has become quiet, all workers are back.
  static constexpr Nanoseconds longest = 500 * millisecond;

  explicit Rest(Nanoseconds now) : end_(now) {}

  /// It is not positive if the worker may work.
  Nanoseconds left_at(Nanoseconds now) const { return end_ - now; }

  /// The caller has waited from `start` to `now`, and the worker had no core for `stall` of that.
  void note_stall(Nanoseconds start, Nanoseconds now, Nanoseconds stall, Index workers) {
    if (stall < shortest_stall) return;
    // The stalls of all workers add up, so each is allowed only its part.
    const Nanoseconds factor = rest_per_stall * workers;
    const Nanoseconds from = max(end_.load(), start - factor * forgiven_stall);
    end_ = min(from + factor * stall, now + longest);
  }

  /// The system had no idle core for the worker. Only the worker itself calls this.
  void note_crowding(Nanoseconds now) {
    const bool is_again = pause_ > 0 && now < end_ + time_to_forget_crowding;
    pause_ = is_again ? min(pause_growth * pause_, longest) : first_pause;
    end_ = max(end_.load(), now + pause_);
  }

 private:
  /// A shorter delay is only the time that a sleeping thread takes to wake.
  static constexpr Nanoseconds shortest_stall = 300 * microsecond;
  /// A worker rests this many times as long as it has stalled its caller.
  static constexpr Nanoseconds rest_per_stall = 32;
  /// Even a quiet machine takes a core away for one time slice now and then.
  static constexpr Nanoseconds forgiven_stall = 4 * millisecond;

  /// Crowding may be chance, so the pause starts short, and grows each time that it recurs.
  static constexpr Nanoseconds first_pause = millisecond;
  static constexpr Nanoseconds pause_growth = 4;
  static constexpr Nanoseconds time_to_forget_crowding = 50 * millisecond;

  std::atomic<Nanoseconds> end_;
  Nanoseconds pause_ = 0;
};

}  // namespace pulsegraph::sim::cpu
