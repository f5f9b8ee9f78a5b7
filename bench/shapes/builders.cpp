#include "bench/shapes/builders.hpp"

#include <numeric>
#include <utility>

#include "bench/shapes/parts.hpp"

namespace pulsegraph::bench::shapes {
namespace {

Vertex as_vertex(Number v) { return static_cast<Vertex>(v); }

template <class AnyArc>
void shuffle_arcs(std::vector<AnyArc>& arcs, const Numbers& renamed, Random& random) {
  std::vector<AnyArc> shuffled;
  shuffled.reserve(arcs.size());
  for (const Number index : permutation(std::ssize(arcs), random)) {
    AnyArc& arc = shuffled.emplace_back(arcs.begin()[index]);
    arc.tail = as_vertex(renamed[arc.tail]);
    arc.head = as_vertex(renamed[arc.head]);
  }
  arcs = std::move(shuffled);
}

}  // namespace

Number FlowBuilder::vertices(Number count) {
  return std::exchange(network_.vertices, network_.vertices + as_vertex(count));
}

void FlowBuilder::arc(const Link& link) {
  network_.arcs.push_back({as_vertex(link.tail), as_vertex(link.head), link.capacity});
}

void FlowBuilder::edge(const Link& link) {
  arc(link);
  arc({link.head, link.tail, link.capacity});
}

void FlowBuilder::weigh(Number v, Amount weight) {
  if (weight > 0) arc({source, v, weight});
  if (weight < 0) arc({v, sink, -weight});
}

void FlowBuilder::flip() {
  for (Arc& turned : network_.arcs) std::swap(turned.tail, turned.head);
  std::swap(network_.source, network_.sink);
}

void FlowBuilder::shuffle(Random& random) {
  const Numbers renamed = permutation(network_.vertices, random);
  shuffle_arcs(network_.arcs, renamed, random);
  network_.source = as_vertex(renamed[network_.source]);
  network_.sink = as_vertex(renamed[network_.sink]);
}

FlowNetwork FlowBuilder::finish() { return std::move(network_); }

Number CostBuilder::vertices(Number count) {
  network_.supply.resize(network_.vertices + as_vertex(count));
  return std::exchange(network_.vertices, network_.vertices + as_vertex(count));
}

void CostBuilder::arc(const Link& link) {
  network_.arcs.push_back(
      {as_vertex(link.tail), as_vertex(link.head), link.lower, link.capacity, link.cost});
}

void CostBuilder::edge(const Link& link) {
  arc(link);
  arc({link.head, link.tail, link.capacity, link.cost, link.lower});
}

void CostBuilder::supply(Number v, Amount amount) { network_.supply[as_vertex(v)] += amount; }

void CostBuilder::balance_at(Number v) {
  supply(v, -std::reduce(network_.supply.begin(), network_.supply.end()));
}

void CostBuilder::flip() {
  for (CostArc& turned : network_.arcs) std::swap(turned.tail, turned.head);
  for (Amount& amount : network_.supply) amount = -amount;
}

void CostBuilder::shuffle(Random& random) {
  const Numbers renamed = permutation(network_.vertices, random);
  shuffle_arcs(network_.arcs, renamed, random);
  const std::vector<Amount> old_supply = network_.supply;
  for (Vertex v = 0; v < network_.vertices; ++v)
    network_.supply[as_vertex(renamed[v])] = old_supply[v];
}

CostNetwork CostBuilder::finish() { return std::move(network_); }

}  // namespace pulsegraph::bench::shapes
