// One thread's part in the machine's in_order. Chunks are handed out in order, so the earliest
// unfinished item is always with a thread that can finish it.
#pragma once

#include <array>

#include "sim/atomics.hpp"
#include "sim/cpu/relay.hpp"
#include "sim/cpu/team.hpp"

namespace pulsegraph::sim::cpu {

/// Returns false if no chunk is left.
template <class RangeOf, class Attempt, class Prepare>
bool attempt_next_chunk(Thread thread, Relay& relay, Range slice, Index& taken, RangeOf range_of,
                        Attempt attempt, Prepare prepare) {
  constexpr Index longest_chunk = 4096;
  // Long items come in shorter chunks, so that all chunks take about the same time.
  constexpr Index positions_per_chunk = 32'768;
  // After this many failures in a row, the rest of a chunk is probably one chain.
  constexpr Index most_failures_in_a_row = 64;
  // Even a short list is cut up finely enough to keep all threads busy.
  constexpr Index fewest_chunks_per_thread = 4;
  const Index items = slice.end;
  const Index most_items =
      min(slice.size() / (fewest_chunks_per_thread * thread.team_size) + 1, longest_chunk);
  SerialLoops worker;
  std::array<Index, longest_chunk> waiting;

  const Index next = atomic_load(taken);
  if (next >= items) return false;
  const Index size = min(positions_per_chunk / (range_of(next).size() + 1) + 1, most_items);
  const Index begin = atomic_add(taken, size);
  // Another thread is still working on the previous chunk. Items that have to wait for it are
  // set aside, and tried again at the end of this chunk.
  Index count = 0;
  Index in_a_row = 0;
  const auto attempt_once = [&](SerialLoops& alone, Index item) {
    // On a chain, more attempts would only take cache lines from the thread that is ahead.
    in_a_row = in_a_row < most_failures_in_a_row && attempt(alone, item, range_of(item))
                   ? 0
                   : in_a_row + 1;
    if (in_a_row > 0) waiting[count++] = item;
  };
  Worker::work_through(worker, {begin, min(begin + size, items)}, items, attempt_once, prepare);
  for (Index at = 0; at < count; ++at) {
    relay.wait_until([&] { return attempt(worker, waiting[at], range_of(waiting[at])); });
  }
  return true;
}

}  // namespace pulsegraph::sim::cpu
