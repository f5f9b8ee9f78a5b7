#include "host/dense/batch.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <thread>

#include "sim/cpu/threads.hpp"

namespace pulsegraph::dense {
namespace {

/// A stretch takes a fraction of a millisecond, or else has one problem.
constexpr sim::Count entries_in_a_batch_stretch = sim::Count{1} << 14U;

/// The caller's stop request may only be asked on the caller's thread, which tells the others.
class SharedStop {
 public:
  explicit SharedStop(const kernels::Hooks& hooks) : hooks_(hooks) {}

  bool is_due() {
    if (!is_due_ && std::this_thread::get_id() == caller_) {
      try {
        is_due_ = hooks_.should_stop();
      } catch (...) {
        thrown_ = std::current_exception();
        is_due_ = true;
      }
    }
    return is_due_;
  }

  void throw_if_stopped() const {
    if (thrown_) std::rethrow_exception(thrown_);
    if (is_due_) throw sim::Stopped();
  }

 private:
  const kernels::Hooks& hooks_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::atomic<bool> is_due_ = false;
  std::exception_ptr thrown_;
};

}  // namespace

void Shift::add(const Shift& other) {
  counters.add(other.counters);
  seconds_to_verify += other.seconds_to_verify;
  has_auctioned = has_auctioned || other.has_auctioned;
}

std::size_t solve_batch(std::size_t count, sim::Count entries_of_each, Shift& whole,
                        const SolveSome& solve) {
  const std::size_t length = std::max<std::size_t>(entries_in_a_batch_stretch / entries_of_each, 1);
  if (count <= length) return solve(0, count, whole);

  const std::size_t stretches = sim::divide_up(count, length);
  const auto threads =
      static_cast<int>(std::min(stretches, static_cast<std::size_t>(whole.threads)));
  SharedStop stop(whole.hooks);
  const kernels::Hooks hooks{[&stop] { return stop.is_due(); }};
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> first_failure = count;
  std::exception_ptr thrown;
  std::mutex turn;
  const auto fail = [&](std::size_t problem, std::exception_ptr cause) {
    const std::scoped_lock lock(turn);
    if (problem > first_failure) return;
    first_failure = problem;
    thrown = std::move(cause);
  };
  sim::cpu::on_threads(threads, [&](sim::cpu::Thread /*thread*/) {
    Shift shift{hooks, whole.report, 1};
    for (std::size_t begin = 0; (begin = next.fetch_add(length)) < first_failure;) {
      try {
        hooks.poll();
        const std::size_t end = std::min(begin + length, count);
        if (const std::size_t reached = solve(begin, end, shift); reached < end) fail(reached, {});
      } catch (...) {
        fail(begin, std::current_exception());
      }
    }
    const std::scoped_lock lock(turn);
    whole.add(shift);
  });
  stop.throw_if_stopped();
  if (thrown) std::rethrow_exception(thrown);
  whole.seconds_to_verify /= threads;
  return first_failure;
}

}  // namespace pulsegraph::dense
