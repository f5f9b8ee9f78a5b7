// The results of `pulsegraph-bench peers`, as text and as JSON.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "bench/bench.hpp"
#include "bench/peers/contest.hpp"
#include "bench/peers/isolated.hpp"

namespace pulsegraph::bench::peers {

struct Race {
  Input input;
  Vertex vertices = 0;
  std::size_t arcs = 0;
  /// The fastest run of each solver, by name.
  std::map<std::string, Measurement> best{};
};

// The contest has only the solvers that ran.
std::string heading_text(const Contest& contest);
std::string race_text(const Race& race, const Contest& contest);
std::string summary_text(const std::vector<Race>& races, const Contest& contest);
void add_results(Json& json, const std::vector<Race>& races, const Contest& contest);

}  // namespace pulsegraph::bench::peers
