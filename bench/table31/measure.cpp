#include <cmath>
#include <cstddef>
#include <utility>

#include "bench/power_law.hpp"
#include "bench/table31/table.hpp"

namespace pulsegraph::bench::table31 {
namespace {

/// Runs longer than this are steady enough not to repeat.
constexpr double seconds_for_repeats = 3;

std::int64_t pipe_processors(std::int64_t side) {
  const std::int64_t reach = (side - 1) / 2;
  const std::int64_t around = side * side * (reach / 2);
  const std::int64_t along = side * (reach * side - reach * (reach + 1) / 2);
  return side * side + 2 + 2 * (around + along + 2 * side * reach);
}

MaxFlowResult fastest(const FlowNetwork& network, MaxFlowOptions options,
                      MaxFlowAlgorithm algorithm, int repeats) {
  options.algorithm = algorithm;
  options.cut_only = true;
  MaxFlowResult best = max_flow(network, options);
  for (int run = 1; run < repeats && run * best.report.seconds.solve < seconds_for_repeats; ++run) {
    MaxFlowResult again = max_flow(network, options);
    if (again.report.seconds.solve < best.report.seconds.solve) best = std::move(again);
  }
  return best;
}

}  // namespace

std::int64_t side_that_fits(std::int64_t processors) {
  std::int64_t side = 3;
  while (pipe_processors(side + 1) <= processors) ++side;
  return side;
}

Row measure(const generators::Recipe& recipe, const MaxFlowOptions& parallel, int repeats) {
  const FlowNetwork network = generate(recipe);
  const MaxFlowResult fifo = fastest(network, {.threads = 1}, MaxFlowAlgorithm::fifo, repeats);
  const MaxFlowResult pulse = fastest(network, parallel, MaxFlowAlgorithm::pulse, repeats);
  const MaxFlowResult frontier = fastest(network, parallel, MaxFlowAlgorithm::frontier, repeats);
  if (pulse.solution != fifo.solution || frontier.solution != fifo.solution) {
    throw VerificationError("the algorithms found different cuts in " + command_for(recipe));
  }
  return {recipe,      network.vertices, fifo.solution.value,
          fifo.report, pulse.report,     frontier.report};
}

Trend trend_of(const Sequence& sequence) {
  PowerLaw today;
  PowerLaw then;
  bool rises = true;
  double previous = 0;
  for (const Row& row : sequence.rows) {
    const auto size = static_cast<double>(row.size());
    today.add(size, row.operations_per_cycle());
    if (row.in_1987) then.add(size, row.in_1987->speedup);
    rises = rises && row.operations_per_cycle() > previous;
    previous = row.operations_per_cycle();
  }
  return {today.exponent(), then.exponent(), rises};
}

}  // namespace pulsegraph::bench::table31
