#include "host/ranks/deal.hpp"

#include "host/distributed/transport/collectives.hpp"

namespace pulsegraph::distributed {
namespace {

Vertex from_first(Transport& transport, Vertex value) {
  return gather_all(transport, value).front();
}

}  // namespace

FlowNetwork deal_vertices(Transport& transport, const FlowNetwork& whole) {
  return {from_first(transport, whole.vertices), from_first(transport, whole.source),
          from_first(transport, whole.sink)};
}

CostNetwork deal_vertices(Transport& transport, const CostNetwork& whole) {
  struct Supply {
    Vertex vertex;
    Amount amount;
  };
  CostNetwork share{from_first(transport, whole.vertices)};
  const Blocks blocks(transport, share.vertices);
  share.supply.resize(blocks.own().size());
  route<Supply>(
      transport, static_cast<Vertex>(whole.supply.size()),
      [&](Vertex v, auto send) {
        send(blocks.owner(v), {v, whole.supply[v]});
      },
      [&](const Supply& dealt) { share.supply[dealt.vertex - blocks.own().begin] = dealt.amount; });
  return share;
}

void collect(Transport& transport, MaxFlowSolution& solution) {
  gather_at_first(transport, solution.source_side);
}

void collect(Transport& transport, MinCostSolution& solution) {
  gather_at_first(transport, solution.cut);
  gather_at_first(transport, solution.price);
}

}  // namespace pulsegraph::distributed
