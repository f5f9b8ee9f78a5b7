// Shapes from transport: people and vehicles move over roads and through time.
#include "bench/shapes/builders.hpp"
#include "bench/shapes/fields.hpp"
#include "bench/shapes/parts.hpp"

namespace pulsegraph::bench::shapes {
namespace {

FlowNetwork tower_evacuation(Number size, Random random) {
  constexpr Number rooms_a_floor = 15;
  const Number floors = square_root(size) / 15 + 1;
  const Number rooms = floors * rooms_a_floor;
  const Number steps = size / rooms;
  FlowBuilder net;
  const Number first = net.vertices(rooms * steps);
  const auto at = [&](Number room, Number step) { return first + step * rooms + room; };
  for (Number room = 0; room < rooms; ++room) {
    const Number people = random.between(0, 20 * steps / rooms + 1);
    const Number door = random.between(3, 8);
    const Number stairs = random.between(3, 5);
    const bool has_stairs = room % rooms_a_floor % 7 == 0;
    net.weigh(at(room, 0), people);
    for (Number step = 0; step + 2 < steps; ++step) {
      net.arc({at(room, step), at(room, step + 1), people + 20});
      if (room % rooms_a_floor > 0) {
        net.arc({at(room, step), at(room - 1, step + 1), door});
        net.arc({at(room - 1, step), at(room, step + 1), door});
      }
      if (!has_stairs) continue;
      const bool is_exit = room < rooms_a_floor;
      net.arc({at(room, step), is_exit ? FlowBuilder::sink : at(room - rooms_a_floor, step + 2),
               stairs});
    }
  }
  return net.finish();
}

CostNetwork airline_fleet(Number size, Random random) {
  const Number airports = square_root(size) / 2;
  const Number slots = size / airports;
  const Number hubs = airports / 15 + 1;
  CostBuilder net;
  const Number first = net.vertices(airports * slots);
  const auto at = [&](Number airport, Number slot) {
    return first + airport * slots + slot % slots;
  };
  for (Number airport = 0; airport < airports; ++airport) {
    for (Number slot = 0; slot < slots; ++slot) {
      const Amount lease = slot == slots - 1 ? 300 * slots : 0;
      net.arc({at(airport, slot), at(airport, slot + 1), infinite, 5 + lease});
    }
  }
  const auto fly = [&](Number from, Number to, Number slot, Amount required) {
    const Number length = 3 + (from + to) % 9;
    const Amount lease = slot + length >= slots ? 300 * slots : 0;
    net.arc({at(from, slot), at(to, slot + length), 1, lease - length * random.between(-200, 900),
             required});
  };
  for (Number pairs = size; pairs > 0; --pairs) {
    const Number from = chance(75, random) ? random.below(hubs) : popular(airports, random);
    const Number to = (from + 1 + popular(airports - 1, random)) % airports;
    const Amount required = chance(20, random) ? 1 : 0;
    fly(from, to, random.below(slots), required);
    fly(to, from, random.below(slots), required);
  }
  return net.finish();
}

CostNetwork bike_rebalancing(Number size, Random random) {
  const Number side = square_root(size);
  const Numbers hills = terrain(side, side, side / 6 + 1, random);
  CostBuilder net;
  const Number first = net.vertices(side * side);
  for (const Road& road : roads(side, random))
    net.edge({first + road.one, first + road.other, infinite, road.seconds});
  for (Number rides = size / 2; rides > 0; --rides) {
    constexpr Number crossings_a_station = 17;
    const Number one = random.below(side * side / crossings_a_station) * crossings_a_station;
    const Number other = random.below(side * side / crossings_a_station) * crossings_a_station;
    // Riders prefer to go downhill.
    const Amount gained = hills[one] < hills[other] + random.noise(300) ? 1 : -1;
    net.supply(first + one, gained);
    net.supply(first + other, -gained);
  }
  return net.finish();
}

}  // namespace

void add_transport(std::vector<Shape>& all) {
  all.push_back(
      {"tower-evacuation",
       "How many people can leave a tower in time, with a copy of each room for each step",
       tower_evacuation, 150'000});
  all.push_back(
      {"airline-fleet",
       "Aircraft circulate through a repeating timetable, in which some flights must be flown",
       airline_fleet, 60'000});
  all.push_back({"bike-rebalancing",
                 "Vans move bicycles between stations, over roads without limits", bike_rebalancing,
                 80'000});
}

}  // namespace pulsegraph::bench::shapes
