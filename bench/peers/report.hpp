// The results of `pulsegraph-bench peers`, as text and as JSON.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "bench/bench.hpp"
#include "bench/peers/isolated.hpp"
#include "bench/peers/solvers.hpp"
#include "host/generators/catalog.hpp"

namespace pulsegraph::bench::peers {

struct Input {
  std::string name;
  generators::Recipe recipe;
};

struct Race {
  Input input;
  Vertex vertices = 0;
  std::size_t arcs = 0;
  /// The fastest run of each solver, by name.
  std::map<std::string, Measurement> best{};
};

std::string heading_text(const std::vector<Solver>& entrants);
std::string race_text(const Race& race, const std::vector<Solver>& entrants);
std::string summary_text(const std::vector<Race>& races, const std::vector<Solver>& entrants);
Json as_json(const std::vector<Race>& races, const std::vector<Solver>& entrants);

}  // namespace pulsegraph::bench::peers
