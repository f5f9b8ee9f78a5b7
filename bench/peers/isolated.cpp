#include "bench/peers/isolated.hpp"

#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <exception>
#include <system_error>

#include "pulsegraph/errors.hpp"

namespace pulsegraph::bench::peers {
namespace {

[[noreturn]] void solve_and_report(const std::function<Timing()>& solve, int channel) {
  try {
    const Timing timing = solve();
    _exit(write(channel, &timing, sizeof timing) == sizeof timing ? 0 : 1);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    _exit(1);
  }
}

}  // namespace

Measurement run_isolated(const std::function<Timing()>& solve, double time_limit) {
  std::array<int, 2> channel{};
  const pid_t child = pipe(channel.data()) == 0 ? fork() : -1;
  if (child < 0) throw Error("cannot start a process: " + std::generic_category().message(errno));
  if (child == 0) solve_and_report(solve, channel[1]);
  close(channel[1]);

  Measurement result;
  pollfd answer{channel[0], POLLIN, 0};
  result.timed_out = poll(&answer, 1, static_cast<int>(1000 * std::min(time_limit, 1e6))) == 0;
  if (result.timed_out) kill(child, SIGKILL);
  const bool answered = read(channel[0], &result.timing, sizeof(Timing)) == sizeof(Timing);
  close(channel[0]);
  rusage usage{};
  wait4(child, nullptr, 0, &usage);

  if (result.timed_out) return {true, {.solve_seconds = time_limit}};
  if (!answered) throw Error("a solver ended without an answer");
  result.peak_bytes = 1024 * static_cast<std::uint64_t>(usage.ru_maxrss);
  return result;
}

}  // namespace pulsegraph::bench::peers
