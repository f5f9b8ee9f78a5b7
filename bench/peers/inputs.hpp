// The networks that the flow benchmarks solve.
#pragma once

#include <string>
#include <vector>

#include "bench/shapes/catalog.hpp"
#include "host/generators/catalog.hpp"

namespace pulsegraph::bench::peers {

struct Input {
  std::string name;
  generators::Recipe recipe;
  /// Multiplying these parameters by x multiplies the arcs by x to this power.
  std::vector<std::string> grown{};
  double power = 1;
  /// A file, in place of the recipe.
  std::string file{};
  bool file_has_costs = false;
  /// A shape at some scale, in place of the recipe but with its seed.
  shapes::Shape shape{};
  double scale = 1;

  bool is_shape() const { return !shape.name.empty(); }
};

std::vector<Input> max_flow_inputs();
std::vector<Input> min_cost_inputs();
Input input_from_file(const std::string& path);
Input input_from_shape(const shapes::Shape& shape, double scale);

/// The same family with about `factor` times the arcs, as far as it can shrink.
Input grown(Input input, double factor);

/// The file's path, or the command that generates the network.
std::string origin_of(const Input& input);

}  // namespace pulsegraph::bench::peers
