#include <utility>

#include "host/certificates/exact_flows.hpp"
#include "host/exact/maxflow/float_max_flow.hpp"
#include "host/exact/maxflow/refine_max_flow.hpp"
#include "host/exact/settle.hpp"
#include "host/exact/solve.hpp"
#include "host/exact/step.hpp"
#include "host/exact/whole.hpp"

namespace pulsegraph::exact {

Result max_flow(const Network& network, const MaxFlowOptions& options) {
  if (is_whole(network)) return whole_max_flow(network, options);
  if (std::optional<Result> usual = float_max_flow(network, options)) return std::move(*usual);
  Rounds rounds(options);
  Reached reached;
  std::optional<Settled> without_dust;
  const auto solve = [&]() -> Solution {
    RefinedMaxFlow found = refine_max_flow(network, rounds, reached);
    if (!found.unbounded_path.empty())
      return {.status = Status::unbounded, .unbounded_path = std::move(found.unbounded_path)};
    if (!options.cut_only && network.upper.precision() != 0 && !found.coarse_step.is_zero()) {
      without_dust =
          settle(network, found.flow, found.coarse_step.times_two_to(bits_in(network.arcs.size())),
                 Noise(network), members(found.source_side, network.vertices));
    }
    return {.value = found.value,
            .flow_value = found.value,
            .flow = Column(std::move(found.flow)),
            .cut = std::move(found.source_side)};
  };
  Result result = rounds.run(solve, [&](const Solution& solution) {
    return certificates::verify_max_flow(network, solution);
  });
  result.reached = std::move(reached);
  if (without_dust) result.solution.flow = Column(std::move(without_dust->flow));
  if (options.cut_only) result.solution.flow = {};
  return result;
}

}  // namespace pulsegraph::exact
