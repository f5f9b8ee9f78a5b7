// Bellman and Ford's method with Tarjan's subtree disassembly (1981). When a vertex gets a shorter
// path, all below it in the tree of paths will too, so they leave the tree until then. If the
// vertex that offered the path is among them, there is a negative cycle.
#include "host/exact/mincost/shortest_paths.hpp"

#include <algorithm>
#include <deque>
#include <numeric>
#include <utility>

#include "host/structures/adjacency.hpp"

namespace pulsegraph::exact {
namespace {

/// The paths start at a root of their own, which reaches every vertex at no cost.
class PathTree {
 public:
  explicit PathTree(Vertex vertices) : nodes_(std::size_t{vertices} + 1) {
    for (Vertex v = 0; v <= vertices; ++v)
      nodes_[v] = {v == 0 ? vertices : v - 1, v == vertices ? 0 : v + 1, v == vertices ? 0U : 1U};
  }

  bool holds(Vertex v) const { return nodes_[v].depth != outside; }

  /// Makes v a leaf below `parent`, unless `parent` is below v.
  bool rehang(Vertex v, Vertex parent) {
    if (v == parent || (holds(v) && !cut_out(v, parent))) return false;
    const Vertex next = nodes_[parent].next;
    nodes_[v] = {parent, next, nodes_[parent].depth + 1};
    nodes_[parent].next = nodes_[next].previous = v;
    return true;
  }

 private:
  static constexpr Vertex outside = ~Vertex{0};

  /// The vertices form a ring, in preorder.
  struct Node {
    Vertex previous;
    Vertex next;
    Vertex depth;
  };

  bool cut_out(Vertex top, Vertex forbidden) {
    Vertex v = nodes_[top].next;
    for (; nodes_[v].depth > nodes_[top].depth; v = nodes_[v].next) {
      if (v == forbidden) return false;
      nodes_[v].depth = outside;
    }
    nodes_[v].previous = nodes_[top].previous;
    nodes_[nodes_[top].previous].next = v;
    return true;
  }

  std::vector<Node> nodes_;
};

std::vector<std::size_t> cycle_closed_by(const ResidualEdge& last,
                                         const std::vector<const ResidualEdge*>& entering) {
  std::vector<std::size_t> arcs{last.arc};
  for (Vertex v = last.tail; v != last.head; v = entering[v]->tail)
    arcs.push_back(entering[v]->arc);
  std::ranges::reverse(arcs);
  return arcs;
}

}  // namespace

std::vector<std::size_t> mend_prices(const std::vector<ResidualEdge>& edges,
                                     std::vector<Dyadic>& price, const Rounds& rounds) {
  constexpr std::size_t scans_between_polls = 4096;
  const auto vertices = static_cast<Vertex>(price.size());
  const Adjacency adjacency(vertices, edges.size(), [&](std::size_t e) { return edges[e].tail; });
  PathTree tree(vertices);
  std::vector<Dyadic> distance(vertices);
  std::vector<const ResidualEdge*> entering(vertices);
  std::vector<bool> is_queued(vertices, true);
  std::deque<Vertex> queue(vertices);
  std::iota(queue.begin(), queue.end(), 0);

  for (std::size_t scans = 1; !queue.empty(); ++scans) {
    if (scans % scans_between_polls == 0) rounds.poll();
    const Vertex v = queue.front();
    queue.pop_front();
    is_queued[v] = false;
    if (!tree.holds(v)) continue;
    for (const std::uint32_t e : adjacency.leaving(v)) {
      const ResidualEdge& edge = edges[e];
      Dyadic offer = distance[v] + edge.cost;
      if (offer >= distance[edge.head]) continue;
      if (!tree.rehang(edge.head, v)) return cycle_closed_by(edge, entering);
      distance[edge.head] = std::move(offer);
      entering[edge.head] = &edge;
      if (!is_queued[edge.head]) queue.push_back(edge.head);
      is_queued[edge.head] = true;
    }
  }
  for (Vertex v = 0; v < vertices; ++v) price[v] -= distance[v];
  return {};
}

}  // namespace pulsegraph::exact
