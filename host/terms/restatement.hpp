// A task as a plain problem, and the way back from that problem's solution.
//
// The caller's vertices and arcs keep their numbers, and all that is added comes after them:
//
//   an undirected edge      gets a second arc in the opposite direction
//   a vertex with a limit   passes its flow along one arc to an outlet, which its arcs then leave
//   several sources         are fed by one new source, and several sinks drain into one new sink
//   a partial shipment      makes a source of each supply and a sink of each demand, with that
//   limit
#pragma once

#include "host/problems/flow_task.hpp"

namespace pulsegraph::terms {

class Restatement {
 public:
  Restatement() = default;
  /// The task is well formed, and its amounts have one denominator.
  explicit Restatement(const Task& task);

  const floating::Problem& problem() const { return problem_; }

  /// The earlier flows and prices are for the task's own arcs and vertices.
  exact::WarmStart warm_start(const floating::Quotients& flow,
                              const floating::Quotients& price) const;

  Answer max_flow_answer(exact::Solution plain) const;
  Answer min_cost_answer(exact::Solution plain) const;

 private:
  Answer without_helpers(exact::Solution plain) const;
  Column net_flow(const Column& plain) const;
  Column supplies_left(const Column& plain_flow) const;

  floating::Problem problem_;
  Vertex vertices_ = 0;
  std::size_t arcs_ = 0;
  bool is_undirected_ = false;
  bool is_partial_ = false;
  /// The vertices with a limit. The outlet of the kth is the vertex vertices_ + k.
  std::vector<Vertex> limited_;
  std::vector<Vertex> sinks_;
};

}  // namespace pulsegraph::terms
