// Turns a maximum preflow into a flow without cycles (thesis section 1.7): cancel the cycles, then
// return each excess the way it came, in topological order.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "kernels/layout/layout.hpp"
#include "sim/cpu/field.hpp"
#include "sim/failure.hpp"

namespace pulsegraph::serial {

using kernels::Graph;
using kernels::Index;

/// A depth-first search along the edges that carry flow, which cancels each cycle it closes.
template <class Flow>
class CycleCanceler {
 public:
  /// flow[p] is the flow on edge p. Of two paired edges, at most one has any.
  CycleCanceler(const Graph& graph, Flow* flow, const sim::StopRequest& stop)
      : graph_(graph),
        flow_(flow),
        stop_(stop),
        current_(graph.vertices),
        stage_(graph.vertices, Stage::waiting) {
    for (Index v = 0; v < graph.vertices; ++v) current_[v] = graph.edges(v).begin;
    finished_.reserve(graph.vertices);
  }

  /// Returns all vertices, each after those that it sends flow to.
  std::vector<Index> run() && {
    for (Index root = 0; root < graph_.vertices; ++root) {
      if (stage_[root] == Stage::waiting) enter(root);
      while (!path_.empty()) extend_path();
    }
    return std::move(finished_);
  }

 private:
  enum class Stage : std::uint8_t { waiting, on_path, finished };

  static constexpr std::size_t work_between_stop_requests = std::size_t{1} << 20U;

  void enter(Index v) {
    stage_[v] = Stage::on_path;
    path_.push_back(v);
  }

  void extend_path() {
    const Index v = path_.back();
    const Index end = graph_.edges(v).end;
    Index edge = current_[v];
    while (edge < end && (flow_[edge] == 0 || stage_[graph_.head(edge)] == Stage::finished)) ++edge;
    current_[v] = edge;

    if (edge == end) {
      stage_[v] = Stage::finished;
      finished_.push_back(v);
      path_.pop_back();
    } else if (stage_[graph_.head(edge)] == Stage::waiting) {
      enter(graph_.head(edge));
    } else {
      cancel_cycle_from(graph_.head(edge));
    }
  }

  /// Empties the cycle's narrowest edge, and shortens the path to end at that edge's tail.
  void cancel_cycle_from(Index start) {
    std::size_t first = path_.size() - 1;
    std::size_t narrowest = first;
    while (path_[first] != start) {
      if (flow_out(--first) <= flow_out(narrowest)) narrowest = first;
    }
    const Flow amount = flow_out(narrowest);
    for (std::size_t at = first; at < path_.size(); ++at) flow_out(at) -= amount;

    work_ += path_.size() - first;
    for (; path_.size() > narrowest + 1; path_.pop_back()) stage_[path_.back()] = Stage::waiting;
    if (work_ > work_between_stop_requests) {
      sim::stop_if_requested(stop_);
      work_ = 0;
    }
  }

  Flow& flow_out(std::size_t place_on_path) { return flow_[current_[path_[place_on_path]]]; }

  Graph graph_;
  Flow* flow_;
  const sim::StopRequest& stop_;
  sim::cpu::Field<Index> current_;
  sim::cpu::Field<Stage> stage_;
  std::vector<Index> path_;
  std::vector<Index> finished_;
  std::size_t work_ = 0;
};

/// `excess` is 0 at the sink. No flow enters the source, so what returns there stays there.
template <class Flow>
void return_excess(const Graph& graph, Flow* flow, Flow* excess, const sim::StopRequest& stop) {
  for (const Index v : CycleCanceler<Flow>(graph, flow, stop).run()) {
    const kernels::Range edges = graph.edges(v);
    for (Index edge = edges.begin; edge < edges.end && excess[v] > 0; ++edge) {
      Flow& inflow = flow[graph.pair(edge)];
      const Flow amount = std::min(excess[v], inflow);
      inflow -= amount;
      excess[v] -= amount;
      excess[graph.head(edge)] += amount;
    }
  }
}

}  // namespace pulsegraph::serial
