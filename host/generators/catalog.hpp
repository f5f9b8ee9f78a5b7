// The families by name, with their parameters, for the command line and the benchmarks.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <variant>
#include <vector>

#include "pulsegraph/graph.hpp"
#include "pulsegraph/min_cost_flow.hpp"
#include "sim/random.hpp"

namespace pulsegraph::generators {

using sim::Random;

using Arguments = std::map<std::string, std::int64_t>;

struct Parameter {
  std::string name;
  std::string meaning;
  std::int64_t usual;
  std::int64_t least;
  std::int64_t most;

  /// One that is either off or on.
  bool is_switch() const { return least == 0 && most == 1; }
};

using Generated = std::variant<FlowNetwork, CostNetwork, Graph>;

struct Family {
  std::string name;
  std::string summary;
  std::vector<Parameter> parameters;
  std::function<Generated(const Arguments&, Random)> build;
};

const std::vector<Family>& families();

/// All that is needed to make a network again. Parameters left out take their usual values.
struct Recipe {
  std::string family;
  Arguments arguments{};
  std::uint64_t seed = 1;
};

/// Throws InputError for an unknown family or parameter, or a value out of range.
Generated generate_either(const Recipe& recipe);

inline FlowNetwork generate(const Recipe& recipe) {
  return std::get<FlowNetwork>(generate_either(recipe));
}
inline CostNetwork generate_costs(const Recipe& recipe) {
  return std::get<CostNetwork>(generate_either(recipe));
}
inline Graph generate_graph(const Recipe& recipe) {
  return std::get<Graph>(generate_either(recipe));
}

/// The command that writes the same network.
std::string command_for(const Recipe& recipe);

}  // namespace pulsegraph::generators
