// The unseen shapes for maximum flow. Do not read this file while you tune a solver.
#include "bench/shapes/builders.hpp"
#include "bench/shapes/fields.hpp"
#include "bench/shapes/parts.hpp"

namespace pulsegraph::bench::shapes {
namespace {

FlowNetwork preemptive_jobs(Number size, Random random) {
  constexpr Number machines = 24;
  const Number periods = size / 3;
  FlowBuilder net;
  const Number first_period = net.vertices(periods);
  Numbers minutes(periods);
  for (Number& length : minutes) length = random.between(1, 60);
  for (Number jobs = size - periods; jobs > 0; --jobs) {
    const Number job = net.vertices(1);
    const Number release = random.below(periods);
    const Number deadline = std::min(periods, release + random.between(2, 48));
    Number window = 0;
    for (Number period = release; period < deadline; ++period) {
      net.arc({job, first_period + period, minutes[period]});
      window += minutes[period];
    }
    net.weigh(job, random.between(1, window * 19 / 20 + 1));
  }
  for (Number period = 0; period < periods; ++period) {
    net.weigh(first_period + period, -machines * minutes[period]);
  }
  return net.finish();
}

FlowNetwork city_exits(Number size, Random random) {
  const Number side = square_root(size);
  FlowBuilder net;
  const Number first = net.vertices(side * side);
  for (const Road& road : roads(side, random)) {
    net.edge({first + road.one, first + road.other, road.lanes * random.between(600, 1900)});
  }
  for (Number crossing = 0; crossing < side * side; ++crossing) {
    const Point place{crossing % side, crossing / side};
    const Number from_centre = distance(place, {side / 2, side / 2});
    if (from_centre <= side / 8) net.arc({FlowBuilder::source, first + crossing, infinite});
    if (from_centre == side / 2) net.arc({first + crossing, FlowBuilder::sink, infinite});
  }
  net.shuffle(random);
  return net.finish();
}

FlowNetwork river_basin(Number size, Random random) {
  FlowBuilder net;
  const Number mouth = net.vertices(size);
  Numbers drained(size, 1);
  for (Number reach = size - 1; reach > 0; --reach) {
    const Number below =
        reach - 1 - (chance(90, random) ? 0 : popular(std::min<Number>(reach, 400), random));
    drained[below] += drained[reach];
    net.arc({mouth + reach, mouth + below, drained[reach] * random.between(8, 30)});
    net.weigh(mouth + reach, chance(10, random) ? -random.between(20, 120) : random.between(0, 20));
  }
  net.arc({mouth, FlowBuilder::sink, infinite});
  return net.finish();
}

FlowNetwork gas_trunk(Number size, Random random) {
  FlowBuilder net;
  const Number first = net.vertices(size);
  const Numbers bore = terrain(size, 1, 500, random);
  net.weigh(first, 50'000);
  for (Number station = 1; station < size; ++station) {
    const Number v = first + station;
    net.edge({v - 1, v, 20'000 + 60 * bore[station]});
    if (chance(20, random)) net.edge({v - 1, v, random.between(5'000, 20'000)});
    if (random.below(2000) == 0) net.weigh(v, random.between(20'000, 100'000));
    if (chance(30, random)) net.weigh(v, -random.between(1, 200));
  }
  return net.finish();
}

FlowNetwork tower_handover(Number size, Random random) {
  const List<Point> towns = scattered(30, random);
  const List<Point> phones = clustered(size, towns, random);
  const List<Point> masts = clustered(size / 20, towns, random);
  FlowBuilder net;
  const Number first_mast = net.vertices(size / 20);
  for (Number mast = 0; mast < size / 20; ++mast)
    net.weigh(first_mast + mast, -random.between(20, 60));
  for (const Numbers& in_range : nearby(phones, masts, 5)) {
    const Number phone = net.vertices(1);
    net.weigh(phone, random.between(1, 3));
    for (const Number mast : in_range) net.arc({phone, first_mast + mast, 1});
  }
  net.shuffle(random);
  return net.finish();
}

FlowNetwork sensor_barrier(Number size, Random random) {
  const Number sensors = size / 2;
  const List<Point> places = scattered(sensors, random);
  const List<Numbers> heard = nearby(places, places, 10);
  FlowBuilder net;
  const Number first = net.vertices(2 * sensors);
  for (Number sensor = 0; sensor < sensors; ++sensor) {
    const Number in = first + 2 * sensor;
    const Number out = in + 1;
    net.arc({in, out, 1});
    for (const Number other : heard[sensor]) {
      if (other != sensor) net.arc({out, first + 2 * other, 1});
    }
    if (places[sensor].x < map_side / 25) net.weigh(in, 1);
    if (places[sensor].x > map_side - map_side / 25) net.weigh(out, -1);
  }
  return net.finish();
}

FlowNetwork credit_lines(Number size, Random random) {
  FlowBuilder net;
  const Number first = net.vertices(size);
  for (const auto [one, other] : friendships(size, 6, random)) {
    for (Number lines = 1 + popular(3, random); lines > 0; --lines) {
      net.arc({first + one, first + other, any_magnitude(36, random)});
      if (chance(60, random)) net.arc({first + other, first + one, any_magnitude(36, random)});
    }
  }
  for (Number account = 0; account < size; ++account) {
    const Amount sign = chance(50, random) ? 1 : -1;
    if (chance(20, random)) net.weigh(first + account, sign * any_magnitude(32, random));
  }
  return net.finish();
}

}  // namespace

void add_unseen_max_flow(std::vector<Shape>& all) {
  all.push_back({"preemptive-jobs",
                 "Jobs with release times and deadlines share machines, and may be interrupted",
                 preemptive_jobs, 50'000});
  all.push_back(
      {"city-exits",
       "How much traffic the roads carry from a city's centre to its rim, in shuffled order",
       city_exits, 200'000});
  all.push_back({"river-basin",
                 "Rain runs down a deep tree of streams, to farms on the way and to the sea",
                 river_basin, 200'000});
  all.push_back({"gas-trunk",
                 "A long two-way pipeline with twinned stretches, a few wells and many towns",
                 gas_trunk, 200'000});
  all.push_back({"tower-handover",
                 "A b-matching of phones to nearby masts, which crowds overload, in shuffled order",
                 tower_handover, 150'000});
  all.push_back({"sensor-barrier",
                 "Vertex connectivity: how many disjoint chains of radios cross a field",
                 sensor_barrier, 150'000});
  all.push_back(
      {"credit-lines",
       "Payments through a web of credit lines, with hubs, parallel lines and amounts up to 2^36",
       credit_lines, 150'000});
}

}  // namespace pulsegraph::bench::shapes
