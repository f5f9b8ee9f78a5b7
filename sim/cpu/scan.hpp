// Segmented scans on threads. Each thread takes an equal share, however the segments fall.
#pragma once

#include <cstddef>

#include "sim/cpu/threads.hpp"
#include "sim/scan.hpp"

namespace pulsegraph::sim::cpu {

/// What a thread's share passes on: the value of the segment that is still open at its end.
template <class T>
struct Carry {
  T value;
  bool fills_share;
};

/// Whether the processor at this turn of a scan is in the same segment as the one before it.
template <Direction direction>
bool continues_segment(Segments segments, Index turn) {
  const Index later = direction == Direction::prefix ? turn : turn - 1;
  return !segments.is_cut_before(in_scan_order<direction>(later, segments.count()));
}

/// The first pass. `carries` has an entry for each thread, and no thread's share is empty.
template <Direction direction, class Operation, class Load>
void find_carry(Thread thread, Segments segments, Operation operation, Load load,
                Carry<Loaded<Load>>* carries) {
  const auto at = [=](Index turn) { return in_scan_order<direction>(turn, segments.count()); };
  const auto continues = [=](Index turn) { return continues_segment<direction>(segments, turn); };
  const Range share = thread.share_of(segments.count());
  if (share.end == segments.count() || !continues(share.end)) return;

  Index turn = share.end - 1;
  Loaded<Load> value = load(at(turn));
  for (; turn > share.begin && continues(turn); --turn) {
    value = operation(load(at(turn - 1)), value);
  }
  carries[thread.rank] = {value, turn > 0 && continues(turn)};
}

/// The second pass, once all carries are known.
template <Direction direction, class Operation, class Load, class Store>
void scan_share(Thread thread, Segments segments, Operation operation, Load load, Store store,
                const Carry<Loaded<Load>>* carries) {
  using T = Loaded<Load>;
  const auto at = [=](Index turn) { return in_scan_order<direction>(turn, segments.count()); };
  const auto continues = [=](Index turn) { return continues_segment<direction>(segments, turn); };
  const Range share = thread.share_of(segments.count());

  T running = load(at(share.begin));
  bool reaches_back = share.begin > 0 && continues(share.begin);
  for (Index rank = thread.rank; reaches_back; reaches_back = carries[rank].fills_share) {
    running = operation(carries[--rank].value, running);
  }
  store(at(share.begin), running);
  for (Index turn = share.begin + 1; turn < share.end; ++turn) {
    const T value = load(at(turn));
    running = continues(turn) ? operation(running, value) : value;
    store(at(turn), running);
  }
}

}  // namespace pulsegraph::sim::cpu
