// Shapes from computing: circuits, caches and networks of machines.
#include "bench/shapes/builders.hpp"
#include "bench/shapes/fields.hpp"
#include "bench/shapes/parts.hpp"

namespace pulsegraph::bench::shapes {
namespace {

FlowNetwork data_centre(Number size, Random random) {
  constexpr Number servers_a_rack = 20;
  constexpr Number planes = 8;
  const Number pods = square_root(size / servers_a_rack) + 1;
  const Number spines = pods / 2;
  FlowBuilder net;
  const Number first_spine = net.vertices(planes * spines);
  const auto cable = [&](Number one, Number other, Amount gigabits) {
    if (chance(95, random)) net.edge({one, other, gigabits});
  };
  for (Number pod = 0; pod < pods; ++pod) {
    const Number first_switch = net.vertices(planes);
    for (Number spine = 0; spine < planes * spines; ++spine) {
      cable(first_switch + spine / spines, first_spine + spine, 100);
    }
    const Number senders = pod % 2 == 0 ? random.between(60, 100) : random.between(0, 40);
    for (Number racks = pods; racks > 0; --racks) {
      const Number rack = net.vertices(1);
      for (Number plane = 0; plane < planes; ++plane) cable(rack, first_switch + plane, 50);
      const Amount direction = chance(senders, random) ? 1 : -1;
      for (Number servers = servers_a_rack; servers > 0; --servers) {
        const Number server = net.vertices(1);
        cable(server, rack, 25);
        net.weigh(server, direction * random.between(10, 40));
      }
    }
  }
  return net.finish();
}

FlowNetwork chip_partition(Number size, Random random) {
  const Number side = square_root(size / 3);
  FlowBuilder net;
  const Number first = net.vertices(side * side);
  for (Number gate = 0; gate < side * side; ++gate) {
    const Number in = net.vertices(2);
    const auto pin = [&](Number pinned) {
      net.arc({first + pinned, in, infinite});
      net.arc({in + 1, first + pinned, infinite});
    };
    const Number reach = chance(97, random) ? 2 : 25;
    const auto near = [&](Number place) {
      return std::clamp<Number>(place + random.between(-reach, reach), 0, side - 1);
    };
    net.arc({in, in + 1, 1});
    pin(gate);
    for (Number loads = 1 + popular(6, random); loads > 0; --loads) {
      const Number row = near(gate / side);
      pin(row * side + near(gate % side));
    }
    if (gate / side <= side / 10) net.arc({FlowBuilder::source, first + gate, infinite});
    if (gate / side >= side - 1 - side / 10) net.arc({first + gate, FlowBuilder::sink, infinite});
  }
  return net.finish();
}

CostNetwork offline_cache(Number size, Random random) {
  const Number objects = size / 8;
  Numbers bytes(objects);
  for (Number& length : bytes) length = 64 * any_magnitude(10, random);
  const Amount cache = sum(bytes) / 12;
  Numbers last_request(objects, -1);
  CostBuilder net;
  const Number first = net.vertices(size);
  for (Number request = first; request < first + size; ++request) {
    if (request > first) net.arc({request - 1, request, cache, 0});
    const Number object = popular(popular(objects, random) + 1, random);
    if (const Number last = last_request[object]; last >= 0) {
      net.supply(last, bytes[object]);
      net.supply(request, -bytes[object]);
      net.arc({last, request, bytes[object], 1'000'000 / bytes[object]});  // A miss.
    }
    last_request[object] = request;
  }
  return net.finish();
}

CostNetwork circuit_retiming(Number size, Random random) {
  CostBuilder net;
  const Number first = net.vertices(size);
  const auto wire = [&](Number from, Number to, Number registers) {
    net.arc({first + from, first + to, infinite, registers});
    net.supply(first + from, 1);
    net.supply(first + to, -1);
  };
  for (Number gate = 1; gate < size; ++gate) {
    for (Number inputs = random.between(1, 3); inputs > 0; --inputs) {
      const Number driver = gate - any_magnitude(12, random) % gate - 1;
      wire(driver, gate, chance(15, random) ? 1 : 0);
    }
    // Every loop must hold a register.
    if (chance(10, random))
      wire(gate, at_least(0, gate - any_magnitude(12, random)), random.between(1, 2));
  }
  return net.finish();
}

CostNetwork cluster_tasks(Number size, Random random) {
  constexpr Number machines_a_rack = 16;
  const Number racks = size / (10 * machines_a_rack) + 1;
  CostBuilder net;
  const Number done = net.vertices(1);
  const Number anywhere = net.vertices(1);
  const Number first_rack = net.vertices(racks);
  const Number first_machine = net.vertices(racks * machines_a_rack);
  for (Number rack = 0; rack < racks; ++rack) net.arc({anywhere, first_rack + rack, infinite, 0});
  for (Number machine = 0; machine < racks * machines_a_rack; ++machine) {
    net.arc({first_rack + machine / machines_a_rack, first_machine + machine, 8, 0});
    net.arc({first_machine + machine, done, 8, 0});
  }
  for (Number left = size; left > 0;) {
    const Number waiting = net.vertices(1);
    const Amount priority = 1000 * any_magnitude(30, random);
    const Number tasks = std::min(left, any_magnitude(9, random));
    net.arc({waiting, done, tasks, 0});
    for (Number count = 0; count < tasks; ++count) {
      const Number task = net.vertices(1);
      const Number megabytes = random.between(64, 512);
      net.supply(task, 1);
      net.arc({task, waiting, 1, priority});
      net.arc({task, anywhere, 1, 4 * megabytes});
      for (Number copy = 0; copy < 2; ++copy) {
        const Number machine = popular(racks * machines_a_rack, random);
        net.arc({task, first_machine + machine, 1, 0});
        net.arc({task, first_rack + machine / machines_a_rack, 1, megabytes});
      }
    }
    left -= tasks;
  }
  net.balance_at(done);
  return net.finish();
}

}  // namespace

void add_computing(std::vector<Shape>& all) {
  all.push_back({"data-centre",
                 "The bandwidth between two sets of servers in a fat tree with some failed links",
                 data_centre, 200'000});
  all.push_back(
      {"chip-partition",
       "The fewest nets to cut between two ends of a circuit, in Lawler's network for hypergraphs",
       chip_partition, 200'000});
  all.push_back({"offline-cache",
                 "The best use of a cache for a known trace, as intervals packed along a path",
                 offline_cache, 14'000});
  all.push_back(
      {"circuit-retiming",
       "The dual of moving a circuit's registers so that the fewest remain, at costs of 0 to 2",
       circuit_retiming, 100'000});
  all.push_back({"cluster-tasks",
                 "Tasks go to machines near their data, under priorities whose costs differ by a "
                 "billion times",
                 cluster_tasks, 50'000});
}

}  // namespace pulsegraph::bench::shapes
