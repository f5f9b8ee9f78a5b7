// How a driver follows a solve, without the kernels reading a clock.
#pragma once

#include <functional>

#include "sim/failure.hpp"

namespace pulsegraph::kernels {

struct Hooks {
  sim::StopRequest stop;
  /// Called between laying out the graph and the first algorithmic step.
  std::function<void()> built;
};

}  // namespace pulsegraph::kernels
