// Shapes from allocation: many claimants share limited places.
#include "bench/shapes/builders.hpp"
#include "bench/shapes/fields.hpp"
#include "bench/shapes/parts.hpp"

namespace pulsegraph::bench::shapes {
namespace {

CostNetwork taxi_dispatch(Number size, Random random) {
  const Number count = size / 2;
  const List<Point> districts = scattered(150, random);
  const List<Point> riders = clustered(count, districts, random);
  const List<Point> taxis = scattered(count, random);
  const List<Numbers> in_reach = nearby(riders, taxis, 12);
  CostBuilder net;
  const Number first_rider = net.vertices(count);
  const Number first_taxi = net.vertices(count);
  const Number done = net.vertices(1);
  for (Number rider = 0; rider < count; ++rider) {
    net.supply(first_rider + rider, 1);
    for (const Number taxi : in_reach[rider]) {
      net.arc({first_rider + rider, first_taxi + taxi, 1, distance(riders[rider], taxis[taxi])});
    }
    net.arc({first_rider + rider, done, 1, map_side});
  }
  for (Number taxi = 0; taxi < count; ++taxi) net.arc({first_taxi + taxi, done, 1, 0});
  net.balance_at(done);
  return net.finish();
}

CostNetwork school_choice(Number size, Random random) {
  const Number schools = size / 100 + 6;
  CostBuilder net;
  const Number first_school = net.vertices(schools);
  const Number placed = net.vertices(1);
  for (Number school = 0; school < schools; ++school) {
    net.arc({first_school + school, placed, size * random.between(70, 140) / 100 / schools, 0});
  }
  for (Number pupils = size; pupils > 0; --pupils) {
    const Number pupil = net.vertices(1);
    net.supply(pupil, 1);
    Number school = popular(schools, random);
    for (Number rank = 1; rank <= 6; ++rank) {
      net.arc({pupil, first_school + school, 1, rank});
      school = (school + 1 + popular(schools / 6, random)) % schools;
    }
    net.arc({pupil, placed, 1, 20});
  }
  net.balance_at(placed);
  return net.finish();
}

CostNetwork paper_reviews(Number size, Random random) {
  constexpr Number topics = 25;
  const Number reviewers = square_root(size / 2);
  const Number papers = 2 * reviewers;
  CostBuilder net;
  const Number chair = net.vertices(1);
  const Number first_paper = net.vertices(papers);
  Numbers topic(papers);
  for (Number paper = 0; paper < papers; ++paper) {
    topic[paper] = popular(topics, random);
    net.supply(first_paper + paper, -4);
  }
  for (Number left = reviewers; left > 0; --left) {
    const Number reviewer = net.vertices(1);
    const Number field = random.below(topics);
    net.arc({chair, reviewer, 10, 0, 4});
    for (Number paper = 0; paper < papers; ++paper) {
      const Number remoteness = std::min<Number>(std::abs(field - topic[paper]), 3);
      net.arc({reviewer, first_paper + paper, 1, remoteness + (chance(10, random) ? 0 : 1)});
    }
  }
  net.balance_at(chair);
  return net.finish();
}

}  // namespace

void add_allocation(std::vector<Shape>& all) {
  all.push_back({"taxi-dispatch",
                 "Riders get one of the nearest taxis, or go unserved at a high price",
                 taxi_dispatch, 60'000});
  all.push_back({"school-choice",
                 "Pupils rank six schools, and the cost is the rank, so nearly everything ties",
                 school_choice, 100'000});
  all.push_back({"paper-reviews",
                 "A full table of reviewers and papers, with one review in a cell and five grades "
                 "of interest",
                 paper_reviews, 800'000});
}

}  // namespace pulsegraph::bench::shapes
