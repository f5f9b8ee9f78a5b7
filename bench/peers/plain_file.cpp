#include "bench/peers/plain_file.hpp"

#include <fmt/format.h>

#include <limits>
#include <sstream>

#include "bench/peers/isolated.hpp"
#include "bench/peers/plain_network.hpp"
#include "pulsegraph/files.hpp"

namespace pulsegraph::bench::peers {
namespace {

shapes::Network network_of(const Input& input) {
  if (!input.file.empty() && input.file_has_costs) return read_min_cost(input.file).network;
  if (!input.file.empty()) return read_max_flow(input.file).network;
  if (input.is_shape()) return input.shape.make(input.scale, input.recipe.seed);
  generators::Generated made = generate_either(input.recipe);
  if (auto* const network = std::get_if<FlowNetwork>(&made)) return std::move(*network);
  return std::get<CostNetwork>(std::move(made));
}

}  // namespace

NetworkSize write_plain(const std::string& path, const Input& input) {
  shapes::Network given = network_of(input);
  if (auto* const without_costs = std::get_if<FlowNetwork>(&given)) {
    const FlowNetwork network = plain(std::move(*without_costs));
    write_max_flow(path, network);
    return {network.vertices, network.arcs.size()};
  }
  const CostNetwork network = plain(std::get<CostNetwork>(std::move(given)));
  write_min_cost(path, network);
  return {network.vertices, network.arcs.size()};
}

PlainFile::PlainFile(const Input& input) {
  const auto write = [&] {
    const NetworkSize size = write_plain(path(), input);
    fmt::print("{} {}", size.vertices, size.arcs);
  };
  const Process writer = run_isolated(write, std::numeric_limits<double>::infinity());
  if (!writer.succeeded) throw InputError("cannot prepare " + input.name);
  std::istringstream(writer.output) >> vertices_ >> arcs_;
}

}  // namespace pulsegraph::bench::peers
