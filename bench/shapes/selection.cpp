// Shapes from business and social data: a best subset is chosen, or debts are settled.
#include "bench/shapes/builders.hpp"
#include "bench/shapes/fields.hpp"
#include "bench/shapes/parts.hpp"

namespace pulsegraph::bench::shapes {
namespace {

FlowNetwork league_elimination(Number size, Random random) {
  const Number teams = square_root(2 * size);
  FlowBuilder net;
  const Number first_team = net.vertices(teams);
  for (Number home = 0; home < teams; ++home) {
    for (Number away = 0; away < home; ++away) {
      const Number pairing = net.vertices(1);
      net.weigh(pairing, random.between(1, 5));
      net.arc({pairing, first_team + home, infinite});
      net.arc({pairing, first_team + away, infinite});
    }
  }
  // On average, a team may win just half of its games.
  for (Number team = 0; team < teams; ++team) {
    net.weigh(first_team + team, -random.between(teams / 10, 29 * teams / 10));
  }
  return net.finish();
}

FlowNetwork project_portfolio(Number size, Random random) {
  FlowBuilder net;
  const Number first = net.vertices(size);
  for (Number project = 0; project < size; ++project) {
    // Early projects are groundwork, and late ones earn.
    const Amount sign = random.below(size) < project ? 1 : -1;
    net.weigh(first + project, sign * any_magnitude(30, random));
    if (project == 0) continue;
    for (Number needs = random.between(1, 5); needs > 0; --needs) {
      const Number needed = chance(70, random)
                                ? project - 1 - random.below(std::min<Number>(project, 2000))
                                : popular(project, random);
      net.arc({first + project, first + needed, infinite});
    }
  }
  return net.finish();
}

FlowNetwork densest_subgraph(Number size, Random random) {
  constexpr Amount unit = 1000;
  const List<Pair> pairs = friendships(size, 12, random);
  const Number edges = std::ssize(pairs);
  const Amount guess = unit * edges * 5 / 4 / size;
  FlowBuilder net;
  const Number first = net.vertices(size);
  Numbers degree(size);
  for (const auto [one, other] : pairs) {
    net.edge({first + one, first + other, unit});
    ++degree[one];
    ++degree[other];
  }
  for (Number person = 0; person < size; ++person) {
    net.weigh(first + person, unit * edges);
    net.weigh(first + person, -(unit * edges + 2 * guess - unit * degree[person]));
  }
  return net.finish();
}

CostNetwork invoice_netting(Number size, Random random) {
  CostBuilder net;
  const Number first = net.vertices(size);
  for (const auto [firm, partner] : friendships(size, 12, random)) {
    const bool is_buyer = chance(65, random);
    for (Number invoices = 1 + popular(3, random); invoices > 0; --invoices) {
      net.arc({first + (is_buyer ? firm : partner), first + (is_buyer ? partner : firm),
               100 * any_magnitude(20, random), -1});
    }
  }
  net.shuffle(random);
  return net.finish();
}

}  // namespace

void add_selection(std::vector<Shape>& all) {
  all.push_back({"league-elimination",
                 "Whether the games left in a league can end so that no team passes ours",
                 league_elimination, 200'000});
  all.push_back(
      {"project-portfolio",
       "The most valuable set of projects with all that they need, worth from 1 to a billion",
       project_portfolio, 200'000});
  all.push_back({"densest-subgraph",
                 "One step of Goldberg's search for the densest group in a social network",
                 densest_subgraph, 100'000});
  all.push_back({"invoice-netting",
                 "Cancels as much debt as possible around cycles of invoices, each at a cost of -1",
                 invoice_netting, 50'000});
}

}  // namespace pulsegraph::bench::shapes
