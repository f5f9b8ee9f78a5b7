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
#include <filesystem>
#include <system_error>

#include "host/run/stopwatch.hpp"
#include "pulsegraph/errors.hpp"

namespace pulsegraph::bench::peers {
namespace {

[[noreturn]] void fail_to_start() {
  throw Error("cannot start a process: " + std::generic_category().message(errno));
}

[[noreturn]] void run_child(const std::function<void()>& body, int output) {
  try {
    dup2(output, STDOUT_FILENO);
    body();
    _exit(std::fflush(stdout) == 0 ? 0 : 1);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    _exit(1);
  }
}

}  // namespace

Process run_isolated(const std::function<void()>& body, double time_limit) {
  std::array<int, 2> channel{};
  std::fflush(stdout);
  const run::Stopwatch clock;
  const pid_t child = pipe(channel.data()) == 0 ? fork() : -1;
  if (child < 0) fail_to_start();
  if (child == 0) run_child(body, channel[1]);
  close(channel[1]);

  Process process;
  for (std::array<char, 4096> text{};;) {
    pollfd readable{channel[0], POLLIN, 0};
    const double left = std::clamp(time_limit - clock.seconds(), 0.0, 1e6);
    process.timed_out = left == 0 || poll(&readable, 1, static_cast<int>(1000 * left)) == 0;
    const ssize_t count = process.timed_out ? 0 : read(channel[0], text.data(), text.size());
    if (count <= 0) break;
    process.output.append(text.data(), static_cast<std::size_t>(count));
  }
  process.seconds = clock.seconds();
  if (process.timed_out) kill(child, SIGKILL);
  close(channel[0]);

  int status = 0;
  rusage usage{};
  wait4(child, &status, 0, &usage);
  process.succeeded = status == 0;
  if (WIFEXITED(status)) process.exit_code = WEXITSTATUS(status);
  process.peak_bytes = 1024 * static_cast<std::uint64_t>(usage.ru_maxrss);
  return process;
}

void become(const std::string& command, const std::vector<std::string>& arguments) {
  std::vector<std::string> words{"sh", "-c", "exec " + command + " \"$@\"", "sh"};
  words.insert(words.end(), arguments.begin(), arguments.end());
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  execv("/bin/sh", pointers.data());
  fail_to_start();
}

std::string beside_this_program(const std::string& name) {
  return std::filesystem::read_symlink("/proc/self/exe").replace_filename(name);
}

}  // namespace pulsegraph::bench::peers
