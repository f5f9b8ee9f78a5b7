#include "host/mincost/cpu/race.hpp"

#include <utility>

namespace pulsegraph::mincost::cpu {
namespace {

/// About a millisecond. Until then, a thread would cost more than it saves.
constexpr sim::Count least_work_for_a_thread = 1'000'000;

}  // namespace

Race::Race(Rival rival, sim::Count handicap, int threads, const kernels::Hooks& hooks)
    : rival_(std::move(rival)), handicap_(handicap), hooks_(hooks), wants_thread_(threads > 1) {}

Race::~Race() { end_thread(); }

void Race::keep_pace(sim::Count work) {
  if (wants_thread_ && work >= handicap_ && work >= least_work_for_a_thread) start_thread();
  const bool is_running_beside = thread_.exists() && !thread_has_ended_;
  if (!is_running_beside && !is_won_with(work)) throw Lost();
}

// If there is no thread to be had, the two take turns, with the same outcome.
void Race::start_thread() {
  wants_thread_ = false;
  const auto run = [](void* race) -> void* {
    static_cast<Race*>(race)->run_on_thread();
    return nullptr;
  };
  if (!standing_.has_finished) thread_.try_to_start(run, this);
}

void Race::run_on_thread() noexcept {
  try {
    while (!standing_.has_finished && !thread_is_to_end_) standing_ = rival_();
  } catch (...) {
    failure_ = std::current_exception();
  }
  thread_has_ended_ = true;
}

void Race::end_thread() {
  thread_is_to_end_ = true;
  thread_.join();
}

// The rival catches up here, on the calling thread.
bool Race::is_won_with(sim::Count work) {
  end_thread();
  if (failure_) std::rethrow_exception(failure_);
  const auto is_behind = [&] { return handicap_ + standing_.work < work; };
  while (!standing_.has_finished && is_behind()) {
    hooks_.poll();
    standing_ = rival_();
  }
  return !is_behind();
}

}  // namespace pulsegraph::mincost::cpu
