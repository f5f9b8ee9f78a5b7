// Solves a task by the plain solvers, and checks the answer in the task's own terms.
#pragma once

#include <optional>
#include <utility>

#include "host/problems/flow_task.hpp"

namespace pulsegraph::terms {

struct Result {
  Answer solution;
  Report report;
  exact::Reached reached;
  /// The restated problem has the units of the answer. With its solution, it also tells how far the
  /// noise of floats has moved the answer.
  floating::Problem problem;
  exact::Solution plain;
};

/// The flows and the prices of an earlier answer.
using Earlier = std::pair<floating::Quotients, floating::Quotients>;

/// These throw as the public solvers for FlowTerms do. `notation` is for their messages.
Result max_flow(Task task, const MaxFlowOptions& options, const Notation& notation = {});
Result min_cost_flow(Task task, const MinCostOptions& options,
                     const std::optional<Earlier>& warm_start = {}, const Notation& notation = {});

}  // namespace pulsegraph::terms
