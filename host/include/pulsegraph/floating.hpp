// Maximum flow and minimum-cost flow for doubles. docs/numbers.md has the rules, which are the same
// as in Python.
//
//   const floating::CostNetwork network{
//       .vertices = 2, .supply = {0.3, -0.3}, .arcs = {{0, 1, 0, 0.1, 2}, {0, 1, 0, 1e300, 5}}};
//   const auto [solution, report] = floating::min_cost_flow(network);  // The flow is 0.1, 0.2.
//
// A double is an exact rational number. The problem is solved and checked for those numbers,
// however much they differ in size, and only the answer is rounded. The members mean what those of
// the same names mean in max_flow.hpp and min_cost_flow.hpp.
#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

#include "pulsegraph/files.hpp"

namespace pulsegraph::floating {

/// As a capacity it means no limit, and as a cost it forbids the arc.
inline constexpr double infinity = std::numeric_limits<double>::infinity();

struct Arc {
  Vertex tail = 0;
  Vertex head = 0;
  double capacity = 0;
};

struct FlowNetwork {
  Vertex vertices = 0;
  Vertex source = 0;
  Vertex sink = 0;
  std::vector<Arc> arcs{};
};

struct MaxFlowSolution {
  Status status = Status::optimal;
  double value = 0;
  /// The most by which the true maximum may differ from `value`.
  double error_bound = 0;
  std::vector<double> flow{};
  std::vector<Vertex> source_side{};
  std::vector<Vertex> unbounded_path{};
};

struct MaxFlowResult {
  MaxFlowSolution solution;
  Report report;
};

struct CostArc {
  Vertex tail = 0;
  Vertex head = 0;
  double lower = 0;
  double upper = infinity;
  double cost = 0;
};

struct CostNetwork {
  Vertex vertices = 0;
  std::vector<double> supply{};
  std::vector<CostArc> arcs{};
  std::optional<Terminals> terminals{};
  /// The significant bits of the type that the numbers were computed in, which sets how much noise
  /// they may have. It is 24 for numbers that were floats, and 0 for numbers that have none.
  int precision = std::numeric_limits<double>::digits;
};

struct MinCostSolution {
  Status status = Status::optimal;
  double value = 0;
  double flow_value = 0;
  /// The most by which the least cost may differ from `value`, for the supplies that the flow
  /// meets.
  double error_bound = 0;
  /// The most by which the flow misses a supply. It keeps every bound exactly.
  double amount_error = 0;
  std::vector<double> flow{};
  std::vector<double> price{};
  std::vector<Vertex> cut{};
  double total_supply = 0;
  double total_demand = 0;
  std::vector<std::size_t> unbounded_arcs{};
};

struct MinCostResult {
  MinCostSolution solution;
  Report report;
};

/// These throw as the solvers for integers do. They also throw InputError for NaN, and if a number
/// of the answer is beyond all doubles. They report no progress. Usually they take one solve of the
/// integer solver, and the counter "solves" tells if it was more.
MaxFlowResult max_flow(const FlowNetwork& network, const MaxFlowOptions& options = {});
/// `warm_start` is an earlier solution for the same arcs, and takes the place of the option's.
MinCostResult min_cost_flow(const CostNetwork& network, const MinCostOptions& options = {},
                            const MinCostSolution* warm_start = nullptr);

/// These solve a file for its decimals exactly as they are written, as the command does. The answer
/// is in the file's own units, so no Notation applies to its numbers.
MaxFlowResult solve(const MaxFlowFile& file, const MaxFlowOptions& options = {});
MinCostResult solve(const MinCostFile& file, const MinCostOptions& options = {});

}  // namespace pulsegraph::floating
