#include "sim/cpu/waiting.hpp"

#include <linux/futex.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace pulsegraph::sim::cpu {
namespace {

constexpr Nanoseconds whole_second = 1000 * millisecond;

}  // namespace

Nanoseconds time_on(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return time.tv_sec * whole_second + time.tv_nsec;
}

void Bell::sleep(Nanoseconds limit) {
  const timespec timeout{limit / whole_second, limit % whole_second};
  syscall(SYS_futex, &has_sleeper_, FUTEX_WAIT_PRIVATE, 1, limit == no_limit ? nullptr : &timeout);
}

void Bell::wake() { syscall(SYS_futex, &has_sleeper_, FUTEX_WAKE_PRIVATE, 1); }

}  // namespace pulsegraph::sim::cpu
