// The unseen shapes for minimum cost. Do not read this file while you tune a solver.
#include "bench/shapes/builders.hpp"
#include "bench/shapes/fields.hpp"
#include "bench/shapes/parts.hpp"

namespace pulsegraph::bench::shapes {
namespace {

CostNetwork battery_trading(Number size, Random random) {
  const Numbers weather = terrain(size, 1, 300, random);
  CostBuilder net;
  const Number grid = net.vertices(1);
  const Number first = net.vertices(size);
  for (Number quarter = 0; quarter < size; ++quarter) {
    const Number price = 120 * daily_load(quarter / 4) - 7 * weather[quarter] + random.noise(400);
    net.arc({grid, first + quarter, 250, price + 300});
    net.arc({first + quarter, grid, 250, 300 - price});
    if (quarter > 0) net.arc({first + quarter - 1, first + quarter, 8000, 1});
  }
  return net.finish();
}

CostNetwork lot_sizing(Number size, Random random) {
  const Numbers season = terrain(size, 1, 90, random);
  CostBuilder net;
  const Number first = net.vertices(size);
  const Number factory = net.vertices(1);
  for (Number period = 0; period < size; ++period) {
    const Number v = first + period;
    const Number material = random.between(90, 110);
    net.supply(v, -(season[period] / 5 + random.below(40)));
    net.arc({factory, v, 110, material});
    net.arc({factory, v, 40, material + 45});
    net.arc({factory, v, infinite, material + 400});
    if (period == 0) continue;
    net.arc({v - 1, v, 5000, 1});
    net.arc({v, v - 1, infinite, 8});
  }
  net.balance_at(factory);
  return net.finish();
}

CostNetwork supply_chain(Number size, Random random) {
  const Number plant_count = size / 1000 + 2;
  const Number depot_count = size / 50;
  const List<Point> plants = scattered(plant_count, random);
  const List<Point> depots = scattered(depot_count, random);
  const List<Point> towns = scattered(200, random);
  const List<Point> shops = clustered(size, towns, random);
  CostBuilder net;
  const Number origin = net.vertices(1);
  const Number first_plant = net.vertices(plant_count);
  const Number first_dock = net.vertices(depot_count);
  const Number first_gate = net.vertices(depot_count);
  for (Number plant = 0; plant < plant_count; ++plant) {
    net.arc({origin, first_plant + plant, size * random.between(20, 50) / plant_count,
             random.between(5000, 9000)});
  }
  const List<Numbers> plants_near = nearby(depots, plants, 10);
  for (Number depot = 0; depot < depot_count; ++depot) {
    for (const Number plant : plants_near[depot]) {
      net.arc({first_plant + plant, first_dock + depot, infinite,
               distance(plants[plant], depots[depot]) / 4});
    }
    net.arc({first_dock + depot, first_gate + depot, random.between(1000, 4000),
             random.between(200, 900)});
  }
  const List<Numbers> depots_near = nearby(shops, depots, 5);
  for (Number index = 0; index < size; ++index) {
    const Number shop = net.vertices(1);
    net.supply(shop, -random.between(1, 50));
    for (const Number depot : depots_near[index]) {
      net.arc({first_gate + depot, shop, infinite, distance(depots[depot], shops[index])});
    }
    net.arc({origin, shop, infinite, 100'000});  // A lost sale.
  }
  net.balance_at(origin);
  return net.finish();
}

CostNetwork rush_hour(Number size, Random random) {
  const Number side = square_root(size);
  CostBuilder net;
  const Number first = net.vertices(side * side);
  const Number work = net.vertices(1);
  for (const Road& road : roads(side, random)) {
    for (Number level = 1; level <= 4; ++level) {
      net.edge({first + road.one, first + road.other, level < 4 ? 150 * road.lanes : infinite,
                road.seconds * level * level});
    }
  }
  for (Number crossing = 0; crossing < side * side; ++crossing)
    net.supply(first + crossing, random.below(8));
  for (Number parks = side / 8; parks > 0; --parks)
    net.arc({first + random.below(side * side), work, infinite, random.below(600)});
  net.balance_at(work);
  return net.finish();
}

CostNetwork flood_evacuation(Number size, Random random) {
  const Number side = square_root(square_root(size)) + 1;
  const Number places = side * side;
  const Number steps = size / places + 1;
  CostBuilder net;
  const Number first = net.vertices(places * steps);
  const Number safety = net.vertices(1);
  const auto at = [&](Number place, Number step) { return first + place * steps + step; };
  for (const Road& road : roads(side, random)) {
    const Number delay = 1 + road.seconds / 25;
    for (Number step = 0; step + delay < steps; ++step) {
      net.arc({at(road.one, step), at(road.other, step + delay), 4 * road.lanes, 0});
      net.arc({at(road.other, step), at(road.one, step + delay), 4 * road.lanes, 0});
    }
  }
  for (Number place = 0; place < places; ++place) {
    const bool is_shelter = place % side == side - 1 && place / side % 4 == 0;
    net.supply(at(place, 0), random.below(60 * steps / places + 2));
    for (Number step = 0; step + 1 < steps; ++step) {
      net.arc({at(place, step), at(place, step + 1), infinite, 0});
      if (is_shelter) net.arc({at(place, step), safety, 15, step});
    }
    net.arc({at(place, steps - 1), safety, infinite, 10 * steps});  // A rescue by boat.
  }
  net.balance_at(safety);
  return net.finish();
}

CostNetwork burst_main(Number size, Random random) {
  const Number side = square_root(size);
  const auto is_cut_off = [&](Number v) { return v % side > side / 2 && v / side > side / 2; };
  CostBuilder net;
  const Number first = net.vertices(side * side);
  const Number lake = net.vertices(1);
  Number needed = 0;
  for (Number junction = 0; junction < side * side; ++junction) {
    const Number demand = random.between(1, 20);
    net.supply(first + junction, -demand);
    if (is_cut_off(junction)) needed += demand;
    if (!is_cut_off(junction) && junction % 997 == 0)
      net.arc({lake, first + junction, infinite, random.between(100, 900)});
  }
  const List<Road> pipes = roads(side, random);
  const auto crosses = [&](const Road& pipe) {
    return is_cut_off(pipe.one) != is_cut_off(pipe.other);
  };
  const Number inlets = at_least(1, std::count_if(pipes.begin(), pipes.end(), crosses));
  for (const Road& pipe : pipes) {
    const Amount capacity = crosses(pipe) ? (needed - 1) / inlets : pipe.lanes * size;
    net.edge({first + pipe.one, first + pipe.other, capacity, pipe.seconds});
  }
  net.balance_at(lake);
  return net.finish();
}

CostNetwork ad_campaigns(Number size, Random random) {
  const Number campaigns = size / 40;
  CostBuilder net;
  const Number sold = net.vertices(1);
  const Number first_campaign = net.vertices(campaigns);
  Numbers bid(campaigns);
  for (Number campaign = 0; campaign < campaigns; ++campaign) {
    bid[campaign] = random.between(100, 5000);
    net.arc({first_campaign + campaign, sold, 1000 * any_magnitude(16, random), 0});
  }
  for (Number audiences = size; audiences > 0; --audiences) {
    const Number audience = net.vertices(1);
    net.supply(audience, any_magnitude(21, random));
    net.arc({audience, sold, infinite, 0});
    for (Number matches = random.between(1, 14); matches > 0; --matches) {
      const Number campaign = popular(campaigns, random);
      net.arc(
          {audience, first_campaign + campaign, infinite, -bid[campaign] * random.between(1, 300)});
    }
  }
  net.balance_at(sold);
  net.flip();
  return net.finish();
}

CostNetwork isotonic_fit(Number size, Random random) {
  const Numbers wave = terrain(size, 1, size / 20, random);
  CostBuilder net;
  const Number first = net.vertices(size);
  const Number zero = net.vertices(1);
  for (Number sample = 0; sample < size; ++sample) {
    const Number value = 1'000'000 * sample / size + 150 * wave[sample] + random.noise(40'000);
    const Number weight = random.between(1, 10);
    net.arc({zero, first + sample, weight, -value});
    net.arc({first + sample, zero, weight, value});
    if (sample > 0) net.arc({first + sample - 1, first + sample, infinite, 0});
  }
  return net.finish();
}

CostNetwork road_earthworks(Number size, Random random) {
  const Numbers ground = terrain(size, 1, 60, random);
  CostBuilder net;
  const Number first = net.vertices(size);
  const Number off_site = net.vertices(1);
  for (Number section = 0; section < size; ++section) {
    const Number v = first + section;
    net.supply(v, ground[section] - 500 + random.noise(20));
    if (section % 2500 == 0) net.edge({v, off_site, infinite, random.between(2000, 9000)});
    if (section == 0) continue;
    net.arc({v - 1, v, infinite, random.between(8, 14)});
    net.arc({v, v - 1, infinite, random.between(8, 14)});
  }
  net.balance_at(off_site);
  return net.finish();
}

}  // namespace

void add_unseen_min_cost(std::vector<Shape>& all) {
  all.push_back({"battery-trading",
                 "A battery buys and sells at each quarter of an hour, along one long path",
                 battery_trading, 100'000});
  all.push_back(
      {"lot-sizing",
       "A factory plans regular work, overtime, stock and late deliveries over many periods",
       lot_sizing, 100'000});
  all.push_back({"supply-chain",
                 "Plants ship through warehouses of limited throughput to nearby shops",
                 supply_chain, 50'000});
  all.push_back(
      {"rush-hour",
       "Commuters drive to a few car parks, with congestion as four parallel arcs on each road",
       rush_hour, 25'000});
  all.push_back(
      {"flood-evacuation",
       "A valley's villages reach shelters as early as they can, in a time-expanded network",
       flood_evacuation, 50'000});
  all.push_back(
      {"burst-main",
       "Infeasible: after a burst, the pipes into one district carry a little less than it needs",
       burst_main, 100'000});
  all.push_back({"ad-campaigns",
                 "Audiences of very different sizes go to the campaigns that pay most, with all "
                 "arcs turned around",
                 ad_campaigns, 60'000});
  all.push_back({"isotonic-fit",
                 "The dual of fitting a rising curve to noisy data by least absolute error",
                 isotonic_fit, 60'000});
  all.push_back({"road-earthworks",
                 "Soil moves along a road from cuttings to embankments, with rare pits and dumps",
                 road_earthworks, 35'000});
}

}  // namespace pulsegraph::bench::shapes
