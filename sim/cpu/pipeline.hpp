// Three stages for a stream of items, of which only the middle one may take several at once.
#pragma once

#include <atomic>
#include <exception>
#include <mutex>
#include <vector>

#include "sim/cpu/relay.hpp"

namespace pulsegraph::sim::cpu {

/// Until take(item) is false: work(item) on any thread, and then finish(item) in the order taken.
/// Each thread has one Item, which it uses again. Any stage may throw.
template <class Item, class Take, class Work, class Finish>
void in_pipeline(int threads, const Take& take, const Work& work, const Finish& finish) {
  // Each has cache lines of its own.
  struct alignas(128) Held {
    Item item;
  };
  std::vector<Held> held(static_cast<std::size_t>(threads));
  std::mutex taking;
  Count taken = 0;
  std::atomic<Count> finished = 0;
  std::atomic<bool> has_failed = false;
  std::exception_ptr failure;

  const auto pass_one = [&](Item& item, Relay& relay) {
    std::unique_lock lock(taking);
    if (!take(item)) return false;
    const Count turn = taken++;
    lock.unlock();
    work(item);
    relay.wait_until([&] { return finished == turn || has_failed; });
    if (finished != turn) return false;
    finish(item);
    ++finished;
    return true;
  };
  Relay::run(threads, [&](Thread thread, Relay& relay) {
    try {
      return !has_failed && pass_one(held[thread.rank].item, relay);
    } catch (...) {
      if (!has_failed.exchange(true)) failure = std::current_exception();
      return false;
    }
  });
  if (failure) std::rethrow_exception(failure);
}

}  // namespace pulsegraph::sim::cpu
