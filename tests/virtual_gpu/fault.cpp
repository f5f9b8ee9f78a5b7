#include "tests/virtual_gpu/fault.hpp"

#include <unistd.h>

namespace vgpu {

void stop(std::initializer_list<std::string_view> parts) {
  const auto print = [](std::string_view text) {
    if (write(STDERR_FILENO, text.data(), text.size()) < 0) _exit(fault_exit_code);
  };
  print("virtual GPU: ");
  for (const std::string_view part : parts) print(part);
  print("\n");
  _exit(fault_exit_code);
}

}  // namespace vgpu
