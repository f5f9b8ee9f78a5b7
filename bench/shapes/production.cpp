// Shapes from production: goods are made, stored and moved.
#include "bench/shapes/builders.hpp"
#include "bench/shapes/fields.hpp"
#include "bench/shapes/parts.hpp"

namespace pulsegraph::bench::shapes {
namespace {

CostNetwork hotel_linen(Number size, Random random) {
  const Number days = size / 2;
  const Numbers season = terrain(days, 1, 120, random);
  CostBuilder net;
  const Number shop = net.vertices(1);
  const Number clean = net.vertices(days);
  const Number dirty = net.vertices(days);
  for (Number day = 0; day < days; ++day) {
    const Number used = 100 + season[day] / 3 + (day % 7 < 2 ? 150 : 0) + random.below(60);
    net.supply(clean + day, -used);
    net.supply(dirty + day, used);
    net.arc({shop, clean + day, infinite, 200});
    net.arc({dirty + day, shop, infinite, 0});
    if (day + 1 < days) net.arc({clean + day, clean + day + 1, infinite, 1});
    if (day + 1 < days) net.arc({dirty + day, dirty + day + 1, 2000, 0});
    if (day + 1 < days) net.arc({dirty + day, clean + day + 1, 200, 35});
    if (day + 4 < days) net.arc({dirty + day, clean + day + 4, 330, 10});
  }
  return net.finish();
}

}  // namespace

void add_production(std::vector<Shape>& all) {
  all.push_back(
      {"hotel-linen",
       "The caterer's problem: buy linen, or wash it quickly or slowly, with only four prices",
       hotel_linen, 60'000});
}

}  // namespace pulsegraph::bench::shapes
