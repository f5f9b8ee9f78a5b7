// Runs a solver in a process of its own, where it can be timed out and its memory measured.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace pulsegraph::bench::peers {

struct Process {
  bool timed_out = false;
  bool succeeded = false;
  /// -1 if a signal ended it.
  int exit_code = -1;
  std::string output{};
  /// From its start to the end of its output.
  double seconds = 0;
  std::uint64_t peak_bytes = 0;
};

/// Unless the body only becomes another program, the caller must not have started threads or CUDA,
/// which a fork would lose. Its own memory counts into the peak. Throws Error.
Process run_isolated(const std::function<void()>& body, double time_limit);

/// For such a body: turns the process into a shell command, with more arguments after its own.
[[noreturn]] void become(const std::string& command, const std::vector<std::string>& arguments);

std::string beside_this_program(const std::string& name);

}  // namespace pulsegraph::bench::peers
