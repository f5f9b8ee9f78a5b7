// The ways in which a machine ends a computation early, besides std::bad_alloc.
#pragma once

#include <exception>
#include <functional>
#include <stdexcept>

namespace pulsegraph::sim {

/// The device failed a call or ran out of memory.
class DeviceFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class Stopped : public std::exception {
 public:
  const char* what() const noexcept override { return "stopped on request"; }
};

/// Asked now and then during long loops. An empty one never stops them.
using StopRequest = std::function<bool()>;

inline void stop_if_requested(const StopRequest& requested) {
  if (requested && requested()) throw Stopped();
}

}  // namespace pulsegraph::sim
