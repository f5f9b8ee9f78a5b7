// ThreadSanitizer must see a race between two ranks, however short their job is.
#include <gtest/gtest.h>

#include <cstdlib>

#include "sim/cpu/threads.hpp"

// By default it would sleep for a second at the end of every test.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" const char* __tsan_default_options() { return "atexit_sleep_ms=0"; }

namespace pulsegraph::testing {
namespace {

[[noreturn]] void race_between_ranks() {
  static volatile sim::Index word = 0;
  for (int job = 0; job < 1000; ++job) {
    sim::cpu::on_threads(2, [](sim::cpu::Thread thread) { word = word + thread.rank; });
  }
  std::exit(0);
}

TEST(ThreadSanitizer, FailsAProgramWithARace) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_DEATH(race_between_ranks(), "data race");
}

}  // namespace
}  // namespace pulsegraph::testing
