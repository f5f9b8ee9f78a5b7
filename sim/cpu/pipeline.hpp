// Three stages for a stream of items, of which only the middle one may take several at once.
#pragma once

#include <atomic>
#include <mutex>

#include "sim/cpu/threads.hpp"

namespace pulsegraph::sim::cpu {

/// Until take(item) is false: work(item) on any thread, and then finish(item) in the order taken.
/// Each thread has one Item, which it uses again. Any stage may throw.
template <class Item, class Take, class Work, class Finish>
void in_pipeline(int threads, const Take& take, const Work& work, const Finish& finish) {
  std::mutex taking;
  Count taken = 0;
  std::atomic<Count> finished = 0;
  std::atomic<bool> has_failed = false;

  const auto pass_one = [&](Item& item) {
    std::unique_lock lock(taking);
    if (!take(item)) return false;
    const Count turn = taken++;
    lock.unlock();
    work(item);
    for (unsigned failures = 0; finished != turn; back_off(failures++)) {
      if (has_failed) return false;
    }
    finish(item);
    ++finished;
    return true;
  };
  for_each_task(threads, static_cast<Index>(threads), [&](Index /*thread*/) {
    try {
      for (Item item; !has_failed && pass_one(item);) {
      }
    } catch (...) {
      has_failed = true;
      throw;
    }
  });
}

}  // namespace pulsegraph::sim::cpu
