// One thread's part in the machine's in_order. Chunks are handed out in order, so the earliest
// unfinished item is always with a thread that can finish it.
#pragma once

#include <array>

#include "sim/atomics.hpp"
#include "sim/cpu/team.hpp"

namespace pulsegraph::sim::cpu {

template <class RangeOf, class Attempt, class Prepare>
void attempt_in_order(Thread thread, Range slice, Index& taken, RangeOf range_of, Attempt attempt,
                      Prepare prepare) {
  constexpr Index longest_chunk = 4096;
  constexpr Index positions_per_chunk = 32'768;
  constexpr Index hopeless = 64;
  const Index items = slice.end;
  const Index most = min(slice.size() / (4 * thread.team_size) + 1, longest_chunk);
  SerialLoops worker;
  std::array<Index, longest_chunk> waiting;

  for (Index next = 0; (next = atomic_load(taken)) < items;) {
    const Index size = min(positions_per_chunk / (range_of(next).size() + 1) + 1, most);
    const Index begin = atomic_add(taken, size);
    // The chunk before is still in progress. Whatever needs it can wait until this one's end.
    Index count = 0;
    Index in_a_row = 0;
    const auto attempt_once = [&](SerialLoops& alone, Index item) {
      // On a chain, more attempts would only take cache lines from the thread that is ahead.
      in_a_row = in_a_row < hopeless && attempt(alone, item, range_of(item)) ? 0 : in_a_row + 1;
      if (in_a_row > 0) waiting[count++] = item;
    };
    Worker::work_through(worker, {begin, min(begin + size, items)}, items, attempt_once, prepare);
    for (Index at = 0; at < count; ++at) {
      for (unsigned failures = 0; !attempt(worker, waiting[at], range_of(waiting[at]));) {
        back_off(failures++);
      }
    }
  }
}

}  // namespace pulsegraph::sim::cpu
