// Runs the solvers of a race in turn, each time in a fresh process, and keeps their best times.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "bench/bench.hpp"
#include "bench/coloring/peer.hpp"
#include "pulsegraph/coloring.hpp"

namespace pulsegraph::bench::coloring {

struct Entrant {
  std::string name;
  std::function<Timing()> run;
};

struct Measurement {
  Timing timing;
  /// Resident memory, which includes the input.
  std::uint64_t peak_bytes;

  double seconds() const { return timing.build_seconds + timing.solve_seconds; }
};

using Results = std::map<std::string, Measurement>;

Timing timing_of(const ColorResult& result);

Results take_turns(const std::vector<Entrant>& entrants, int repeats);

/// The milliseconds to color, those to build in brackets, and the colors. Or a dash.
std::string cell_of(const Results& results, const std::string& name);

Json json_of(const Results& results);

}  // namespace pulsegraph::bench::coloring
