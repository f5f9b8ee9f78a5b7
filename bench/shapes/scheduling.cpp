// Shapes from scheduling: work is placed in time.
#include "bench/shapes/builders.hpp"
#include "bench/shapes/fields.hpp"
#include "bench/shapes/parts.hpp"

namespace pulsegraph::bench::shapes {
namespace {

FlowNetwork nurse_roster(Number size, Random random) {
  constexpr Number days = 28;
  constexpr Number shifts_a_day = 3;
  const Number nurses = size / 35;
  const Number wards = nurses / 25 + 1;
  FlowBuilder net;
  const Number first_shift = net.vertices(wards * days * shifts_a_day);
  for (Number shift = 0; shift < wards * days * shifts_a_day; ++shift) {
    net.weigh(first_shift + shift, -random.between(3, 8));
  }
  for (Number count = 0; count < nurses; ++count) {
    const Number nurse = net.vertices(1);
    const Number first_week = net.vertices(days / 7);
    const Numbers trained_for{count % wards, popular(wards, random)};
    net.weigh(nurse, chance(70, random) ? 20 : 12);
    for (Number week = 0; week < days / 7; ++week) net.arc({nurse, first_week + week, 5});
    for (Number day = 0; day < days; ++day) {
      if (chance(15, random)) continue;
      const Number working_day = net.vertices(1);
      net.arc({first_week + day / 7, working_day, 1});
      for (const Number ward : trained_for) {
        const Number morning = first_shift + (ward * days + day) * shifts_a_day;
        for (Number shift = 0; shift < shifts_a_day; ++shift) {
          if (chance(60, random)) net.arc({working_day, morning + shift, 1});
        }
      }
    }
  }
  return net.finish();
}

FlowNetwork bus_blocks(Number size, Random random) {
  const Number trips = size / 2;
  const Number termini = square_root(trips) / 4 + 1;
  const Number departures = trips / termini;
  FlowBuilder net;
  const Number first_end = net.vertices(termini * departures);
  const Number first_start = net.vertices(termini * departures);
  for (Number trip = 0; trip < termini * departures; ++trip) {
    net.weigh(first_end + trip, 1);
    net.weigh(first_start + trip, -1);
    const Number terminus = (trip % termini + random.between(1, 5)) % termini;
    const Number arrival = trip / termini + random.between(3, 20);
    // A bus may wait here, or drive empty to the next terminus.
    for (Number slot = arrival; slot < std::min(departures, arrival + 8); ++slot) {
      net.arc({first_end + trip, first_start + slot * termini + terminus, 1});
      if (slot < arrival + 4) continue;
      net.arc({first_end + trip, first_start + slot * termini + (terminus + 1) % termini, 1});
    }
  }
  return net.finish();
}

CostNetwork call_centre(Number size, Random random) {
  CostBuilder net;
  const Number first = net.vertices(size + 1);
  for (Number hour = 0; hour < size; ++hour) {
    const Number v = first + hour;
    const Number agents = 3 * daily_load(hour) - (hour / 24 % 7 < 2 ? 80 : 0) + random.below(30);
    const Number wage = hour % 24 < 6 ? 26 : 20;
    net.supply(v, agents);
    net.supply(v + 1, -agents);
    net.arc({v + 1, v, infinite, 0});   // Idle agents.
    net.arc({v, v + 1, infinite, 70});  // An agency's.
    for (Number length = 4; length <= 10 && hour + length <= size; length += 2) {
      net.arc({v, v + length, random.between(5, 30), wage * length + 15});
    }
  }
  return net.finish();
}

CostNetwork overbooked_clinic(Number size, Random random) {
  constexpr Number places = 10;
  constexpr Number choices = 7;
  const Number sessions = size / 9;
  const Number busy = sessions / 10 + choices;
  CostBuilder net;
  const Number first_session = net.vertices(sessions);
  const Number treated = net.vertices(1);
  for (Number session = 0; session < sessions; ++session)
    net.arc({first_session + session, treated, places, 0});
  const auto book = [&](Number from, Number count) {
    const Number patient = net.vertices(1);
    const Number window = std::min<Number>(count, 30);
    const Number earliest = from + random.below(count - window + 1);
    net.supply(patient, 1);
    for (Number choice = 0; choice < choices; ++choice) {
      const Number wait = random.below(window);
      net.arc({patient, first_session + earliest + wait, 1, 10 * wait + random.below(50)});
    }
  };
  for (Number left = 8 * (sessions - busy); left > 0; --left) book(0, sessions - busy);
  for (Number left = places * busy + 1; left > 0; --left) book(sessions - busy, busy);
  net.balance_at(treated);
  net.shuffle(random);
  return net.finish();
}

}  // namespace

void add_scheduling(std::vector<Shape>& all) {
  all.push_back({"nurse-roster",
                 "Nurses cover the shifts of wards, with one shift a day and five a week",
                 nurse_roster, 200'000});
  all.push_back({"bus-blocks",
                 "The fewest buses for a timetable, as a matching of trips to later trips",
                 bus_blocks, 120'000});
  all.push_back(
      {"call-centre",
       "Shifts of several lengths cover the calls of each hour, as arcs that jump along a path",
       call_centre, 40'000});
  all.push_back(
      {"overbooked-clinic",
       "Infeasible: a clinic has enough appointments in all, but too few in one busy stretch",
       overbooked_clinic, 100'000});
}

}  // namespace pulsegraph::bench::shapes
