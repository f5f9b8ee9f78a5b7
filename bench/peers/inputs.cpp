#include "bench/peers/inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "host/formats/recognition/recognize.hpp"

namespace pulsegraph::bench::peers {
namespace {

std::int64_t least_value(const std::string& family, const std::string& parameter) {
  const auto& parameters =
      std::ranges::find(generators::families(), family, &generators::Family::name)->parameters;
  return std::ranges::find(parameters, parameter, &generators::Parameter::name)->least;
}

bool is_min_cost_file(const std::string& path) {
  // A pipe could not be read again.
  if (!std::filesystem::is_regular_file(path)) return false;
  formats::LineReader lines(path);
  return formats::recognize(lines, FileFormat::automatic, {}).flow_command == "mincost";
}

}  // namespace

std::vector<Input> max_flow_inputs() {
  return {{"pipe-47", {"pipe", {{"side", 47}}}, {"side"}, 3},
          {"pipe-120", {"pipe", {{"side", 120}}}, {"side"}, 3},
          {"rmf-long", {"rmf", {{"side", 32}, {"frames", 256}}}, {"side", "frames"}, 3},
          {"rmf-wide", {"rmf", {{"side", 100}, {"frames", 12}}}, {"side", "frames"}, 3},
          {"levels", {"levels", {{"width", 2048}, {"length", 128}}}, {"width", "length"}, 2},
          {"picture", {"picture", {{"side", 1000}}}, {"side"}, 2},
          {"volume", {"volume", {{"side", 80}}}, {"side"}, 3},
          {"matching", {"matching", {{"side", 300'000}}}, {"side"}, 1},
          {"pit", {"pit", {{"side", 100}, {"depth", 33}}}, {"side", "depth"}, 3},
          {"power-law", {"power-law", {{"vertices", 250'000}}}, {"vertices"}, 1}};
}

std::vector<Input> min_cost_inputs() {
  return {
      {"sparse", {"sparse", {{"vertices", 32'768}}}, {"vertices"}, 1},
      {"grid", {"supply-grid", {{"side", 256}}}, {"side"}, 2},
      {"transport", {"transport", {{"sources", 1000}, {"sinks", 1000}}}, {"sources", "sinks"}, 2},
      {"assignment", {"assignment", {{"side", 30'000}}}, {"side"}, 1},
      {"torus", {"torus", {{"side", 150}}}, {"side"}, 2}};
}

Input input_from_file(const std::string& path) {
  return {.name = std::filesystem::path(path).stem(),
          .recipe{},
          .file = path,
          .file_has_costs = is_min_cost_file(path)};
}

Input input_from_shape(const shapes::Shape& shape, double scale) {
  return {.name = shape.name, .recipe{}, .shape = shape, .scale = scale};
}

Input grown(Input input, double factor) {
  for (const std::string& name : input.grown) {
    std::int64_t& value = input.recipe.arguments.at(name);
    value = std::llround(static_cast<double>(value) * std::pow(factor, 1 / input.power));
    value = std::max(value, least_value(input.recipe.family, name));
  }
  return input;
}

std::string origin_of(const Input& input) {
  if (input.is_shape()) {
    return fmt::format(
        "pulsegraph-bench shapes --set all --inputs {} --scale {} --seed {} --save .", input.name,
        input.scale, input.recipe.seed);
  }
  return input.file.empty() ? command_for(input.recipe) : input.file;
}

}  // namespace pulsegraph::bench::peers
