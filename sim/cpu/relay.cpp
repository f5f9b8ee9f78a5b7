#include "sim/cpu/relay.hpp"

namespace pulsegraph::sim::cpu {

void Relay::nap() {
  // The system adds some 50 µs to any sleep.
  const timespec shortest{0, microsecond};
  nanosleep(&shortest, nullptr);
}

void Relay::note_wait(Nanoseconds start) {
  // If the runners sleep for a quarter of their time, a quarter of them are not needed.
  constexpr Index quarter = 4;
  constexpr Nanoseconds forgiven_sleep = millisecond;
  // It is long beside the few time slices that a vain try costs.
  constexpr Nanoseconds time_between_tries = 100 * millisecond;

  const Nanoseconds end = time_now();
  Index runners = runners_;
  const Nanoseconds since = last_change_;
  const Nanoseconds slept = slept_ += end - max(start, since);
  const bool are_too_many =
      runners > 1 && slept > forgiven_sleep + (end - since) * runners / quarter;
  const Index fewer = runners - max(runners / quarter, 1U);
  if (!are_too_many || !runners_.compare_exchange_strong(runners, fewer)) return;
  slept_ = 0;
  last_change_ = end;
  fresh_start_ = end + time_between_tries;
}

}  // namespace pulsegraph::sim::cpu
