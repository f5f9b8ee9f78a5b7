// After a round, no minimum cut crosses a residual edge that is wider than what can still flow. So
// the vertices on a cycle of such edges stay together, and the next round has them as one. Without
// a flow to carry back through them, the network shrinks with every round.
#include "host/exact/maxflow/refine_cut.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "host/exact/maxflow/strong_components.hpp"
#include "host/exact/rounds.hpp"
#include "host/exact/step.hpp"
#include "host/exact/whole.hpp"

namespace pulsegraph::exact {
namespace {

class CutRefinement {
 public:
  CutRefinement(const Network& network, Terminals terminals, const MaxFlowOptions& options)
      : options_(options), vertices_(network.vertices), terminals_(terminals), place_(vertices_) {
    std::iota(place_.begin(), place_.end(), 0);
    edges_.reserve(network.arcs.size());
    for (std::size_t a = 0; a < network.arcs.size(); ++a)
      add(network.arcs[a], network.upper[a], edges_);
  }

  Result solve() && {
    Report report;
    for (Dyadic bound = first_bound();;) {
      const Dyadic step = StepFinder(bound, flow_bits(edges_.size())).step();
      MaxFlowResult found = pulsegraph::max_flow(rounded(bound, step), options_);
      const bool is_first = report.algorithm.empty();
      if (is_first) report = found.report;
      if (is_first) report.counters["solves"] = 1;
      found.report.counters["solves"] = 1;
      if (!is_first) add_work(report, found.report);
      // Only the first round can find a path, and its vertices are the network's own.
      if (found.solution.status != Status::optimal)
        return {to_exact(std::move(found.solution)), report};

      bound = send(found.solution, step);
      contract(bound);
      if (bound.is_zero()) return {{.cut = chosen_cut()}, std::move(report)};
    }
  }

 private:
  struct Edge {
    Ends ends;
    Dyadic room;
  };

  void add(Ends ends, Dyadic room, std::vector<Edge>& edges) const {
    const bool can_be_cut =
        ends.tail != ends.head && ends.head != terminals_.source && ends.tail != terminals_.sink;
    if (can_be_cut && !room.is_zero()) edges.push_back({ends, std::move(room)});
  }

  Dyadic first_bound() const {
    Dyadic widest;
    for (const Edge& edge : edges_) {
      if (!edge.room.is_infinite() && edge.room > widest) widest = edge.room;
    }
    return widest.times_two_to(bits_in(edges_.size()));
  }

  FlowNetwork rounded(const Dyadic& bound, const Dyadic& step) const {
    const Amount ample = steps_below(bound, step) + 1;
    FlowNetwork round{vertices_, terminals_.source, terminals_.sink};
    round.arcs.reserve(edges_.size());
    for (const auto& [ends, room] : edges_) {
      const Amount steps = room > bound ? ample : steps_below(room, step);
      round.arcs.push_back({ends.tail, ends.head, room.is_infinite() ? infinite : steps});
    }
    return round;
  }

  /// Makes the edges residual ones, and returns the most that can still flow.
  Dyadic send(const MaxFlowSolution& found, const Dyadic& step) {
    const std::vector<bool> inside = members(found.source_side, vertices_);
    Dyadic left;
    for (std::size_t e = 0; e < found.flow.size(); ++e) {
      const auto [tail, head] = edges_[e].ends;
      const Dyadic sent = step * found.flow[e];
      edges_[e].room -= sent;
      if (inside[tail] && !inside[head]) left += edges_[e].room;
      add({head, tail}, sent, edges_);
    }
    return left;
  }

  void contract(const Dyadic& bound) {
    // With these edges, all that the source reaches shares its cycle, and so for the sink.
    std::vector<Ends> wide;
    for (Vertex v = 0; v < vertices_; ++v) {
      wide.push_back({v, terminals_.source});
      wide.push_back({terminals_.sink, v});
    }
    for (const Edge& edge : edges_) {
      if (edge.room > bound) wide.push_back(edge.ends);
    }
    const std::vector<Vertex> component = strong_components(vertices_, wide);
    vertices_ = std::ranges::max(component) + 1;
    terminals_ = {component[terminals_.source], component[terminals_.sink]};
    for (Vertex& v : place_) v = component[v];
    std::vector<Edge> left;
    for (Edge& edge : edges_)
      add({component[edge.ends.tail], component[edge.ends.head]}, std::move(edge.room), left);
    edges_ = std::move(left);
  }

  /// Once nothing more can flow, each terminal has taken in all the vertices that are tied to it.
  std::vector<Vertex> chosen_cut() const {
    std::vector<Vertex> cut;
    for (Vertex v = 0; v < place_.size(); ++v) {
      if (options_.cut == Cut::largest ? place_[v] != terminals_.sink
                                       : place_[v] == terminals_.source)
        cut.push_back(v);
    }
    return cut;
  }

  const MaxFlowOptions& options_;
  Vertex vertices_;
  Terminals terminals_;
  /// The vertex that each of the network's own has become part of.
  std::vector<Vertex> place_;
  std::vector<Edge> edges_;
};

}  // namespace

Result refine_cut(const Network& network, MaxFlowOptions options) {
  options.cut_only = false;
  options.progress = nullptr;
  return CutRefinement(network, network.terminals.value_or(Terminals{}), options).solve();
}

}  // namespace pulsegraph::exact
