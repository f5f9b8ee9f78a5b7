// Flow problems with exact numbers of any size, and their solutions. Decimals and fractions come
// here multiplied by a common denominator, which the solvers never need to know.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "host/numbers/column.hpp"
#include "pulsegraph/min_cost_flow.hpp"

namespace pulsegraph::exact {

using numbers::Column;
using numbers::Dyadic;
using Flow = numbers::SparseNumbers;

struct Ends {
  Vertex tail;
  Vertex head;
};

/// The ends of all arcs. Copies share them.
class Arcs {
 public:
  Arcs() = default;
  explicit Arcs(std::vector<Ends> ends)
      : owner_(std::make_shared<const std::vector<Ends>>(std::move(ends))), ends_(*owner_) {}

  template <class AnyArc>
  static Arcs of(const std::vector<AnyArc>& arcs) {
    std::vector<Ends> ends;
    ends.reserve(arcs.size());
    for (const AnyArc& arc : arcs) ends.push_back({arc.tail, arc.head});
    return Arcs(std::move(ends));
  }

  std::size_t size() const { return ends_.size(); }
  const Ends& operator[](std::size_t a) const { return ends_[a]; }
  auto begin() const { return ends_.begin(); }
  auto end() const { return ends_.end(); }

 private:
  std::shared_ptr<const std::vector<Ends>> owner_;
  std::span<const Ends> ends_;
};

/// As CostNetwork, and every column is complete. Only upper bounds may be infinite. A maximum-flow
/// problem has terminals, and its lower bounds, costs and supplies are 0.
struct Network {
  Vertex vertices = 0;
  Arcs arcs{};
  Column upper{};
  std::optional<Terminals> terminals{};
  Column lower = Column::zeros(arcs.size());
  Column cost = Column::zeros(arcs.size());
  Column supply = Column::zeros(vertices);
};

/// As MinCostSolution. A maximum flow has no prices, and both of its values are the same.
struct Solution {
  Status status = Status::optimal;
  Dyadic value{};
  Dyadic flow_value{};
  Column flow{};
  std::vector<Dyadic> price{};
  std::vector<Vertex> cut{};
  Dyadic total_supply{};
  Dyadic total_demand{};
  std::vector<std::size_t> unbounded_arcs{};
  /// If a maximum flow is unbounded: the vertices along a path of infinite arcs.
  std::vector<Vertex> unbounded_path{};
  /// Where the supplies had to be moved within their noise: those that the answer is for.
  std::optional<Column> moved_supply{};
  /// Where the costs had to be raised within their noise: those that the prices are for.
  std::optional<Column> raised_cost{};
};

/// An earlier answer to start from, in the units of the network.
struct WarmStart {
  Column flow;
  Column price;
};

/// What is known of the optimal value when a solve is stopped.
struct Reached {
  std::optional<Dyadic> lower{};
  std::optional<Dyadic> upper{};
};

struct Result {
  Solution solution;
  Report report;
  Reached reached{};
};

/// Whether any supply or bound has noise.
inline bool has_floats(const Network& network) {
  return network.supply.precision() + network.lower.precision() + network.upper.precision() > 0;
}

inline std::vector<bool> members(const std::vector<Vertex>& cut, Vertex vertices) {
  std::vector<bool> inside(vertices);
  for (const Vertex v : cut) inside[v] = true;
  return inside;
}

/// The supply that each vertex has yet to send.
inline std::vector<Dyadic> excesses(const Network& network, const Flow& flow) {
  std::vector<Dyadic> excess = network.supply.to_vector();
  for (const std::size_t a : flow.listed()) {
    excess[network.arcs[a].tail] -= flow[a];
    excess[network.arcs[a].head] += flow[a];
  }
  return excess;
}

/// The most that can leave a set of vertices.
inline Dyadic capacity_of(const Network& network, const std::vector<bool>& inside) {
  Dyadic capacity;
  for (std::size_t a = 0; a < network.arcs.size(); ++a) {
    const auto [tail, head] = network.arcs[a];
    if (inside[tail] != inside[head])
      capacity += inside[tail] ? network.upper[a] : -network.lower[a];
  }
  return capacity;
}

}  // namespace pulsegraph::exact
