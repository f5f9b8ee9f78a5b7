// A race of two algorithms, won by the one that needs less counted work. So the winner is the same
// on every run, whether the two have a thread each or take turns on one.
//
// The leader runs on the calling thread, and calls keep_pace() as it goes. Its rival is one that
// can be run a stretch at a time.
#pragma once

#include <atomic>
#include <exception>
#include <functional>

#include "kernels/hooks.hpp"
#include "sim/cpu/side_thread.hpp"

namespace pulsegraph::mincost::cpu {

class Race {
 public:
  /// The rival has finished, with less work than the leader has done.
  struct Lost {};

  struct Standing {
    sim::Count work = 0;
    bool has_finished = false;
  };

  /// It goes on for a short stretch.
  using Rival = std::function<Standing()>;

  /// The rival's work starts at `handicap`, so it is not run before the leader has done that much.
  Race(Rival rival, sim::Count handicap, int threads, const kernels::Hooks& hooks);
  Race(const Race&) = delete;
  Race& operator=(const Race&) = delete;
  ~Race();

  /// Takes the leader's work so far, and may throw Lost.
  void keep_pace(sim::Count work);

  /// Takes the work with which the leader has finished.
  bool is_won_with(sim::Count work);

 private:
  void start_thread();
  void run_on_thread() noexcept;
  void end_thread();

  Rival rival_;
  sim::Count handicap_;
  const kernels::Hooks& hooks_;
  bool wants_thread_;
  sim::cpu::SideThread thread_;
  std::atomic<bool> thread_is_to_end_ = false;
  std::atomic<bool> thread_has_ended_ = false;
  /// While there is a thread, these belong to it.
  Standing standing_;
  std::exception_ptr failure_;
};

}  // namespace pulsegraph::mincost::cpu
