// Shapes from utilities: rivers, pipes and power lines.
#include "bench/shapes/builders.hpp"
#include "bench/shapes/fields.hpp"
#include "bench/shapes/parts.hpp"

namespace pulsegraph::bench::shapes {
namespace {

FlowNetwork field_drains(Number size, Random random) {
  constexpr Number junctions_a_stage = 20;
  FlowBuilder net;
  // It is laid out from the outfall upwards, and then turned around.
  Number junction = FlowBuilder::source;
  for (Number left = size / 7; left > 0; --left) {
    const Number next = net.vertices(1);
    net.arc({junction, next, (left / junctions_a_stage + 1) * junctions_a_stage * 32});
    junction = next;
    Number pipe = junction;
    for (Number length = random.between(2, 10); length > 0; --length) {
      const Number inlet = net.vertices(1);
      net.arc({pipe, inlet, random.between(30, 60)});
      net.weigh(inlet, -random.between(1, 10));
      pipe = inlet;
    }
  }
  net.flip();
  return net.finish();
}

CostNetwork radial_feeders(Number size, Random random) {
  CostBuilder net;
  const Number station = net.vertices(size);
  Numbers load(size);
  for (Number bus = size - 1; bus > 0; --bus) {
    const Number parent = chance(85, random) ? bus - 1 : random.below(bus);
    const Number demand = chance(60, random) ? random.between(1, 40) : 0;
    net.supply(station + bus, -demand);
    load[bus] += demand;
    load[parent] += load[bus];
    net.edge({station + parent, station + bus, load[bus] + random.between(10, 200),
              random.between(1, 30)});
    if (chance(2, random))
      net.arc({station, station + bus, random.between(50, 900), random.between(100, 1500)});
  }
  net.balance_at(station);
  net.shuffle(random);
  return net.finish();
}

}  // namespace

void add_utilities(std::vector<Shape>& all) {
  all.push_back({"field-drains",
                 "A comb of drains: short laterals feed one long collector that widens in stages",
                 field_drains, 200'000});
  all.push_back({"radial-feeders",
                 "A tree of power lines with a few local generators, in shuffled order",
                 radial_feeders, 200'000});
}

}  // namespace pulsegraph::bench::shapes
