// A thread for one long task beside the caller's own, under the rules of the pool's workers.
#pragma once

#include <pthread.h>

#include <optional>

namespace pulsegraph::sim::cpu {

class SideThread {
 public:
  SideThread() = default;
  SideThread(const SideThread&) = delete;
  SideThread& operator=(const SideThread&) = delete;
  ~SideThread() { join(); }

  /// Does nothing if the caller is to work alone, or if the system refuses.
  void try_to_start(void* (*task)(void*), void* argument);

  /// True from the start until join().
  bool exists() const { return thread_.has_value(); }

  void join() {
    if (thread_) pthread_join(*thread_, nullptr);
    thread_.reset();
  }

 private:
  std::optional<pthread_t> thread_;
};

}  // namespace pulsegraph::sim::cpu
