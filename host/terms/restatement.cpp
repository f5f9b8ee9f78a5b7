#include "host/terms/restatement.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "host/structures/well_formed.hpp"
#include "sim/cpu/field.hpp"

namespace pulsegraph::terms {
namespace {

using exact::Ends;
using floating::Quotients;

/// The sizes of some of the numbers.
Column sizes_at(const Column& numbers, const std::vector<Vertex>& places) {
  const auto size_at = [&](std::size_t at) { return abs(numbers[places[at]]); };
  const auto double_at = [&](std::size_t at) { return std::abs(numbers.approximate(places[at])); };
  const Column sizes = numbers.kind() == Column::Kind::doubles
                           ? Column(sim::cpu::collect(places.size(), double_at))
                           : Column::of(places.size(), size_at);
  return sizes.with_precision(numbers.precision());
}

/// An unlimited arc of ours may have to carry what all others do, which 64 bits might not hold.
Column with_room_for_sums(const Column& upper) {
  if (upper.kind() != Column::Kind::integers) return upper;
  numbers::Magnitude sum = 0;
  for (std::size_t a = 0; a < upper.size(); ++a) {
    if (const auto limit = upper.stored<Amount>(a); limit != infinite)
      sum += numbers::magnitude_of(limit);
  }
  return sum < largest_amount ? upper : Column(upper.to_vector());
}

class Builder {
 public:
  Builder(const Task& task, const std::vector<Vertex>& limited)
      : task_(task), vertices_(task.given.vertices), outlet_(vertices_) {
    std::iota(outlet_.begin(), outlet_.end(), 0);
    for (const Vertex v : limited) outlet_[v] = vertices_++;
    const floating::Given& given = task.given;
    for (const auto [tail, head] : given.arcs) arcs_.push_back({outlet_[tail], head});
    add_numbers(given.upper.numerators, given.lower.numerators, given.cost.numerators);
    if (task.undirected) {
      for (const auto [tail, head] : given.arcs) arcs_.push_back({outlet_[head], tail});
      add_numbers(given.upper.numerators, given.lower.numerators, given.cost.numerators);
    }
    for (const Vertex v : limited) arcs_.push_back({v, outlet_[v]});
    add_limits(sizes_at(task.vertex_capacity.numerators, limited));
  }

  floating::Given build() && {
    const floating::Given& given = task_.given;
    std::optional<Terminals> terminals;
    if (task_.has_terminals()) terminals = {one_source(), one_sink()};
    if (task_.partial) terminals = ends_of_shipment();
    structures::require_size_and_terminals(vertices_, arcs_.size(), terminals);
    Column upper = concatenated(upper_);
    if (task_.sources.size() > 1 || task_.sinks.size() > 1) upper = with_room_for_sums(upper);
    return {vertices_,
            exact::Arcs(std::move(arcs_)),
            terminals,
            {std::move(upper), given.upper.denominator},
            {concatenated(lower_), given.lower.denominator},
            {concatenated(cost_), given.cost.denominator},
            terminals ? Quotients{Column::zeros(vertices_)} : given.supply};
  }

 private:
  void add_numbers(const Column& upper, const Column& lower, const Column& cost) {
    upper_.push_back(upper);
    lower_.push_back(lower);
    cost_.push_back(cost);
  }

  void add_limits(const Column& upper) {
    add_numbers(upper, Column::zeros(upper.size()), Column::zeros(upper.size()));
  }

  Vertex one_source() {
    if (task_.sources.size() == 1) return task_.sources.front();
    for (const Vertex source : task_.sources) arcs_.push_back({vertices_, source});
    add_limits(Column(std::vector(task_.sources.size(), infinite)));
    return vertices_++;
  }

  Vertex one_sink() {
    if (task_.sinks.size() == 1) return outlet_[task_.sinks.front()];
    for (const Vertex sink : task_.sinks) arcs_.push_back({outlet_[sink], vertices_});
    add_limits(Column(std::vector(task_.sinks.size(), infinite)));
    return vertices_++;
  }

  Terminals ends_of_shipment() {
    const Column& supply = task_.given.supply.numerators;
    const Terminals ends{vertices_, vertices_ + 1};
    vertices_ += 2;
    std::vector<Vertex> involved;
    for (Vertex v = 0; v < supply.size(); ++v) {
      if (supply.is_zero(v)) continue;
      involved.push_back(v);
      arcs_.push_back(supply.approximate(v) > 0 ? Ends{ends.source, v} : Ends{v, ends.sink});
    }
    add_limits(sizes_at(supply, involved));
    return ends;
  }

  const Task& task_;
  Vertex vertices_;
  std::vector<Vertex> outlet_;
  std::vector<Ends> arcs_;
  /// The pieces of each column.
  std::vector<Column> upper_;
  std::vector<Column> lower_;
  std::vector<Column> cost_;
};

}  // namespace

Restatement::Restatement(const Task& task)
    : vertices_(task.given.vertices),
      arcs_(task.given.arcs.size()),
      is_undirected_(task.undirected),
      is_partial_(task.partial),
      sinks_(task.sinks) {
  if (task.is_plain()) {
    floating::Given given = task.given;
    if (task.has_terminals()) given.terminals = {task.sources.front(), task.sinks.front()};
    problem_ = problem_of(given);
    return;
  }
  const Column& limits = task.vertex_capacity.numerators;
  for (Vertex v = 0; v < limits.size(); ++v) {
    if (!limits[v].is_infinite()) limited_.push_back(v);
  }
  problem_ = problem_of(Builder(task, limited_).build());
}

exact::WarmStart Restatement::warm_start(const Quotients& flow, const Quotients& price) const {
  const exact::Network& network = problem_.network;
  const Column& flows = flow.numerators;
  const Column& prices = price.numerators;
  const bool is_restated = network.arcs.size() > arcs_ || network.vertices > vertices_;
  if (!is_restated) return warm_start_of(problem_, flow, price);
  if (flows.size() != arcs_ || prices.size() != vertices_)
    throw InputError("the warm start is for a network with other arcs or vertices");
  const auto flow_at = [&](std::size_t a) -> Dyadic {
    if (!is_undirected_ || a >= 2 * arcs_) return a < arcs_ ? flows[a] : 0;
    return std::max(a < arcs_ ? flows[a] : -flows[a - arcs_], Dyadic());
  };
  const auto price_at = [&](std::size_t v) { return v < vertices_ ? prices[v] : Dyadic(); };
  return warm_start_of(problem_, {Column::of(network.arcs.size(), flow_at), flow.denominator},
                       {Column::of(network.vertices, price_at), price.denominator});
}

Column Restatement::net_flow(const Column& plain) const {
  if (plain.size() <= arcs_) return plain;
  if (plain.kind() == Column::Kind::integers) {
    return Column(sim::cpu::collect(arcs_, [&](std::size_t a) {
      return plain.stored<Amount>(a) - (is_undirected_ ? plain.stored<Amount>(arcs_ + a) : 0);
    }));
  }
  exact::Flow net(arcs_);
  plain.for_each_nonzero([&](std::size_t a, const Dyadic& amount) {
    if (a < arcs_) net.set(a, net[a] + amount);
    if (is_undirected_ && a >= arcs_ && a < 2 * arcs_) net.set(a - arcs_, net[a - arcs_] - amount);
  });
  return Column(std::move(net));
}

Column Restatement::supplies_left(const Column& plain_flow) const {
  const exact::Network& network = problem_.network;
  exact::Flow left(vertices_);
  for (std::size_t a = is_undirected_ ? 2 * arcs_ : arcs_; a < network.arcs.size(); ++a) {
    const auto [tail, head] = network.arcs[a];
    const Dyadic unused = network.upper[a] - plain_flow[a];
    left.set(std::min(tail, head), head < vertices_ ? unused : -unused);
  }
  return Column(std::move(left));
}

Answer Restatement::without_helpers(exact::Solution plain) const {
  const auto is_helper = [this](Vertex v) { return v >= vertices_; };
  Answer answer{std::move(plain)};
  answer.flow = net_flow(answer.flow);
  std::erase_if(answer.cut, is_helper);
  std::erase_if(answer.unbounded_path, is_helper);
  if (!answer.price.empty()) answer.price.resize(vertices_);
  return answer;
}

Answer Restatement::max_flow_answer(exact::Solution plain) const {
  const exact::Network& network = problem_.network;
  const std::vector<bool> inside = exact::members(plain.cut, network.vertices);
  Answer answer = without_helpers(std::move(plain));
  const std::size_t directed_arcs = is_undirected_ ? 2 * arcs_ : arcs_;
  for (const std::size_t a : arcs_leaving(inside, network.arcs)) {
    if (a < directed_arcs) {
      answer.cut_edges.push_back(a < arcs_ ? a : a - arcs_);
    } else {
      answer.cut_vertices.push_back(network.arcs[a].tail);
    }
  }
  if (is_undirected_) std::ranges::sort(answer.cut_edges);
  // A sink whose own limit is cut has only its outlet beyond the cut.
  if (!answer.cut_vertices.empty()) {
    std::erase_if(answer.cut, [is_sink = exact::members(sinks_, vertices_)](Vertex v) {
      return bool{is_sink[v]};
    });
  }
  return answer;
}

Answer Restatement::min_cost_answer(exact::Solution plain) const {
  const bool has_left = is_partial_ && plain.status == Status::optimal;
  Column left = has_left ? supplies_left(plain.flow) : Column();
  for (const std::size_t a : plain.unbounded_arcs) {
    if (plain.unbounded_path.empty()) plain.unbounded_path = {problem_.network.arcs[a].tail};
    plain.unbounded_path.push_back(problem_.network.arcs[a].head);
  }
  Answer answer = without_helpers(std::move(plain));
  answer.left = std::move(left);
  const std::size_t directed_arcs = is_undirected_ ? 2 * arcs_ : arcs_;
  std::erase_if(answer.unbounded_arcs, [=](std::size_t a) { return a >= directed_arcs; });
  for (std::size_t& a : answer.unbounded_arcs) a %= arcs_;
  return answer;
}

}  // namespace pulsegraph::terms
