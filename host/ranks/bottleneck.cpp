#include "host/ranks/bottleneck.hpp"

#include <algorithm>
#include <utility>

#include "host/distributed/transport/collectives.hpp"

namespace pulsegraph::distributed {

mincost::Bottleneck find_bottleneck(Transport& transport, const CostNetwork& share,
                                    const std::vector<Vertex>& cut) {
  const Blocks blocks(transport, share.vertices);
  const Range block = blocks.own();
  std::vector<bool> inside(block.size());
  for (const Vertex v : cut) inside[v - block.begin] = true;

  mincost::Bottleneck found;
  for (Index at = 0; at < block.size(); ++at)
    found.add_vertex(block.begin + at, inside[at], share.supply[at]);
  look_up_both(
      transport, blocks, inside, static_cast<Index>(share.arcs.size()),
      [&](Index a) {
        return std::pair{share.arcs[a].tail, share.arcs[a].head};
      },
      [&](Index a, bool has_tail, bool has_head) {
        found.add_arc(share.arcs[a], has_tail, has_head);
      });

  found.allowed = sum_of_all(transport, found.allowed);
  for (mincost::Bottleneck::Side* const side : {&found.senders, &found.receivers}) {
    side->vertices = sum_of_all(transport, side->vertices);
    side->net_supply = sum_of_all(transport, side->net_supply);
    gather_at_first(transport, side->listed);
    side->listed.resize(std::min(side->listed.size(), mincost::Bottleneck::most_listed));
  }
  return found;
}

}  // namespace pulsegraph::distributed
