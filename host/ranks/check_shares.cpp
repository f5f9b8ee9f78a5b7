#include "host/ranks/check_shares.hpp"

#include <fmt/format.h>

#include <string_view>
#include <vector>

#include "host/certificates/min_cost_flow.hpp"
#include "host/distributed/transport/collectives.hpp"

namespace pulsegraph::distributed {
namespace {

using namespace certificates;

Amount lower_of(const Arc& /*arc*/) { return 0; }
Amount upper_of(const Arc& arc) { return arc.capacity; }
Amount lower_of(const CostArc& arc) { return arc.lower; }
Amount upper_of(const CostArc& arc) { return arc.upper; }

/// A rank goes on after a fault, since the others wait for its messages.
template <class Network>
class ShareChecker {
 public:
  ShareChecker(Transport& transport, const Network& share)
      : transport_(transport), share_(share), blocks_(transport, share.vertices) {}

  const Verdict& verdict() const { return verdict_; }
  const Blocks& blocks() const { return blocks_; }
  Index local(Vertex v) const { return v - blocks_.own().begin; }
  Total sum(Total partial) { return sum_of_all(transport_, partial); }

  void require(bool holds, std::string_view fault) {
    if (!holds && verdict_.valid()) verdict_.fault = fault;
  }

  /// If any rank lacks flows or prices, this is false on all ranks, and they must stop checking.
  bool has_all(std::size_t flows, bool has_prices = true) {
    require(!any_of_all(transport_, flows != arcs() || !has_prices), "flows or prices are missing");
    return verdict_.valid();
  }

  void require_of_vertex(bool holds, Vertex v, std::string_view fault) {
    if (!holds) require(false, fmt::format("vertex {} {}", v + 1, fault));
  }

  void require_of_arc(bool holds, Index a, std::string_view fault) {
    if (holds) return;
    require(false, fmt::format("an arc from {} to {} {}", share_.arcs[a].tail + 1,
                               share_.arcs[a].head + 1, fault));
  }

  /// Checks the bounds, and returns what each vertex of the block sends beyond what it receives.
  std::vector<Total> net_outflows(const std::vector<Amount>& flow) {
    struct Term {
      Vertex vertex;
      Amount sent;
    };
    std::vector<Total> sent(blocks_.own().size());
    route<Term>(
        transport_, arcs(),
        [&](Index a, auto send) {
          const auto& arc = share_.arcs[a];
          const bool is_within =
              flow[a] >= lower_of(arc) && (upper_of(arc) == infinite || flow[a] <= upper_of(arc));
          require_of_arc(is_within, a, "has a flow outside its bounds");
          if (!is_within || flow[a] == 0) return;
          send(blocks_.owner(arc.tail), {arc.tail, flow[a]});
          send(blocks_.owner(arc.head), {arc.head, -flow[a]});
        },
        [&](const Term& term) { sent[local(term.vertex)] += term.sent; });
    return sent;
  }

  std::vector<bool> members(const std::vector<Vertex>& cut) {
    std::vector<bool> inside(blocks_.own().size());
    for (const Vertex v : cut) {
      require_of_vertex(blocks_.is_own(v), v, "is not in this rank's block");
      if (blocks_.is_own(v)) inside[local(v)] = true;
    }
    return inside;
  }

  /// The most that can leave the set, over all ranks.
  Total capacity_of(const std::vector<bool>& inside) {
    Total capacity = 0;
    with_both_ends(inside, [&](Index a, bool has_tail, bool has_head) {
      if (has_tail == has_head) return;
      const auto& arc = share_.arcs[a];
      require_of_arc(has_head || upper_of(arc) != infinite, a, "is infinite and crosses the cut");
      capacity += has_tail ? upper_of(arc) : -lower_of(arc);
    });
    return sum(capacity);
  }

  /// Calls visit(a, its tail's value, its head's value) for each arc.
  template <class Value, class Visit>
  void with_both_ends(const std::vector<Value>& values, Visit visit) {
    const auto ends = [&](Index a) { return std::pair{share_.arcs[a].tail, share_.arcs[a].head}; };
    look_up_both(transport_, blocks_, values, arcs(), ends, visit);
  }

 private:
  Index arcs() const { return static_cast<Index>(share_.arcs.size()); }

  Transport& transport_;
  const Network& share_;
  Blocks blocks_;
  Verdict verdict_;
};

Verdict check_infeasible(Transport& transport, const CostNetwork& share,
                         const MinCostSolution& solution) {
  ShareChecker checker(transport, share);
  const std::vector<bool> inside = checker.members(solution.cut);
  Total in_cut = 0;
  Total supplied = 0;
  Total demanded = 0;
  for (Index v = 0; v < share.supply.size(); ++v) {
    const Amount supply = share.supply[v];
    in_cut += inside[v] ? supply : 0;
    (supply > 0 ? supplied : demanded) += supply > 0 ? supply : -supply;
  }
  if (any_of_all(transport, !solution.cut.empty())) {
    const Total capacity = checker.capacity_of(inside);
    checker.require(checker.sum(in_cut) > capacity, "the cut's arcs allow all that it must send");
  } else {
    checker.require(checker.sum(supplied) == solution.total_supply, "the total supply is wrong");
    checker.require(checker.sum(demanded) == solution.total_demand, "the total demand is wrong");
    checker.require(solution.total_supply != solution.total_demand, "the totals are equal");
  }
  return checker.verdict();
}

}  // namespace

Verdict check_shares(Transport& transport, const FlowNetwork& share,
                     const MaxFlowSolution& solution, Conservation conservation) {
  ShareChecker checker(transport, share);
  if (!checker.has_all(solution.flow.size())) return checker.verdict();
  const std::vector<Total> sent = checker.net_outflows(solution.flow);
  const std::vector<bool> inside = checker.members(solution.source_side);
  for (Vertex v = checker.blocks().own().begin; v < checker.blocks().own().end; ++v) {
    const Index local = checker.local(v);
    if (v == share.source) {
      checker.require(inside[local], "the cut's source side lacks the source");
    } else if (v == share.sink) {
      checker.require(!inside[local], "the cut's source side holds the sink");
      checker.require(-sent[local] == solution.value, "the sink does not get the stated value");
    } else {
      checker.require_of_vertex(
          conservation == Conservation::flow ? sent[local] == 0 : sent[local] <= 0, v,
          "does not send what it receives");
    }
  }
  checker.require(checker.capacity_of(inside) == solution.value,
                  "the cut's capacity is not the stated value");
  return checker.verdict();
}

Verdict check_shares(Transport& transport, const CostNetwork& share,
                     const MinCostSolution& solution) {
  if (solution.status == Status::infeasible) return check_infeasible(transport, share, solution);
  ShareChecker checker(transport, share);
  if (!checker.has_all(solution.flow.size(),
                       solution.price.size() == checker.blocks().own().size()))
    return checker.verdict();
  const std::vector<Total> sent = checker.net_outflows(solution.flow);
  for (Index v = 0; v < sent.size(); ++v) {
    checker.require_of_vertex(sent[v] == share.supply[v], checker.blocks().own().begin + v,
                              "does not send its supply");
  }
  WideSum cost;
  checker.with_both_ends(solution.price, [&](Index a, Total tail_price, Total head_price) {
    const CostArc& arc = share.arcs[a];
    const int sign = reduced_sign(arc.cost, tail_price, head_price);
    checker.require_of_arc(sign == 0 || solution.flow[a] == (sign > 0 ? arc.lower : arc.upper), a,
                           "is not at the bound that its reduced cost calls for");
    cost.add(Total{arc.cost} * solution.flow[a]);
  });
  WideSum all;
  for (const WideSum& part : gather_all(transport, cost)) {
    all.add(part.low);
    all.wraps += part.wraps;
  }
  checker.require(all.wraps == 0 && all.low == solution.value, "the flow's cost is not as stated");
  return checker.verdict();
}

}  // namespace pulsegraph::distributed
