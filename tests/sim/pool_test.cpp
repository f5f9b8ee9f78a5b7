// The pool of threads. A test that would wait for ever fails by the time limit of all tests.
#include <gtest/gtest.h>
#include <omp.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <numeric>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

#include "sim/cpu/pipeline.hpp"
#include "sim/cpu/rest.hpp"
#include "sim/cpu/threads.hpp"

namespace pulsegraph::testing {
namespace {

using sim::Index;
using sim::cpu::for_each_task;
using sim::cpu::millisecond;
using sim::cpu::Nanoseconds;
using sim::cpu::on_threads;
using sim::cpu::Rest;
using sim::cpu::Thread;

// This holds for all other tests of the same program. A caller would otherwise finish most of their
// small jobs before any worker came, and hide their races.
[[maybe_unused]] const bool insisted_at_first = sim::cpu::insist_on_every_thread(true);

/// These tests meet the pool as users do.
class ThreadPool : public ::testing::Test {
 protected:
  ThreadPool() { GTEST_FLAG_SET(death_test_style, "threadsafe"); }
  ~ThreadPool() override { sim::cpu::insist_on_every_thread(insisted_); }

 private:
  bool insisted_ = sim::cpu::insist_on_every_thread(false);
};

template <class IsTrue>
void poll_until(const IsTrue& is_true) {
  while (!is_true()) usleep(100);
}

/// Keeps the caller in its rank until a worker has begun the other.
template <class Body>
void on_a_worker(const Body& body) {
  std::atomic<bool> has_begun = false;
  on_threads(2, [&](Thread thread) {
    if (thread.rank == 0) return poll_until([&] { return has_begun.load(); });
    has_begun = true;
    body();
  });
}

pid_t id_of_a_worker() {
  pid_t id = 0;
  on_a_worker([&] { id = gettid(); });
  return id;
}

/// 'S' if the thread sleeps, and 0 if it is gone.
char state_of(pid_t thread) {
  std::ifstream status("/proc/self/task/" + std::to_string(thread) + "/stat");
  std::string skipped;
  char state = 0;
  std::getline(status, skipped, ')') >> state;
  return state;
}

bool runs_each_rank_once(int threads) {
  std::vector<int> runs(static_cast<std::size_t>(threads));
  on_threads(threads, [&](Thread thread) { runs[thread.rank] += int(thread.team_size); });
  return std::ranges::count(runs, threads) == threads;
}

/// Each rank leaves a worker time to come.
bool stays_on_this_thread() {
  std::atomic<bool> stays = true;
  on_threads(3, [&, caller = gettid()](Thread /*thread*/) {
    usleep(2000);
    if (gettid() != caller) stays = false;
  });
  return stays;
}

TEST_F(ThreadPool, RunsEachRankOnceForSeveralCallers) {
  std::vector<std::jthread> callers(3);
  for (std::jthread& caller : callers) {
    caller = std::jthread([] {
      for (int job = 0; job < 5000; ++job) ASSERT_TRUE(runs_each_rank_once(1 + job % 7));
    });
  }
}

TEST_F(ThreadPool, DoesNotWaitForAWorkerThatHasNotBegun) {
  static std::atomic<bool> is_held = false;
  pthread_t worker{};
  on_a_worker([&] { worker = pthread_self(); });
  poll_until([id = id_of_a_worker()] { return state_of(id) == 'S'; });
  struct sigaction hold {};
  struct sigaction before {};
  hold.sa_handler = [](int /*signal*/) {
    is_held = true;
    poll_until([] { return !is_held; });
  };
  sigaction(SIGPROF, &hold, &before);
  pthread_kill(worker, SIGPROF);
  poll_until([] { return is_held.load(); });

  EXPECT_TRUE(runs_each_rank_once(2));
  EXPECT_TRUE(runs_each_rank_once(5));
  is_held = false;
  sigaction(SIGPROF, &before, nullptr);
}

TEST_F(ThreadPool, SleepsWhileItWaits) {
  on_a_worker([caller = gettid()] { poll_until([=] { return state_of(caller) == 'S'; }); });
  poll_until([worker = id_of_a_worker()] { return state_of(worker) == 'S'; });
}

TEST_F(ThreadPool, BringsBackAWorkerThatHasStalled) {
  const pid_t worker = id_of_a_worker();
  on_a_worker([] { usleep(8000); });
  EXPECT_TRUE(runs_each_rank_once(2));
  EXPECT_EQ(id_of_a_worker(), worker);
}

TEST_F(ThreadPool, EndsWithItsCaller) {
  pid_t worker = 0;
  std::thread([&] { worker = id_of_a_worker(); }).join();
  poll_until([&] { return state_of(worker) == 0; });
}

TEST_F(ThreadPool, KeepsANestedJobOnItsThread) {
  on_a_worker([] { EXPECT_TRUE(stays_on_this_thread() && runs_each_rank_once(3)); });
  on_threads(2, [](Thread /*thread*/) { EXPECT_TRUE(stays_on_this_thread()); });
}

TEST_F(ThreadPool, LeavesSignalsToTheCaller) {
  const auto blocks_ctrl_c = [] {
    sigset_t blocked;
    pthread_sigmask(SIG_BLOCK, nullptr, &blocked);
    return sigismember(&blocked, SIGINT) == 1;
  };
  on_a_worker([&] { EXPECT_TRUE(blocks_ctrl_c()); });
  EXPECT_FALSE(blocks_ctrl_c());
}

TEST_F(ThreadPool, PassesOnWhatAWorkersTaskThrows) {
  std::atomic<bool> has_thrown = false;
  const auto task = [&, caller = gettid()](Index /*task*/) {
    if (gettid() == caller) return poll_until([&] { return has_thrown.load(); });
    has_thrown = true;
    throw std::range_error("from a worker");
  };
  EXPECT_THROW(for_each_task(2, 2, task), std::range_error);
  EXPECT_TRUE(runs_each_rank_once(2));
}

/// One item in a hundred holds up the others for so long that threads drop out.
template <class Finish>
void count_in_pipeline(int end, const Finish& finish) {
  int next = 0;
  sim::cpu::in_pipeline<int>(
      4, [&](int& item) { return (item = next++) < end; },
      [](int item) { usleep(item % 100 == 10 ? 30'000 : 1); }, finish);
}

TEST_F(ThreadPool, KeepsAPipelineInOrderThroughStalls) {
  std::vector<int> finished;
  count_in_pipeline(700, [&](int item) { finished.push_back(item); });
  std::vector<int> expected(700);
  std::iota(expected.begin(), expected.end(), 0);
  EXPECT_EQ(finished, expected);
}

TEST_F(ThreadPool, EndsAPipelineAtItsFirstFailure) {
  int last = 0;
  const auto finish = [&](int item) {
    last = item;
    if (item == 10) throw std::range_error("from a stage");
  };
  EXPECT_THROW(count_in_pipeline(700, finish), std::range_error);
  EXPECT_EQ(last, 10);
}

[[noreturn]] void work_after_the_pools_end() {
  id_of_a_worker();
  std::atexit([] { _exit(runs_each_rank_once(3) ? 7 : 1); });
  std::exit(0);
}

TEST_F(ThreadPool, WorksDuringExit) {
  EXPECT_EXIT(work_after_the_pools_end(), ::testing::ExitedWithCode(7), "");
}

[[noreturn]] void exit_during_a_job() {
  std::atomic<bool> has_begun = false;
  on_threads(2, [&](Thread thread) {
    if (thread.rank == 1) has_begun = true;
    poll_until([&] { return has_begun && thread.rank == 0; });
    std::exit(7);
  });
  std::abort();
}

TEST_F(ThreadPool, DoesNotHoldUpAnExitDuringAJob) {
  EXPECT_EXIT(exit_during_a_job(), ::testing::ExitedWithCode(7), "");
}

// ThreadSanitizer allows no threads after a fork, and cannot see the order that OpenMP makes.
#ifndef __SANITIZE_THREAD__
[[noreturn]] void work_without_room_for_stacks() {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::size_t{1} << 60U);
  pthread_setattr_default_np(&attributes);
  _exit(runs_each_rank_once(4) && stays_on_this_thread() && sim::cpu::threads_or_alone(4) == 1 ? 7
                                                                                               : 1);
}

TEST_F(ThreadPool, DoesWithoutThreadsThatCannotStart) {
  EXPECT_EXIT(work_without_room_for_stacks(), ::testing::ExitedWithCode(7), "");
}

TEST_F(ThreadPool, StartsAfreshInAForkedChild) {
  const pid_t worker = id_of_a_worker();
  const pid_t child = fork();
  if (child == 0) _exit(id_of_a_worker() != worker ? 0 : 1);
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
  EXPECT_EQ(id_of_a_worker(), worker);
}

TEST_F(ThreadPool, FollowsTheHostsOpenMpSettings) {
  std::thread([] {
    omp_set_num_threads(5);
    EXPECT_EQ(sim::cpu::default_threads(), 5);
    EXPECT_TRUE(runs_each_rank_once(3));
    EXPECT_EQ(omp_get_max_threads(), 5);
#pragma omp parallel num_threads(2)
    EXPECT_TRUE(stays_on_this_thread() && runs_each_rank_once(3));
  }).join();
}
#endif

TEST(Rest, KeepsStallsToASmallPartOfTheTime) {
  constexpr Nanoseconds stall = 4 * millisecond;
  Rest rest(0);
  Nanoseconds now = 0;
  for (int stalls = 0; stalls < 100; ++stalls) {
    rest.note_stall(now, now + stall, stall, 1);
    now += stall + std::max<Nanoseconds>(rest.left_at(now + stall), 0);
  }
  EXPECT_GT(now, 20 * 100 * stall);
}

TEST(Rest, ForgivesARareStallAndNeverLastsLong) {
  Rest rest(0);
  rest.note_stall(1000 * millisecond, 1003 * millisecond, 3 * millisecond, 1);
  EXPECT_LE(rest.left_at(1003 * millisecond), 0);
  rest.note_stall(2000 * millisecond, 9000 * millisecond, 7000 * millisecond, 63);
  EXPECT_EQ(rest.left_at(9000 * millisecond), Rest::longest);
}

TEST(Rest, GrowsWhileCrowdingRecurs) {
  Rest rest(0);
  Nanoseconds now = 0;
  std::vector<Nanoseconds> pauses;
  for (const int quiet_time : {0, 1, 1, 1, 1, 1, 1, 1000}) {
    rest.note_crowding(now += quiet_time * millisecond);
    pauses.push_back(rest.left_at(now) / millisecond);
    now += rest.left_at(now);
  }
  EXPECT_EQ(pauses, (std::vector<Nanoseconds>{1, 4, 16, 64, 256, 500, 500, 1}));
}

}  // namespace
}  // namespace pulsegraph::testing
