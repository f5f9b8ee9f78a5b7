// The parts of `pulsegraph-bench coloring`. Each shows its table as it goes, and returns it.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "bench/bench.hpp"

namespace pulsegraph::bench::coloring {

using Show = std::function<void(const std::string&)>;

struct Settings {
  std::uint64_t seed = 1;
  int most_vertices = 10'000'000;
  int race_vertices = 1'000'000;
  int repeats = 5;
  int threads = 0;
  /// Files to race on in place of the generated matrices.
  std::vector<std::string> matrices;
};

/// These two fork, so they must come before anything that starts threads.
Json race_peers(const Settings& settings, const Show& show);
Json race_columns(const Settings& settings, const Show& show);

Json count_rounds(const Settings& settings, const Show& show);

}  // namespace pulsegraph::bench::coloring
