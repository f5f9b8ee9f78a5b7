// How a driver follows a solve, without the kernels reading a clock.
#pragma once

#include <functional>
#include <optional>
#include <utility>

#include "sim/failure.hpp"
#include "sim/portable.hpp"

namespace pulsegraph::kernels {

/// What the optimal value is known to lie between.
struct Bracket {
  std::optional<sim::SignedWide> lower{};
  std::optional<sim::SignedWide> upper{};
};

/// What a solver shows of itself. A driver looks only while it is being asked whether to stop.
struct Gauge {
  /// May take a pass over the graph, and changes nothing.
  std::function<Bracket()> measure{};
  /// Whether measure() will be gone by the next request.
  bool is_fleeting = false;
  int phase = 0;
  int phases = 0;
};

struct Hooks {
  sim::StopRequest stop;
  /// Called between laying out the graph and the first algorithmic step.
  std::function<void()> built;
  Gauge* gauge = nullptr;
};

inline void begin_phases(const Hooks& hooks, int phases) {
  if (hooks.gauge != nullptr) *hooks.gauge = {.is_fleeting = true, .phase = 1, .phases = phases};
}

/// Asks whether to stop even if nobody is looking, since a budget of work may answer.
inline void end_phase(const Hooks& hooks) {
  sim::stop_if_requested(hooks.stop);
  if (Gauge* const gauge = hooks.gauge) gauge->phase = sim::min(gauge->phase + 1, gauge->phases);
}

/// Lets the driver measure for as long as it lives.
class Showing {
 public:
  Showing(const Hooks& hooks, std::function<Bracket()> measure) : gauge_(hooks.gauge) {
    if (gauge_ != nullptr) gauge_->measure = std::move(measure);
  }
  Showing(const Showing&) = delete;
  Showing& operator=(const Showing&) = delete;
  ~Showing() {
    if (gauge_ != nullptr) gauge_->measure = nullptr;
  }

 private:
  Gauge* gauge_;
};

}  // namespace pulsegraph::kernels
