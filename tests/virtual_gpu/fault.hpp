// How the virtual GPU ends a program that a real one might have let through.
#pragma once

#include <stdexcept>
#include <string_view>

namespace vgpu {

/// The exit code, which is none of pulsegraph's own.
inline constexpr int fault_exit_code = 70;

/// Thrown inside a launch or a runtime call, and caught where the kernel's name is known.
class Fault : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Prints the parts as one line, and exits. A signal handler may call it.
[[noreturn]] void stop(std::initializer_list<std::string_view> parts);

}  // namespace vgpu
