#include "host/dense/transport/network.hpp"

#include <numeric>
#include <utility>

#include "host/structures/leaders.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::dense {
namespace {

using numbers::Column;

/// The arcs in use that have been added so far, without a cycle.
class Forest {
 public:
  Forest(const exact::Network& network, exact::Flow& flow)
      : arcs_(network.arcs),
        flow_(flow),
        to_parent_(network.vertices, nowhere),
        leader_(network.vertices),
        size_(network.vertices, 1) {
    std::iota(leader_.begin(), leader_.end(), 0);
  }

  void add(Index arc) {
    const auto [row, column] = arcs_[arc];
    const Index of_row = tree_of(row);
    const Index of_column = tree_of(column);
    if (of_row == of_column) return close_cycle(arc);
    // Turning the smaller tree keeps the work near linear.
    const bool turns_row = size_[of_row] < size_[of_column];
    hang(turns_row ? row : column, arc);
    leader_[turns_row ? of_row : of_column] = turns_row ? of_column : of_row;
    size_[of_row] = size_[of_column] = size_[of_row] + size_[of_column];
  }

 private:
  Index tree_of(Index v) { return structures::leader_of(v, leader_); }

  Index parent(Index v) const { return arcs_[to_parent_[v]].tail ^ arcs_[to_parent_[v]].head ^ v; }

  /// Makes v the top of its tree, and gives it this arc to its parent.
  void hang(Index v, Index arc) {
    while (to_parent_[v] != nowhere) {
      const Index above = parent(v);
      arc = std::exchange(to_parent_[v], arc);
      v = above;
    }
    to_parent_[v] = arc;
  }

  /// More flow on the arc means less on the way up from each column, and more from each row.
  void close_cycle(Index arc) {
    const auto [row, column] = arcs_[arc];
    hang(row, nowhere);
    const auto is_column = [&](Index v) { return arcs_[to_parent_[v]].head == v; };
    Index narrowest = column;
    for (Index v = column; v != row; v = parent(v)) {
      if (is_column(v) && flow_[to_parent_[v]] < flow_[to_parent_[narrowest]]) narrowest = v;
    }
    const Dyadic amount = flow_[to_parent_[narrowest]];
    flow_.set(arc, flow_[arc] + amount);
    for (Index v = column; v != row; v = parent(v))
      flow_.set(to_parent_[v], flow_[to_parent_[v]] + (is_column(v) ? -amount : amount));
    to_parent_[narrowest] = nowhere;
    hang(column, arc);
  }

  const exact::Arcs& arcs_;
  exact::Flow& flow_;
  std::vector<Index> to_parent_;
  std::vector<Index> leader_;
  std::vector<Index> size_;
};

exact::Flow sparse_copy(const Column& flow, std::size_t arcs) {
  exact::Flow copy(arcs);
  flow.for_each_nonzero([&](std::size_t arc, const Dyadic& amount) { copy.set(arc, amount); });
  return copy;
}

}  // namespace

TransportNetwork TransportNetwork::without_arcs(Column supplies) {
  floating::Given given{static_cast<Vertex>(supplies.size()), {}, {}, {Column::zeros(0)}};
  given.supply = {std::move(supplies)};
  return {floating::problem_of(given)};
}

void TransportNetwork::add_arcs(const Matrix& matrix, const std::vector<exact::Ends>& arcs) {
  exact::Network& network = problem.network;
  std::vector<exact::Ends> all(network.arcs.begin(), network.arcs.end());
  all.insert(all.end(), arcs.begin(), arcs.end());
  const Column old = network.cost;
  const auto cost_at = [&](std::size_t arc) {
    return arc < old.size() ? old[arc] : matrix.exact(all[arc].tail, all[arc].head - matrix.rows());
  };
  const auto double_at = [&](std::size_t arc) { return nearest_double(cost_at(arc), 1); };
  network.cost = matrix.holds_floats() ? Column(sim::cpu::collect(all.size(), double_at))
                                       : Column::of(all.size(), cost_at);
  network.lower = Column::zeros(all.size());
  network.upper = Column(Column::View<Amount>{&infinite, all.size(), 0});
  solution.flow = Column(sparse_copy(solution.flow, all.size()));
  network.arcs = exact::Arcs(std::move(all));
}

void TransportNetwork::cancel_cycles() {
  exact::Flow flow = sparse_copy(solution.flow, solution.flow.size());
  Forest forest(problem.network, flow);
  for (const Index arc : flow.listed()) forest.add(arc);
  solution.flow = Column(std::move(flow));
}

}  // namespace pulsegraph::dense
