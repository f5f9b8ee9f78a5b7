// Ways for a thread to wait: spinning, which is quick to end, and sleeping, which frees the core.
#pragma once

#include <atomic>
#include <cstdint>
#include <ctime>

namespace pulsegraph::sim::cpu {

using Nanoseconds = std::int64_t;

inline constexpr Nanoseconds microsecond = 1000;
inline constexpr Nanoseconds millisecond = 1000 * microsecond;

/// A few times what it takes to wake a thread, and far less than the system's time slice.
inline constexpr Nanoseconds longest_spin = 100 * microsecond;

/// Time decides only who does a piece of work, and never what comes of it.
Nanoseconds time_on(clockid_t clock);

inline Nanoseconds time_now() { return time_on(CLOCK_MONOTONIC); }

/// Returns false if it is not ready within the limit. It does not yield, which on a busy core would
/// give away a whole time slice.
template <class IsReady>
bool spin_until(const IsReady& is_ready, Nanoseconds limit) {
  constexpr int looks_between_clocks = 16;
  if (is_ready()) return true;
  for (const Nanoseconds end = time_now() + limit; time_now() < end;) {
    for (int look = 0; look < looks_between_clocks; ++look) {
#ifdef __x86_64__
      __builtin_ia32_pause();
#endif
      if (is_ready()) return true;
    }
  }
  return false;
}

/// One thread sleeps at it, and others ring once they have changed what it waits for. That change
/// and the look at it must be sequentially consistent. (std::atomic::wait yields, and has no
/// timer.)
class Bell {
 public:
  static constexpr Nanoseconds no_limit = -1;

  /// Returns how long after the ring it woke, or 0 if nobody rang. It may wake for no reason.
  template <class IsReady>
  Nanoseconds sleep_unless(const IsReady& is_ready, Nanoseconds limit = no_limit) {
    has_sleeper_ = 1;
    if (!is_ready()) sleep(limit);
    const bool has_rung = has_sleeper_.exchange(0) == 0;
    return has_rung ? time_now() - rung_at_ : 0;
  }

  /// It calls the system only if there is a sleeper.
  void ring() {
    if (has_sleeper_ == 0) return;
    rung_at_ = time_now();
    if (has_sleeper_.exchange(0) != 0) wake();
  }

 private:
  void sleep(Nanoseconds limit);
  void wake();

  std::atomic<std::uint32_t> has_sleeper_ = 0;
  std::atomic<Nanoseconds> rung_at_ = 0;
};

}  // namespace pulsegraph::sim::cpu
