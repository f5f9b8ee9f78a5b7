#include "host/generators/cost_families.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace pulsegraph::generators {
namespace {

constexpr Amount widest_arc = 1000;

std::vector<CostArc> in_order_of_tails(const CostNetwork& network) {
  std::vector<std::size_t> next(std::size_t{network.vertices} + 1);
  for (const CostArc& arc : network.arcs) ++next[arc.tail + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<CostArc> sorted(network.arcs.size());
  for (const CostArc& arc : network.arcs) sorted[next[arc.tail]++] = arc;
  return sorted;
}

class CostBuilder {
 public:
  /// `arcs` is an upper bound.
  CostBuilder(Total vertices, Total arcs) {
    reserve_arcs(vertices, arcs, network_.arcs);
    network_.vertices = static_cast<Vertex>(vertices);
    network_.supply.resize(network_.vertices);
  }

  Number arcs() const { return static_cast<Number>(network_.arcs.size()); }

  void arc(Number tail, Number head, Amount upper, Amount cost) {
    network_.arcs.push_back({static_cast<Vertex>(tail), static_cast<Vertex>(head), 0, upper, cost});
  }

  void ship(Number from, Number to, Amount amount) {
    network_.supply[static_cast<Vertex>(from)] += amount;
    network_.supply[static_cast<Vertex>(to)] -= amount;
  }

  CostNetwork finish() { return std::move(network_); }

 private:
  CostNetwork network_;
};

/// Rounded down, and without floating point, which platforms round differently.
Number square_root(Total square) {
  Number root = 0;
  for (Number bit = Number{1} << 31U; bit > 0; bit /= 2) {
    if (Total{root + bit} * (root + bit) <= square) root += bit;
  }
  return root;
}

/// The numbers from `first` up to `end`, in random order.
std::vector<Number> shuffled(Number first, Number end, Random& random) {
  std::vector<Number> order;
  for (Number next = first; next < end; ++next) {
    order.push_back(next);
    std::swap(order.back(), order[static_cast<std::size_t>(random.below(next - first + 1))]);
  }
  return order;
}

}  // namespace

// After Klingman, Napier and Stutz's NETGEN. A skeleton of the dearest arcs keeps it feasible: a
// chain from each source through its share of the inner vertices, and on to two sinks.
CostNetwork sparse(Number vertices, Number degree, Number most_cost, Random random) {
  CostBuilder network(vertices, Total{vertices} * degree);
  const Number terminals = square_root(vertices);
  const Number first_sink = vertices - terminals;
  const std::vector<Number> inner = shuffled(terminals, first_sink, random);
  for (Number source = 0; source < terminals; ++source) {
    const Amount supply = random.between(2, 2 * widest_arc);
    Number end = source;
    for (auto at = static_cast<std::size_t>(source); at < inner.size();
         at += static_cast<std::size_t>(terminals)) {
      network.arc(std::exchange(end, inner[at]), inner[at], supply, most_cost);
    }
    const Amount part = random.between(1, supply - 1);
    for (const auto& [sink, share] :
         {std::pair{source, part}, std::pair{random.below(terminals), supply - part}}) {
      network.arc(end, first_sink + sink, supply, most_cost);
      network.ship(source, first_sink + sink, share);
    }
  }
  while (network.arcs() < vertices * degree) {
    const Number tail = random.below(first_sink);
    const Number head = random.between(terminals, vertices - 1);
    const Amount upper = random.between(1, widest_arc);
    if (tail != head) network.arc(tail, head, upper, random.between(1, most_cost));
  }
  CostNetwork made = network.finish();
  made.arcs = in_order_of_tails(made);
  return made;
}

// Each shipment has room to go along its row and then along a column.
CostNetwork supply_grid(Number side, Number percent, Number most_cost, Random random) {
  constexpr Amount largest_shipment = 100;
  CostBuilder network(Total{side} * side, Total{4} * side * (side - 1));
  const Number vertices = side * side;
  // The net load on the edge from each vertex to the right, and on the one downward.
  std::vector<std::array<Amount, 2>> load(static_cast<std::size_t>(vertices));
  const auto route = [&](Number from, Number to, std::size_t axis, Amount amount) {
    for (Number v = std::min(from, to); v < std::max(from, to); v += axis == 0 ? 1 : side) {
      load[static_cast<std::size_t>(v)][axis] += from < to ? amount : -amount;
    }
  };
  for (Number shipment = 0; shipment < vertices * percent / 200 + 1; ++shipment) {
    const Number from = random.below(vertices);
    const Number to = random.below(vertices);
    const Amount amount = random.between(1, largest_shipment);
    const Number corner = from - from % side + to % side;
    route(from, corner, 0, amount);
    route(corner, to, 1, amount);
    network.ship(from, to, amount);
  }
  const auto join = [&](Number tail, Number head, Amount least) {
    const Amount upper = std::max(least, random.between(1, widest_arc));
    network.arc(tail, head, upper, random.between(1, most_cost));
  };
  const auto at = [&](Number v) { return load[static_cast<std::size_t>(v)]; };
  for (Number v = 0; v < vertices; ++v) {
    if (v >= side) join(v, v - side, -at(v - side)[1]);
    if (v % side > 0) join(v, v - 1, -at(v - 1)[0]);
    if (v % side + 1 < side) join(v, v + 1, at(v)[0]);
    if (v + side < vertices) join(v, v + side, at(v)[1]);
  }
  return network.finish();
}

CostNetwork transport(Number sources, Number sinks, Number most_cost, Random random) {
  constexpr Amount largest_shipment = 100;
  CostBuilder network(sources + sinks, Total{sources} * sinks);
  // The square's diagonal is just under the most that an arc may cost.
  const Number width = most_cost * 7 / 10;
  std::vector<std::array<Number, 2>> points(static_cast<std::size_t>(sources + sinks));
  for (std::array<Number, 2>& point : points) {
    for (Number& coordinate : point) coordinate = random.between(0, width);
  }
  for (Number turn = 0; turn < std::max(sources, sinks); ++turn) {
    network.ship(turn % sources, sources + turn % sinks, 1);
    const Number sink = sources + random.below(sinks);
    network.ship(turn % sources, sink, random.below(largest_shipment));
  }
  for (Number tail = 0; tail < sources; ++tail) {
    for (Number head = sources; head < sources + sinks; ++head) {
      const auto [x, y] = points[static_cast<std::size_t>(tail)];
      const auto [u, v] = points[static_cast<std::size_t>(head)];
      network.arc(tail, head, infinite, square_root((x - u) * (x - u) + (y - v) * (y - v)));
    }
  }
  return network.finish();
}

// One arc of each left vertex belongs to a hidden perfect matching.
CostNetwork assignment(Number side, Number degree, Number most_cost, Random random) {
  CostBuilder network(2 * side, Total{side} * degree);
  const std::vector<Number> partners = shuffled(side, 2 * side, random);
  for (Number left = 0; left < side; ++left) {
    const Number partner = partners[static_cast<std::size_t>(left)];
    network.ship(left, partner, 1);
    const Number hidden = random.below(degree);
    for (Number arc = 0; arc < degree; ++arc) {
      const Number right = arc == hidden ? partner : side + random.below(side);
      network.arc(left, right, 1, random.between(1, most_cost));
    }
  }
  return network.finish();
}

// After Goldberg's GOTO. The torus is cut open across its rows, and the arcs that crossed the cut
// lead from the source and to the sink. A dear path through every vertex can carry all the supply.
CostNetwork torus(Number side, Number reach, Number most_cost, Random random) {
  const Amount cheap = std::min<Amount>(8, most_cost);
  CostBuilder network(Total{side} * side + 2, Total{side} * side * (3 * reach + 1) + 1);
  const Number source = side * side;
  const Number sink = source + 1;
  Amount supply = 0;
  for (Number v = 0; v < source; ++v) {
    for (Number length = 1; length <= std::min(reach, side - 1); ++length) {
      const Amount upper = random.between(1, std::max<Amount>(widest_arc >> (length - 1), 1));
      const Amount cost = random.between(0, most_cost);
      const bool is_cut = v % side + length >= side;
      network.arc(v, is_cut ? sink : v + length, upper, cost);
      if (is_cut) network.arc(source, v + length - side, upper, cost);
      supply += is_cut ? upper : 0;
      network.arc(v, (v + length * side) % source, widest_arc, random.between(0, cheap));
    }
  }
  const Amount toll = std::max<Amount>(most_cost / side, 1);
  for (Number v = 0; v <= source; ++v) {
    network.arc(v == 0 ? source : v - 1, v == source ? sink : v, supply, toll);
  }
  network.ship(source, sink, supply);
  return network.finish();
}

}  // namespace pulsegraph::generators
