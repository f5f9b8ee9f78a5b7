// Shapes from energy: markets and stores of power.
#include "bench/shapes/builders.hpp"
#include "bench/shapes/fields.hpp"
#include "bench/shapes/parts.hpp"

namespace pulsegraph::bench::shapes {
namespace {

CostNetwork zonal_market(Number size, Random random) {
  constexpr Number zones = 12;
  const Number hours = square_root(size) / 12;
  const Number orders = size / (2 * zones * hours);
  CostBuilder net;
  const Number market = net.vertices(1);
  for (Number hour = 0; hour < hours; ++hour) {
    const Number first = net.vertices(zones);
    for (Number zone = 0; zone < zones; ++zone) {
      net.edge({first + zone, first + (zone + 1) % zones, orders * random.between(1, 6), 1});
      for (Number order = 0; order < orders; ++order) {
        net.arc({market, first + zone, random.between(1, 100),
                 random.between(-500, 6000 + 1500 * zone)});
        net.arc({first + zone, market, random.between(1, daily_load(hour)),
                 -random.between(0, 30'000)});
      }
    }
  }
  return net.finish();
}

CostNetwork hydro_cascade(Number size, Random random) {
  constexpr Number dams = 8;
  const Number hours = size / dams;
  const Numbers rain = terrain(hours, 1, 200, random);
  CostBuilder net;
  const Number first = net.vertices(dams * hours);
  const Number sea = net.vertices(1);
  const auto at = [&](Number dam, Number hour) {
    return dam < dams && hour < hours ? first + dam * hours + hour : sea;
  };
  Numbers price(hours);
  for (Number hour = 0; hour < hours; ++hour) price[hour] = daily_load(hour) + random.noise(10);
  for (Number dam = 0; dam < dams; ++dam) {
    const Number volume = random.between(2'000, 60'000);
    const Number height = random.between(20, 90);
    for (Number hour = 0; hour < hours; ++hour) {
      net.supply(at(dam, hour), rain[hour] / 10 + random.below(10));
      net.arc({at(dam, hour), at(dam, hour + 1), volume, 0});
      net.arc({at(dam, hour), at(dam + 1, hour + 2), infinite, 0});
      // Each further turbine is less efficient.
      for (Number efficiency = 10; efficiency > 7; --efficiency) {
        net.arc({at(dam, hour), at(dam + 1, hour + 2), 35 * (dam + 1),
                 -price[hour] * height * efficiency});
      }
    }
  }
  net.balance_at(sea);
  return net.finish();
}

}  // namespace

void add_energy(std::vector<Shape>& all) {
  all.push_back(
      {"zonal-market",
       "A power auction with stacks of offers and bids as parallel arcs, in a ring of zones",
       zonal_market, 300'000});
  all.push_back({"hydro-cascade",
                 "Reservoirs along a river store, spill or sell their water, hour by hour",
                 hydro_cascade, 15'000});
}

}  // namespace pulsegraph::bench::shapes
